import { setImmediate } from "node:timers/promises";
import { latestShortage } from "@tesmo/core-series";
import { encodeBlock } from "../results/checkpoint.js";
import { runBlock } from "./run-block.js";
import type { Setup } from "./setup.js";
import type { Block } from "./blocks.js";

/** A place where blocks are computed. */
export interface Executor {
  /** How many blocks to give it at once. */
  readonly capacity: number;
  /** The block's result, encoded as a checkpoint. Rejects with {@link WorkerLost} if another try may help. */
  run(block: Block): Promise<Uint8Array>;
  /** Stops what is still running, whose promises then reject. */
  close(): Promise<void>;
}

/** A worker died or hung over a block. The message completes "the worker …". */
export class WorkerLost extends Error {}

/** Computes a block and encodes it. A limit on the address space is no fault of a point, so it ends the run. */
export async function checkpointOf(setup: Setup, block: Block, beforePoint?: () => void): Promise<Uint8Array> {
  const earlier = latestShortage();
  function checkRoom(): void {
    const shortage = latestShortage();
    if (shortage && shortage !== earlier) throw shortage;
  }
  const result = await runBlock(setup, block, { beforePoint: () => (checkRoom(), beforePoint?.()) });
  checkRoom();
  return encodeBlock(result);
}

/** Computes on the calling thread, which spares a small study the start of a worker. */
export function inlineExecutor(setup: Setup): Executor {
  return {
    capacity: 1,
    run: async (block) => (await setImmediate(), checkpointOf(setup, block)),
    close: () => Promise.resolve(),
  };
}
