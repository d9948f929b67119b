// All datasets of a job, read, masked and taken through their steps together.
import { type Table, filterRows, selectColumns } from "@tesmo/core-series";
import { type Job, Status } from "../calculators/calculator.js";
import { commonBaseline } from "./anomaly-steps.js";
import { type CommonPeriods, givenPeriods, regularPeriods } from "./common-periods.js";
import type { Source } from "./dataset.js";
import { type Draft, type Reading, hasData } from "./draft.js";
import { Failure } from "./failure.js";
import { type MaskCover, type MaskRows, Verdict, maskCoverOf, judgeRows } from "./masks.js";
import type { Plan } from "./plan.js";
import type { Shared } from "./preparation.js";

/** What was found for a job, as far as it got. */
export interface PointFindings {
  readonly readings: Map<string, Reading>;
  /** For each mask, the distance to its point, and how well it covers the times of the temporal reference. */
  readonly masks: Map<string, Partial<MaskCover> & { distance?: number }>;
  periods?: CommonPeriods;
}

const absences = (readings: Iterable<[string, Reading]>): string =>
  [...readings].flatMap(([name, { absence }]) => (absence ? `${name}: ${absence}` : [])).join("; ");

const listedColumns = ({ name, dataset }: Source, table: Table): Table => selectColumns(table, dataset.columns, name);

const NO_BASELINE = "baseline is common, but one record ends before another begins";

const maskedOut = (mask: string): Failure => new Failure(Status.TOO_FEW_ROWS, `${mask}: the mask leaves no time`);

async function draftOf({ manager }: Plan, source: Source, job: Job): Promise<Draft> {
  try {
    return (await source.draftFor(job, manager.reference)).advance({});
  } catch (error) {
    throw Failure.of(Status.READ_FAILED, source.name, error);
  }
}

/** Does something to each draft, and names the dataset if that throws. */
const withEach = <Result>(drafts: readonly Draft[], step: (draft: Draft) => Result): Result[] =>
  drafts.map((draft) => {
    try {
      return step(draft);
    } catch (error) {
      throw Failure.of(Status.READ_FAILED, draft.recipe.name, error);
    }
  });

async function readMasks(plan: Plan, job: Job, found: PointFindings): Promise<Map<string, MaskRows>> {
  const masks = new Map<string, MaskRows>();
  for (const { source, reach } of plan.masks) {
    const [{ table, distance }] = withEach([await draftOf(plan, source, job)], (draft) => draft.finish());
    masks.set(source.name, { table: table && listedColumns(source, table), reach });
    found.masks.set(source.name, { distance });
  }
  return masks;
}

/** Takes the drafts as far as they can go, and each time tells them what that has shown of the others. */
function share({ periods }: Plan, drafts: readonly Draft[], masks: Shared["masks"]): Shared {
  const shared: Shared = { masks };
  withEach(drafts, (draft) => draft.advance(shared));
  if (periods) {
    const giver = drafts.find(({ recipe }) => recipe.preparation.periods?.isGiver);
    shared.periods = "giver" in periods ? givenPeriods(giver!.notes.periods ?? []) : regularPeriods(periods);
    withEach(drafts, (draft) => draft.advance(shared));
  }
  if (drafts[0].recipe.preparation.anomalies?.hasCommonBaseline)
    shared.baseline = commonBaseline(drafts.map(({ notes }) => notes));
  return shared;
}

/** The temporal reference's rows. Unless masks have removed every dataset's own rows, they remove these now. */
function maskedTimes(plan: Plan, found: PointFindings, masks: ReadonlyMap<string, MaskRows>, table?: Table): Table {
  const { notes, maskedBy } = found.readings.get(plan.temporalRef)!;
  for (const [name, cover] of notes?.maskCover ?? []) Object.assign(found.masks.get(name)!, cover);
  const giver = plan.periods && "giver" in plan.periods ? found.readings.get(plan.periods.giver) : undefined;
  const mask = maskedBy ?? giver?.maskedBy;
  if (mask !== undefined) throw maskedOut(mask);
  if (!table) throw new Failure(Status.MATCHING_FAILED, absences(found.readings));
  for (const [name, rows] of plan.masksEveryDataset ? [] : masks) {
    const verdicts = judgeRows(rows, name, table.time);
    Object.assign(found.masks.get(name)!, maskCoverOf(verdicts));
    table = filterRows(table, (row) => verdicts[row] !== Verdict.DROPPED);
    if (table.time.length === 0) throw maskedOut(name);
  }
  return table;
}

/** The listed columns of each dataset that has rows, ready to be matched. Throws a {@link Failure} if too few have. */
export async function readPoint(plan: Plan, job: Job, found: PointFindings): Promise<Map<string, Table>> {
  const { manager, temporalRef } = plan;
  const { readings } = found;
  const drafts = [await draftOf(plan, manager.reference, job)];
  const isWorthReading = drafts[0].hasRows;
  for (const source of isWorthReading ? manager.others : []) drafts.push(await draftOf(plan, source, job));
  const masks = isWorthReading ? await readMasks(plan, job, found) : new Map<string, MaskRows>();
  const shared = isWorthReading ? share(plan, drafts, masks) : {};
  found.periods = shared.periods;

  const lacksBaseline = shared.baseline !== undefined && shared.baseline[0] > shared.baseline[1];
  const failure = (status: number): Failure =>
    new Failure(status, [absences(readings), lacksBaseline && NO_BASELINE].filter(Boolean).join("; "));

  const [reference, ...others] = withEach(drafts, (draft) => draft.finish(shared));
  readings.set(manager.refName, reference);
  if (!hasData(reference)) throw failure(Status.NO_DATA);
  others.forEach((reading, i) => readings.set(drafts[i + 1].recipe.name, reading));
  if (!others.some(hasData)) throw failure(Status.NO_DATA);

  const tables = new Map<string, Table>();
  for (const source of manager.sources) {
    const { table } = readings.get(source.name)!;
    if (table) tables.set(source.name, listedColumns(source, table));
  }
  if (lacksBaseline || (plan.matching === "combined" && !others.every(hasData))) throw failure(Status.NO_COMMON_TIMES);
  tables.set(temporalRef, maskedTimes(plan, found, masks, tables.get(temporalRef)));
  return tables;
}
