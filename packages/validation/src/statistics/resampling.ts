// A statistic on many resamples of the rows, and on the rows less one.
import { type Random, take } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";
import type { Sample } from "./sample.js";

/** The moments of three series on n rows. */
export interface TripleMoments {
  n: number;
  means: number[];
  /** Centred sums of products, of each series with each. */
  products: number[][];
}

/**
 * Some numbers that describe rows. One that follows from the moments of three series says so, and is resampled about
 * fifty times as fast as one that needs the rows themselves.
 */
export type Statistic =
  | { samples: readonly Sample[]; ofMoments(moments: TripleMoments): number[] }
  | { samples: readonly Sample[]; ofColumns(columns: Float64Array[]): number[] };

const SUMS = 10;
/** Where the kernel puts the sum of the products of two series. */
const PRODUCT_SLOT = [
  [4, 6, 8],
  [6, 5, 7],
  [8, 7, 3],
];

/** Rows of x, y, z and z², centred so that sums of products lose nothing to an offset. */
function interleave([x, y, z]: readonly Sample[]): Float64Array {
  const rows = x.memory.floats(4 * x.size);
  [x, y, z].forEach(({ values, mean }, series) => {
    for (let i = 0; i < values.length; i++) rows[4 * i + series] = values[i] - mean;
  });
  for (let i = 2; i < rows.length; i += 4) rows[i + 1] = rows[i] * rows[i];
  return rows;
}

/** `scale` holds sums of squares at least as large as those that went into `sums`, by which rounding is judged. */
function momentsOf(
  samples: readonly Sample[],
  n: number,
  sums: ArrayLike<number>,
  scale: ArrayLike<number> = sums,
): TripleMoments {
  const centred = (i: number, j: number): number => sums[PRODUCT_SLOT[i][j]] - (sums[i] * sums[j]) / n;
  // Rows that happen to be constant leave rounding noise where their variance should be exactly 0.
  const varies = PRODUCT_SLOT.map((slots, i) => centred(i, i) > 1e-12 * scale[slots[i]]);
  return {
    n,
    means: samples.map(({ mean }, i) => mean + sums[i] / n),
    products: varies.map((first, i) => varies.map((second, j) => (first && second ? centred(i, j) : 0))),
  };
}

/** The statistic of each of `count` resamples of blocks of consecutive rows. */
export function replicate(statistic: Statistic, count: number, blockLength: number, { state }: Random): number[][] {
  const { samples } = statistic;
  const n = samples[0].size;
  const generator = { from: state, to: state };
  if ("ofColumns" in statistic) {
    const rows = new Int32Array(n + 1);
    return Array.from({ length: count }, () => {
      kernels.call("drawRows", generator, n, blockLength, { to: rows });
      return statistic.ofColumns(samples.map(({ values }) => take(values, rows.subarray(0, n))));
    });
  }
  const sums = samples[0].memory.floats(SUMS * count);
  kernels.call(
    "resampledSums",
    generator,
    interleave(samples),
    n,
    blockLength,
    count,
    { bytes: 4 * (n + 1) },
    { to: sums },
  );
  return Array.from({ length: count }, (_, i) =>
    statistic.ofMoments(momentsOf(samples, n, sums.subarray(SUMS * i, SUMS * (i + 1)))),
  );
}

/** The statistic with each row left out in turn. */
export function jackknife(statistic: Statistic): number[][] {
  const { samples } = statistic;
  const n = samples[0].size;
  if ("ofColumns" in statistic) {
    const without = ({ values }: Sample, row: number) =>
      values
        .slice()
        .copyWithin(row, row + 1)
        .subarray(0, -1);
    return Array.from({ length: n }, (_, row) => statistic.ofColumns(samples.map((sample) => without(sample, row))));
  }
  const termsOf = (row: number): number[] => {
    const [x, y, z] = samples.map(({ values, mean }) => values[row] - mean);
    return [x, y, z, z * z, x * x, y * y, x * y, y * z, x * z];
  };
  const totals = new Float64Array(SUMS - 1);
  for (let row = 0; row < n; row++) termsOf(row).forEach((term, slot) => (totals[slot] += term));
  return Array.from({ length: n }, (_, row) => {
    const sums = termsOf(row).map((term, slot) => totals[slot] - term);
    return statistic.ofMoments(momentsOf(samples, n - 1, sums, totals));
  });
}
