import { Failure, Status } from "@tesmo/validation";
import { type BlockResult, type NewKnots, decodeBlock, encodeBlock } from "../results/checkpoint.js";
import { joinBatches } from "../results/layout.js";
import { type Tally, addTally } from "../results/tally.js";
import { type Executor, WorkerLost } from "./executor.js";
import { runBlock } from "./run-block.js";
import type { Setup } from "./setup.js";
import type { Block } from "./blocks.js";

const TRIES_A_POINT = 2;

function attempt(executor: Executor, block: Block): Promise<Uint8Array | WorkerLost> {
  return executor.run(block).catch((error: unknown) => {
    if (error instanceof WorkerLost) return error;
    throw error;
  });
}

async function runPoint(executor: Executor, setup: Setup, point: Block): Promise<BlockResult> {
  for (let tries = 1; ; tries++) {
    const outcome = await attempt(executor, point);
    if (!(outcome instanceof WorkerLost)) return decodeBlock(outcome);
    if (tries < TRIES_A_POINT) continue;
    return runBlock(setup, point, {
      failure: new Failure(Status.FAILED, `the worker ${outcome.message} each time it took this point`),
    });
  }
}

function joinResults(parts: readonly BlockResult[]): BlockResult {
  const tally: Tally = {};
  for (const part of parts) addTally(tally, part.tally);
  const sumOf = (key: "points" | "pointsWithResult"): number => parts.reduce((total, part) => total + part[key], 0);
  const tables = Object.keys(parts[0].batches).map(
    (name) => [name, joinBatches(parts.map(({ batches }) => batches[name]))] as const,
  );
  return {
    cell: parts[0].cell,
    points: sumOf("points"),
    pointsWithResult: sumOf("pointsWithResult"),
    batches: Object.fromEntries(tables),
    tally,
    knots: parts[0].knots && (joinBatches(parts.map(({ knots }) => knots!)) as NewKnots),
  };
}

/**
 * A block's checkpoint, whatever becomes of the workers. If one is lost, the points are computed again one by one, which
 * gives the same rows, and finds a point that is to blame: that one gets a status and a reason.
 */
export async function runToTheEnd(executor: Executor, setup: Setup, block: Block): Promise<Uint8Array> {
  const whole = await attempt(executor, block);
  if (!(whole instanceof WorkerLost)) return whole;
  const parts: BlockResult[] = [];
  for (const gpi of block.gpis) parts.push(await runPoint(executor, setup, { ...block, gpis: [gpi] }));
  return encodeBlock(joinResults(parts));
}
