import type { Allocator, Sorted } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";

/** Where each value stands among all, and how many are equal. */
export interface Ranking {
  /** Twice each row's rank less the mean rank, which is a whole number; equal values share their mean rank. */
  readonly doubledRanks: Int32Array;
  /** The sum of their squares. */
  readonly squares: number;
  /** For each row, how many values are smaller. */
  readonly smaller: Int32Array;
  /** Σt(t − 1) over the sizes t of the groups of equal values. */
  readonly tiedPairs: number;
  /** Σt(t − 1)(t − 2). */
  readonly tiedTriples: number;
}

export function rank({ values, order }: Sorted, memory: Allocator): Ranking {
  const n = values.length;
  const [doubledRanks, smaller, ties] = [memory.ints(n), memory.ints(n), memory.floats(2)];
  kernels.call("rank", values, order, n, { to: smaller }, { to: doubledRanks }, { to: ties }, { bytes: 4 * n });
  const [tiedPairs, tiedTriples] = [ties[0], ties[1]];
  // Σ(t³ − t) is Σt(t − 1)(t − 2) + 3 Σt(t − 1), and is written so for all n values too, so that a constant gives 0.
  const squares = (n * (n - 1) * (n - 2) - tiedTriples + 3 * (n * (n - 1) - tiedPairs)) / 3;
  return { doubledRanks, squares, smaller, tiedPairs, tiedTriples };
}
