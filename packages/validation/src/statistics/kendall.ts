import { normalCdf } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";
import type { Sample } from "./sample.js";

/** Up to this many rows, the p-value without ties is exact. */
const EXACT_UP_TO = 33;

const counts = new Float64Array(2);

function countPairs(x: Sample, y: Sample): { discordant: number; tiedInBoth: number } {
  const scratch = { bytes: 4 * (x.size + 128) };
  const [xRanks, yRanks] = [x.ranking, y.ranking];
  const ties = [xRanks.tiedPairs > 0, yRanks.tiedPairs > 0];
  kernels.call(
    "countPairs",
    xRanks.smaller,
    yRanks.smaller,
    y.sorted.order,
    x.size,
    ...ties,
    scratch,
    scratch,
    scratch,
    { to: counts },
  );
  return { discordant: counts[0], tiedInBoth: counts[1] };
}

/** Twice the share of the permutations of n items that have at most `most` inversions. */
function exactP(n: number, most: number): number {
  let shares = new Float64Array(most + 1);
  shares[0] = 1;
  for (let items = 2; items <= n && shares[0] > 0; items++) {
    const before = shares;
    shares = before.map((_, k) => before.subarray(Math.max(0, k - items + 1), k + 1).reduce((a, b) => a + b) / items);
  }
  return Math.min(1, 2 * shares.reduce((a, b) => a + b));
}

/** Kendall's tau-b and its two-sided p-value; NaN for a constant series or fewer than two rows. */
export function kendall(x: Sample, y: Sample): { tau: number; p: number } {
  const n = x.size;
  const { tiedPairs: xPairs, tiedTriples: xTriples } = x.ranking;
  const { tiedPairs: yPairs, tiedTriples: yTriples } = y.ranking;
  const pairs = (n * (n - 1)) / 2;
  const denominator = Math.sqrt((pairs - xPairs / 2) * (pairs - yPairs / 2));
  if (!(denominator > 0)) return { tau: NaN, p: NaN };

  const { discordant, tiedInBoth } = countPairs(x, y);
  const concordant = pairs - xPairs / 2 - yPairs / 2 + tiedInBoth - discordant;
  const score = concordant - discordant;
  const tau = Math.max(-1, Math.min(1, score / denominator));
  const fewer = Math.min(concordant, discordant);
  if (xPairs + yPairs === 0 && (n <= EXACT_UP_TO || fewer <= 1)) return { tau, p: exactP(n, fewer) };

  // Σt(t − 1)(2t + 5) is 2 Σt(t − 1)(t − 2) + 9 Σt(t − 1).
  const variance =
    (2 * pairs * (2 * n + 5) - 2 * (xTriples + yTriples) - 9 * (xPairs + yPairs)) / 18 +
    (xPairs * yPairs) / (4 * pairs) +
    (xTriples * yTriples) / (18 * pairs * (n - 2));
  return { tau, p: 2 * normalCdf(-Math.abs(score) / Math.sqrt(variance)) };
}
