import { collectingWarnings } from "@tesmo/core-series";
import { Failure, type JobOutcome, Status, failedJob, runJob } from "@tesmo/validation";
import type { Metadata } from "../datasets/formats/format.js";
import type { BlockResult, LostPoint } from "../results/checkpoint.js";
import { toBatch } from "../results/layout.js";
import type { Tally } from "../results/tally.js";
import { isMachineFault, machineFaultOf, tellsOfOutage } from "../datasets/machine-faults.js";
import { type SentBlock, checkOpenedAlike } from "./opened-alike.js";
import { rowsOf } from "./rows.js";
import type { Setup } from "./setup.js";
import { storeScaler } from "./stored-knots.js";
import { addSpacings, tallyJob } from "./tally-job.js";
import type { Block } from "./blocks.js";

/** What the spatial reference says of a point, or the failure of the machine that keeps it from being read. */
export function metadataOf({ study, opened }: Setup, gpi: number): { facts?: Metadata; outage?: Failure } {
  try {
    return { facts: opened.get(study.spatialRef)?.metadata?.(gpi) };
  } catch (error) {
    // A damaged description does not cost a point its result.
    return isMachineFault(error) ? { outage: Failure.of(Status.READ_FAILED, study.spatialRef, error) } : {};
  }
}

/** For each point of a block, what the study's maps say of it. */
async function mapValuesOf({ maps, plan }: Setup, { gpis }: Block): Promise<Metadata[]> {
  const { grid } = plan.manager.reference;
  const [lon, lat] = (["lon", "lat"] as const).map((axis) =>
    Float64Array.from(gpis, (gpi) => grid.gpi2lonlat(gpi)[axis]),
  );
  const sampled: [string, ArrayLike<Metadata[string]>][] = [];
  for (const [name, map] of maps) sampled.push([name, await map.sample(lon, lat)]);
  return gpis.map((_, point) => Object.fromEntries(sampled.map(([name, values]) => [name, values[point]])));
}

interface Hooks {
  /** Shows that the work goes on. */
  beforePoint?: () => void;
  /** Is given to every point, in place of a result, since their worker was lost. */
  failure?: Failure;
}

async function computePoints(setup: Setup, block: SentBlock, hooks: Hooks): Promise<BlockResult> {
  checkOpenedAlike(setup, block);
  const { tables } = setup;
  const scaler = await storeScaler(setup, block);
  const plan = scaler ? { ...setup.plan, scaler } : setup.plan;
  const rows = tables.map((): unknown[][] => []);
  const tally: Tally = {};
  let pointsWithResult = 0;
  // A lost point is tallied when it is computed again.
  function tallied(outcome: JobOutcome): JobOutcome {
    if (!machineFaultOf(outcome)) tallyJob(tally, plan, outcome);
    return outcome;
  }
  const lost: LostPoint[] = [];
  const mapped = await mapValuesOf(setup, block);
  for (const [point, gpi] of block.gpis.entries()) {
    hooks.beforePoint?.();
    const { facts, outage } = metadataOf(setup, gpi);
    const metadata = { ...facts, ...mapped[point] };
    const job = { gpi, ...plan.manager.reference.grid.gpi2lonlat(gpi) };
    const failure = outage ?? hooks.failure;
    const outcome = failure ? failedJob(plan, job, failure) : await runJob(plan, job, tallied);
    for (const record of outcome.records)
      for (const row of rowsOf(tables[record.calculator], record, metadata, outcome)) rows[record.calculator].push(row);
    const hasResult = outcome.records.some(
      ({ fields, subset = "ALL" }) => subset === "ALL" && fields.status === Status.OK,
    );
    if (hasResult) pointsWithResult++;
    const loss = failure ?? machineFaultOf(outcome);
    if (loss)
      lost.push({
        gpi,
        cause: loss.message,
        mayBeOwn: loss === hooks.failure && !tellsOfOutage(loss.message),
        hasResult,
      });
  }
  const batches = Object.fromEntries(tables.map((table, i) => [table.name, toBatch(table, rows[i])]));
  addSpacings(tally, setup);
  scaler?.countInto(tally, new Set(lost.map(({ gpi }) => gpi)));
  const knots = scaler?.newKnots();
  return { cell: block.cell, points: block.gpis.length, pointsWithResult, batches, tally, knots, lost };
}

/**
 * Computes a block. A point that fails gets rows with a status and a reason, and is listed as lost if its data
 * are not to blame. The warnings of files that are read on the way go into the result.
 */
export async function runBlock(setup: Setup, block: SentBlock, hooks: Hooks = {}): Promise<BlockResult> {
  const [result, warnings] = await collectingWarnings(() => computePoints(setup, block, hooks));
  return warnings.length > 0 ? { ...result, warnings } : result;
}
