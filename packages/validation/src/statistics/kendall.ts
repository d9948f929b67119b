import { Workspace, normalCdf } from "@tesmo/core-series";
import type { Sample } from "./sample.js";

/** Up to this many rows, the p-value without ties is exact. */
const EXACT_UP_TO = 33;

const scratch = new Workspace();

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * How many pairs of a permutation of 0 … n − 1 are out of order.
 *
 * Two numbers are out of order at the highest bit in which they differ. So there is a pass for each two bits, which
 * counts, among the numbers so far that agree in all higher bits, those whose two bits are larger. The lowest five
 * bits take one pass, with the numbers so far as bits of a word. No pass has a branch to mispredict, which makes it
 * several times as fast as a merge sort.
 */
export function countInversions(permutation: Int32Array): number {
  let inversions = countWithinWords(permutation);
  for (let shift = 5; permutation.length >>> shift > 0; shift += 2) inversions += countAtDigit(permutation, shift);
  return inversions;
}

function countWithinWords(permutation: Int32Array): number {
  const seen = scratch.ints((permutation.length >>> 5) + 1).fill(0);
  let inversions = 0;
  for (let i = 0; i < permutation.length; i++) {
    const number = permutation[i];
    const word = seen[number >> 5];
    inversions += countBits(word & (-1 << number));
    seen[number >> 5] = word | (1 << number);
  }
  return inversions;
}

function countAtDigit(permutation: Int32Array, shift: number): number {
  // For each prefix and digit, how many so far have a larger digit.
  const larger = scratch.ints((permutation.length >>> shift) + 4).fill(0);
  let inversions = 0;
  for (let i = 0; i < permutation.length; i++) {
    const slot = permutation[i] >> shift;
    const digit = slot & 3;
    inversions += larger[slot];
    larger[slot - digit] += (digit + 3) >> 2;
    larger[slot - digit + 1] += digit >> 1;
    larger[slot - digit + 2] += (digit + 1) >> 2;
  }
  return inversions;
}

/** The values of `groups`, each raised by how often it came before. That numbers tied rows in order of arrival. */
function breakTies(groups: Int32Array): Int32Array {
  const arrived = scratch.ints(groups.length).fill(0);
  for (let i = 0; i < groups.length; i++) groups[i] += arrived[groups[i]]++;
  return groups;
}

/** Knight's method (1966): with the rows in order of x and then y, the discordant pairs are the inversions of y. */
function countPairs(x: Sample, y: Sample): { discordant: number; tiedInBoth: number } {
  const { order } = y.sorted;
  const xSmaller = x.ranking.smaller;
  const ySmaller = y.ranking.smaller;
  const yInOrder = scratch.reset().ints(order.length);
  const arrived = scratch.ints(order.length).fill(0);
  for (let i = 0; i < order.length; i++) {
    const group = xSmaller[order[i]];
    yInOrder[group + arrived[group]++] = ySmaller[order[i]];
  }
  if (y.ranking.tiedPairs === 0) return { discordant: countInversions(yInOrder), tiedInBoth: 0 };

  const xInOrder = x.sorted.values;
  let tiedInBoth = 0;
  for (let i = 1, run = 0; i < order.length; i++) {
    run = yInOrder[i] === yInOrder[i - 1] && xInOrder[i] === xInOrder[i - 1] ? run + 1 : 0;
    tiedInBoth += run;
  }
  return { discordant: countInversions(breakTies(yInOrder)), tiedInBoth };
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
