// A statistic on many resamples of the rows, and on the rows less one.
import { type Random, take } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";
import type { Sample } from "./sample.js";

/** The moments of three series on n rows. One object serves all resamples, so a statistic must not keep it. */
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
const PRODUCT_AT = [
  [4, 6, 8],
  [6, 5, 7],
  [8, 7, 3],
];

/** Rows of x, y, z and z², centred so that sums of products lose nothing to an offset, and then a row of zeros. */
function interleave([x, y, z]: readonly Sample[]): Float64Array {
  const rows = x.memory.floats(4 * (x.size + 1)).fill(0, 4 * x.size);
  [x, y, z].forEach(({ values, mean }, series) => {
    for (let i = 0; i < values.length; i++) rows[4 * i + series] = values[i] - mean;
  });
  for (let i = 2; i < rows.length; i += 4) rows[i + 1] = rows[i] * rows[i];
  return rows;
}

const blankMoments = (n: number): TripleMoments => ({
  n,
  means: [NaN, NaN, NaN],
  products: PRODUCT_AT.map(() => [NaN, NaN, NaN]),
});

/**
 * Fills `moments` from the sums that start at `at`. `scale` holds sums of squares at least as large as those that went
 * into them, by which rounding is judged.
 */
function fillMoments(
  moments: TripleMoments,
  samples: readonly Sample[],
  sums: Float64Array,
  at: number,
  scale = sums,
): TripleMoments {
  const { n, means, products } = moments;
  for (let i = 0; i < 3; i++) {
    means[i] = samples[i].mean + sums[at + i] / n;
    for (let j = 0; j < 3; j++) products[i][j] = sums[at + PRODUCT_AT[i][j]] - (sums[at + i] * sums[at + j]) / n;
  }
  for (let i = 0; i < 3; i++) {
    // Rows that happen to be constant leave rounding noise where their variance should be exactly 0.
    if (products[i][i] > 1e-12 * scale[at + PRODUCT_AT[i][i]]) continue;
    for (let j = 0; j < 3; j++) products[i][j] = products[j][i] = 0;
  }
  return moments;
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
  const moments = blankMoments(n);
  return Array.from({ length: count }, (_, i) => statistic.ofMoments(fillMoments(moments, samples, sums, SUMS * i)));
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
  for (let row = 0; row < n; row++) termsOf(row).forEach((term, at) => (totals[at] += term));
  const [moments, sums] = [blankMoments(n - 1), totals.slice()];
  return Array.from({ length: n }, (_, row) => {
    termsOf(row).forEach((term, at) => (sums[at] = totals[at] - term));
    return statistic.ofMoments(fillMoments(moments, samples, sums, 0, totals));
  });
}
