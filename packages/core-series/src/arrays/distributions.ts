// Normal tail probabilities come from cephes, which keeps its relative accuracy down to 1e-300, where jstat gives 0.
import { createRequire } from "node:module";
import { startingWasm } from "../memory/address-space.js";
import { studentTails } from "./student-tails.js";

interface Cephes {
  erfc(x: number): number;
  ndtri(probability: number): number;
}

interface JStat {
  studentt: Record<"inv" | "pdf", (x: number, degrees: number) => number>;
  chisquare: Record<"inv", (probability: number, degrees: number) => number>;
}

// Both load on first use, which keeps them out of the time that an import takes.
const require = createRequire(import.meta.url);
let loaded: Cephes | undefined;
const cephes = (): Cephes =>
  (loaded ??= startingWasm(
    { name: "the library cephes", bytes: [2 ** 24, 2 ** 24] },
    () => require("cephes") as Cephes,
  ));
const jstat = (): JStat => require("jstat") as JStat;

/** The chance that a standard normal variable is below `z`. */
export function normalCdf(z: number): number {
  if (!Number.isFinite(z)) return (Math.sign(z) + 1) / 2;
  return Math.abs(z) > 37.5 ? Number(z > 0) : cephes().erfc(-z * Math.SQRT1_2) / 2;
}

/** The inverse of {@link normalCdf}. */
export function normalQuantile(probability: number): number {
  if (probability === 0 || probability === 1) return probability === 0 ? -Infinity : Infinity;
  return cephes().ndtri(probability);
}

/** A quantile costs more than all the moments of a long series, and a study asks for the same few again and again. */
function remembered(quantile: (probability: number, degrees: number) => number): typeof quantile {
  const byProbability = new Map<number, Map<number, number>>();
  let size = 0;
  return (probability, degrees) => {
    const known = byProbability.get(probability)?.get(degrees);
    if (known !== undefined) return known;
    if (++size % 50_000 === 0) byProbability.clear();
    const value = quantile(probability, degrees);
    byProbability.set(probability, (byProbability.get(probability) ?? new Map<number, number>()).set(degrees, value));
    return value;
  };
}

/** The quantile of Student's t, for a probability above one half. The degrees of freedom may be fractional. */
export const studentQuantile = remembered((probability, degrees) => {
  const { studentt } = jstat();
  const t = studentt.inv(probability, degrees);
  // jstat gives seven digits; a Newton step on the accurate tail gives the rest.
  const tail = studentTails((t * t) / (degrees + t * t), degrees / (degrees + t * t), degrees) / 2;
  return t + (tail - (1 - probability)) / studentt.pdf(t, degrees);
});

/**
 * From these degrees of freedom on, the expansion below is exact to ten digits. For fewer, jstat's quantile is. That of
 * cephes is not used, since its search sometimes underflows.
 */
const LARGE_DEGREES = 300;

/** The Cornish-Fisher expansion of χ² about the normal quantile `z`, in powers of 1 / √(2 · degrees). */
function expandedChiSquare(z: number, degrees: number): number {
  const s = z * z;
  const terms = [
    (2 * (s - 1)) / 3,
    (z * (s - 7)) / 9,
    (-4 * (s * (3 * s + 7) - 16)) / 405,
    (z * (s * (9 * s + 256) - 433)) / 2430,
    (4 * (s * (s * (12 * s - 243) - 923) + 1472)) / 25515,
    (-z * (s * (s * (3753 * s + 4353) - 289517) - 289717)) / 2296350,
  ];
  const root = Math.sqrt(2 * degrees);
  return degrees + z * root + terms.reduceRight((rest, term) => term + rest / root);
}

/** The quantile of χ². The degrees of freedom may be fractional, from 1. */
export const chiSquareQuantile = remembered((probability, degrees) =>
  degrees >= LARGE_DEGREES
    ? expandedChiSquare(normalQuantile(probability), degrees)
    : jstat().chisquare.inv(probability, degrees),
);
