import { type Failure, type JobOutcome, Status, failedJob, runJob } from "@tesmo/validation";
import type { Metadata } from "../datasets/open-dataset.js";
import { type Batch, toBatch } from "../results/layout.js";
import type { Setup } from "./setup.js";
import { type NewKnots, storeScaler } from "./stored-knots.js";
import { rowsOf, sourceCells } from "./tables.js";
import { type Tally, addSpacings, tallyJob } from "./tally.js";
import type { Unit } from "./units.js";

/** Everything that a unit adds to a study. */
export interface UnitResult {
  cell: number;
  points: number;
  /** By table. */
  batches: Record<string, Batch>;
  tally: Tally;
  /** The points that have at least one row of status 0. */
  pointsWithResult: number;
  /** In a study with a CDF store, the knots that it lacked. */
  knots?: NewKnots;
}

function metadataOf({ study, opened }: Setup, gpi: number): Metadata {
  try {
    return opened.get(study.spatialRef)?.metadata?.(gpi) ?? {};
  } catch {
    // The read of the same file reports what is wrong with it.
    return {};
  }
}

/** For each point of a unit, what the study's maps say of it. */
async function mapValuesOf({ maps, plan }: Setup, { gpis }: Unit): Promise<Metadata[]> {
  const { grid } = plan.manager.reference;
  const facts = gpis.map((): Metadata => ({}));
  for (const [name, map] of maps) {
    const [lon, lat] = [grid.lon, grid.lat].map((degrees) =>
      Float64Array.from(gpis, (gpi) => degrees[grid.positionOf(gpi)]),
    );
    const values = await map.sample(lon, lat);
    facts.forEach((fact, point) => (fact[name] = values[point]));
  }
  return facts;
}

/**
 * Computes a unit. A point that fails gets rows with a status and a reason.
 *
 * @param hooks.beforePoint Shows that the work goes on.
 * @param hooks.failure Is given to every point, in place of a result.
 */
export async function runUnit(
  setup: Setup,
  unit: Unit,
  hooks: { beforePoint?: () => void; failure?: Failure } = {},
): Promise<UnitResult> {
  const { layouts } = setup;
  const scaler = await storeScaler(setup, unit);
  const plan = scaler ? { ...setup.plan, scaler } : setup.plan;
  const rows = layouts.map((): unknown[][] => []);
  const tally: Tally = {};
  let pointsWithResult = 0;
  function tallied(outcome: JobOutcome): JobOutcome {
    tallyJob(tally, plan, outcome);
    return outcome;
  }
  const mapped = await mapValuesOf(setup, unit);
  for (const [point, gpi] of unit.gpis.entries()) {
    hooks.beforePoint?.();
    const metadata = { ...metadataOf(setup, gpi), ...mapped[point] };
    const job = { gpi, ...plan.manager.reference.grid.gpi2lonlat(gpi) };
    const outcome = hooks.failure ? failedJob(plan, job, hooks.failure) : await runJob(plan, job, tallied);
    const sources = sourceCells(outcome);
    for (const record of outcome.records)
      for (const row of rowsOf(setup, record, metadata, sources)) rows[record.calculator].push(row);
    if (outcome.records.some(({ fields }) => (fields.status ?? fields.ALL__status) === Status.OK)) pointsWithResult++;
  }
  const batches = Object.fromEntries(layouts.map((layout, i) => [layout.name, toBatch(layout, rows[i])]));
  addSpacings(tally, setup);
  return { cell: unit.cell, points: unit.gpis.length, pointsWithResult, batches, tally, knots: scaler?.newKnots() };
}
