import { TesmoError, show } from "@tesmo/core-series";
import type { Unit } from "./units.js";

/** One of `count` parts of a study, numbered from 1. */
export interface Shard {
  index: number;
  count: number;
}

const MOST_SHARDS = 100_000;

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new TesmoError(
    "INVALID_OPTION",
    `shard must be I/N, with I from 1 to N and N at most ${MOST_SHARDS}, not ${show(text)}`,
  );
}

/** A shard's units: whole cells, dealt out from the largest down, each to the shard that has the fewest points so far. */
export function unitsOfShard(units: readonly Unit[], { index, count }: Shard): Unit[] {
  const sizes = new Map<number, number>();
  for (const { cell, gpis } of units) sizes.set(cell, (sizes.get(cell) ?? 0) + gpis.length);
  const loads = Array<number>(Math.min(count, sizes.size)).fill(0);
  const own = new Set<number>();
  for (const [cell, size] of [...sizes].sort(([, a], [, b]) => b - a)) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] += size;
    if (lightest === index - 1) own.add(cell);
  }
  return units.filter(({ cell }) => own.has(cell));
}
