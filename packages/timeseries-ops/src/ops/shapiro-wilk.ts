// Royston's approximation: Applied Statistics 44 (1995), algorithm AS R94. Coefficients go from the constant upwards.
import { centredProductSum, mean, normalCdf, normalQuantile } from "@tesmo/core-series";

/** The corrections to the outermost weight and the next, as polynomials in 1/√n. */
const CORRECTIONS = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient);
}

/** Antisymmetric weights whose squares sum to 1. */
function weights(n: number): Float64Array {
  if (n === 3) return Float64Array.of(-Math.SQRT1_2, 0, Math.SQRT1_2);
  const scores = new Float64Array(n);
  for (let i = 0; i < n >> 1; i++) {
    scores[i] = normalQuantile((i + 5 / 8) / (n + 1 / 4));
    scores[n - 1 - i] = -scores[i];
  }
  const norm = Math.sqrt(centredProductSum(scores, 0, scores, 0));
  const outer = CORRECTIONS.slice(0, n > 5 ? 2 : 1).map(
    (terms, i) => polynomial(terms, 1 / Math.sqrt(n)) - scores[i] / norm,
  );
  const inner = scores.subarray(outer.length, n - outer.length);
  const leftForInner = outer.reduce((left, weight) => left - 2 * weight ** 2, 1);
  const factor = Math.sqrt(leftForInner / centredProductSum(inner, 0, inner, 0));
  for (let i = 0; i < inner.length; i++) inner[i] *= factor;
  for (const [i, weight] of outer.entries()) [scores[i], scores[n - 1 - i]] = [-weight, weight];
  return scores;
}

function pValueOf(w: number, n: number): number {
  if (n === 3) return Math.max(0, (6 / Math.PI) * (Math.asin(Math.sqrt(w)) - Math.PI / 3));
  const shortfall = Math.log(1 - w);
  const [statistic, centre, logSpread] =
    n <= 11
      ? [
          -Math.log(0.459 * n - 2.273 - shortfall),
          polynomial([0.544, -0.39978, 0.025054, -0.0006714], n),
          polynomial([1.3822, -0.77857, 0.062767, -0.0020322], n),
        ]
      : [
          shortfall,
          polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], Math.log(n)),
          polynomial([-0.4803, -0.082676, 0.0030302], Math.log(n)),
        ];
  return normalCdf((centre - statistic) / Math.exp(logSpread));
}

/** W and its p-value, for 3 or more finite, ascending values that are not all equal. */
export function shapiroWilk(sorted: Float64Array): { w: number; pValue: number } {
  const n = sorted.length;
  // W does not depend on scale, and in units of the range no square overflows or vanishes.
  const scaled = sorted.map((value) => (value - sorted[0]) / (sorted[n - 1] - sorted[0]));
  const centre = mean(scaled);
  const w = Math.min(
    1,
    centredProductSum(weights(n), 0, scaled, centre) ** 2 / centredProductSum(scaled, centre, scaled, centre),
  );
  return { w, pValue: pValueOf(w, n) };
}
