// Every metric that follows from a pair's moments. The functions, calculators and bootstraps all come here.
import { correlation, ratio } from "./correlation.js";
import type { PairMoments } from "./pair-moments.js";

const degrees = (n: number, ddof: number): number => (n > ddof && n > 0 ? n - ddof : NaN);

export const bias = (m: PairMoments): number => m.bias;
export const rss = (m: PairMoments): number => m.squaresD + m.n * m.bias ** 2;
export const msd = (m: PairMoments): number => rss(m) / m.n;
export const rmsd = (m: PairMoments, ddof = 0): number => Math.sqrt(rss(m) / degrees(m.n, ddof));
export const ubrmsd = (m: PairMoments, ddof = 0): number => Math.sqrt(m.squaresD / degrees(m.n, ddof));
export const pearsonR = (m: PairMoments): number => correlation(m.products, m.squaresX, m.squaresY);

export const mseBias = (m: PairMoments): number => m.bias ** 2;
export const mseVar = (m: PairMoments, ddof = 0): number =>
  (Math.sqrt(m.squaresX) - Math.sqrt(m.squaresY)) ** 2 / degrees(m.n, ddof);
export const mseCorr = (m: PairMoments, ddof = 0): number =>
  Math.max(0, 2 * (Math.sqrt(m.squaresX) * Math.sqrt(m.squaresY) - m.products)) / degrees(m.n, ddof);

/** With x as the observations. */
export const nashSutcliffe = (m: PairMoments): number => 1 - ratio(rss(m), m.squaresX);

/** With x as the observations. */
export function kge(m: PairMoments, variant = 2009): number {
  const meanRatio = ratio(m.meanY, m.meanX);
  const spreadRatio = Math.sqrt(ratio(m.squaresY, m.squaresX));
  const variability = variant === 2012 ? ratio(spreadRatio, meanRatio) : spreadRatio;
  return 1 - Math.hypot(pearsonR(m) - 1, variability - 1, meanRatio - 1);
}

/** The moments of y against x. */
export function swapped(m: PairMoments): PairMoments {
  return { ...m, meanX: m.meanY, meanY: m.meanX, squaresX: m.squaresY, squaresY: m.squaresX, bias: -m.bias };
}
