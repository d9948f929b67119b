import { TesmoError, show } from "@tesmo/core-series";
import type { Shard } from "../results/run-record.js";
import type { Block } from "./blocks.js";

const MOST_SHARDS = 100_000;

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new TesmoError(
    "INVALID_OPTION",
    `shard must be I/N, with I from 1 to N and N at most ${MOST_SHARDS}, not ${show(text)}`,
  );
}

/** A shard's blocks: whole cells, dealt out from the largest down, each to the shard that has the fewest points so far. */
export function blocksOfShard(blocks: readonly Block[], { index, count }: Shard): Block[] {
  const sizes = new Map<number, number>();
  for (const { cell, gpis } of blocks) sizes.set(cell, (sizes.get(cell) ?? 0) + gpis.length);
  const loads = Array<number>(Math.min(count, sizes.size)).fill(0);
  const own = new Set<number>();
  for (const [cell, size] of [...sizes].sort(([, a], [, b]) => b - a)) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] += size;
    if (lightest === index - 1) own.add(cell);
  }
  return blocks.filter(({ cell }) => own.has(cell));
}
