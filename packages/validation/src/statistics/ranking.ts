import type { Allocator, Sorted } from "@tesmo/core-series";

/** Where each value stands among all, and how many are equal. */
export interface Ranking {
  /** From 1; equal values share their mean rank. */
  readonly ranks: Float64Array;
  /** For each row, how many values are smaller. */
  readonly smaller: Int32Array;
  /** Σt(t − 1) over the sizes t of the groups of equal values. */
  readonly tiedPairs: number;
  /** Σt(t − 1)(t − 2). */
  readonly tiedTriples: number;
}

export function rank({ values, order }: Sorted, memory: Allocator): Ranking {
  const ranks = memory.floats(values.length);
  const smaller = memory.ints(values.length);
  let tiedPairs = 0;
  let tiedTriples = 0;
  for (let start = 0, end = 0; start < values.length; start = end) {
    do end++;
    while (end < values.length && values[end] === values[start]);
    for (let i = start; i < end; i++) {
      ranks[order[i]] = (start + end + 1) / 2;
      smaller[order[i]] = start;
    }
    const size = end - start;
    if (size === 1) continue;
    tiedPairs += size * (size - 1);
    tiedTriples += size * (size - 1) * (size - 2);
  }
  return { ranks, smaller, tiedPairs, tiedTriples };
}
