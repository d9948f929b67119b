import { type Failure, type JobOutcome, Status, failedJob, runJob } from "@tesmo/validation";
import type { Metadata } from "../datasets/formats/format.js";
import type { BlockResult } from "../results/checkpoint.js";
import { toBatch } from "../results/layout.js";
import type { Tally } from "../results/tally.js";
import { rowsOf } from "./rows.js";
import type { Setup } from "./setup.js";
import { storeScaler } from "./stored-knots.js";
import { addSpacings, tallyJob } from "./tally-job.js";
import type { Block } from "./blocks.js";

function metadataOf({ study, opened }: Setup, gpi: number): Metadata {
  try {
    return opened.get(study.spatialRef)?.metadata?.(gpi) ?? {};
  } catch {
    // The read of the same file reports what is wrong with it.
    return {};
  }
}

/** For each point of a block, what the study's maps say of it. */
async function mapValuesOf({ maps, plan }: Setup, { gpis }: Block): Promise<Metadata[]> {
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
 * Computes a block. A point that fails gets rows with a status and a reason.
 *
 * @param hooks.beforePoint Shows that the work goes on.
 * @param hooks.failure Is given to every point, in place of a result.
 */
export async function runBlock(
  setup: Setup,
  block: Block,
  hooks: { beforePoint?: () => void; failure?: Failure } = {},
): Promise<BlockResult> {
  const { tables } = setup;
  const scaler = await storeScaler(setup, block);
  const plan = scaler ? { ...setup.plan, scaler } : setup.plan;
  const rows = tables.map((): unknown[][] => []);
  const tally: Tally = {};
  let pointsWithResult = 0;
  function tallied(outcome: JobOutcome): JobOutcome {
    tallyJob(tally, plan, outcome);
    return outcome;
  }
  const mapped = await mapValuesOf(setup, block);
  for (const [point, gpi] of block.gpis.entries()) {
    hooks.beforePoint?.();
    const metadata = { ...metadataOf(setup, gpi), ...mapped[point] };
    const job = { gpi, ...plan.manager.reference.grid.gpi2lonlat(gpi) };
    const outcome = hooks.failure ? failedJob(plan, job, hooks.failure) : await runJob(plan, job, tallied);
    for (const record of outcome.records)
      for (const row of rowsOf(tables[record.calculator], record, metadata, outcome)) rows[record.calculator].push(row);
    if (outcome.records.some(({ fields, subset = "ALL" }) => subset === "ALL" && fields.status === Status.OK))
      pointsWithResult++;
  }
  const batches = Object.fromEntries(tables.map((table, i) => [table.name, toBatch(table, rows[i])]));
  addSpacings(tally, setup);
  scaler?.countInto(tally);
  return { cell: block.cell, points: block.gpis.length, pointsWithResult, batches, tally, knots: scaler?.newKnots() };
}
