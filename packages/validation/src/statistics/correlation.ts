import { studentTails } from "@tesmo/core-series";

/** A quotient that is NaN, not infinite, when the denominator is 0. */
export function ratio(numerator: number, denominator: number): number {
  return denominator === 0 ? NaN : numerator / denominator;
}

/** Pearson's r from centred sums of products and squares, clamped to [−1, 1]; NaN if either side is constant. */
export function correlation(products: number, squaresX: number, squaresY: number): number {
  const both = squaresX * squaresY;
  // One root keeps a perfect correlation at exactly 1; two survive a product that overflows or underflows.
  const scale = both > 1e-290 && both < Infinity ? Math.sqrt(both) : Math.sqrt(squaresX) * Math.sqrt(squaresY);
  return Math.max(-1, Math.min(1, ratio(products, scale)));
}

/** The two-sided p-value of a correlation of n rows, by Student's t on n − 2 degrees of freedom; 1 for two rows. */
export function correlationP(r: number, n: number): number {
  if (Number.isNaN(r)) return NaN;
  if (n === 2) return 1;
  return studentTails(r * r, (1 - r) * (1 + r), n - 2);
}
