import { availableParallelism } from "node:os";
import { toMilliseconds } from "@tesmo/core-series";
import { checkNotAborted } from "@tesmo/validation";
import type { RunPlan } from "../results/run-record.js";
import type { BlockStore } from "../results/block-store.js";
import { type BlockResult, decodeBlock, encodeBlock } from "../results/checkpoint.js";
import { joinParts, withoutLost } from "./block-parts.js";
import { isInDoubt } from "./lost-points.js";
import { foundIn } from "./opened-alike.js";
import { type Executor, inlineExecutor } from "./executor.js";
import { runToTheEnd } from "./recovery.js";
import type { RunOptions } from "./run-study.js";
import type { Setup } from "./setup.js";
import { threadExecutor } from "./thread-executor.js";
import { type Block, countPoints } from "./blocks.js";

/** A thread takes about as long to start and open the files as this many points take to compute. */
const POINTS_WORTH_A_THREAD = 200;
/** How often, in milliseconds, to look at the caller's signal, which need not be an event target. */
const SIGNAL_INTERVAL = 50;

async function executorFor(
  setup: Setup,
  plan: RunPlan,
  blocks: readonly Block[],
  options: RunOptions,
): Promise<Executor> {
  const pointTimeout = toMilliseconds(options.pointTimeout ?? "10min", "pointTimeout");
  if (options.queue !== undefined)
    return (await import("./queue/queue-executor.js")).queueExecutor(options.queue, plan, pointTimeout, options.out);
  const worthwhile = Math.ceil(countPoints(blocks) / POINTS_WORTH_A_THREAD);
  const threads = Math.min(options.workers ?? Math.min(availableParallelism(), worthwhile), blocks.length);
  const isSmall = threads === 1 && worthwhile === 1 && options.pointTimeout === undefined;
  return isSmall ? inlineExecutor(setup) : threadExecutor(setup.study, threads, pointTimeout);
}

/** Each block that is still to be computed, or the part of it that is. */
function workLeft({ tables }: Setup, blocks: readonly Block[], store: BlockStore): Block[] {
  return blocks.flatMap((block) => {
    const stored = store.has(block.index) && store.get(block.index);
    if (!stored || isInDoubt(stored, tables)) return block;
    return stored.lost?.length ? { ...block, gpis: stored.lost.map(({ gpi }) => gpi) } : [];
  });
}

/** A block's checkpoint, with the rows of a second try in the place of its lost points. */
function mended({ tables }: Setup, stored: BlockResult, retried: Uint8Array): Uint8Array {
  return encodeBlock(joinParts([withoutLost(stored, tables), decodeBlock(retried)], tables));
}

/** Computes the blocks that the store lacks and the points that it has as lost, and puts each block there as it ends. */
export async function computeBlocks(
  setup: Setup,
  plan: RunPlan,
  blocks: readonly Block[],
  store: BlockStore,
  options: RunOptions,
): Promise<void> {
  const { onProgress, signal } = options;
  const waiting = workLeft(setup, blocks, store);
  const total = countPoints(blocks);
  let done = total - countPoints(waiting);
  onProgress?.({ done, total });
  if (waiting.length === 0) return;

  const executor = await executorFor(setup, plan, waiting, options);
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    waiting.length = 0;
    closing ??= executor.close();
    return closing;
  };
  const timer = signal && setInterval(() => signal.aborted && void close().catch(() => undefined), SIGNAL_INTERVAL);
  const sizes = new Map(blocks.map(({ index, gpis }) => [index, gpis.length]));
  const found = foundIn(setup);
  const lane = async (): Promise<void> => {
    while (waiting.length > 0 && !signal?.aborted) {
      const block = { ...waiting.shift()!, found };
      const bytes = await runToTheEnd(executor, setup, block);
      const isWhole = block.gpis.length === sizes.get(block.index);
      await store.put(block.index, isWhole ? bytes : mended(setup, store.get(block.index), bytes));
      done += block.gpis.length;
      onProgress?.({ done, total });
    }
  };
  const lanes = Array.from({ length: executor.capacity }, lane);
  try {
    await Promise.all(lanes);
  } finally {
    clearInterval(timer);
    await close();
    await Promise.allSettled(lanes);
    checkNotAborted(signal, "The study");
  }
}
