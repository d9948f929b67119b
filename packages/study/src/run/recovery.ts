import { Failure, Status } from "@tesmo/validation";
import { type BlockResult, decodeBlock, encodeBlock } from "../results/checkpoint.js";
import { joinParts } from "./block-parts.js";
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

/**
 * A block's checkpoint, whatever becomes of the workers. If one is lost, the points are computed again one by one, which
 * gives the same rows, and finds a point that is to blame: that one gets a status and a reason, and counts as lost.
 */
export async function runToTheEnd(executor: Executor, setup: Setup, block: Block): Promise<Uint8Array> {
  const whole = await attempt(executor, block);
  if (!(whole instanceof WorkerLost)) return whole;
  const parts: BlockResult[] = [];
  for (const gpi of block.gpis) parts.push(await runPoint(executor, setup, { ...block, gpis: [gpi] }));
  return encodeBlock(joinParts(parts, setup.tables));
}
