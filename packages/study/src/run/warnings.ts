import { formatNumber } from "@tesmo/core-series";
import { byCodeUnit } from "@tesmo/validation";
import { FORMATS } from "../datasets/formats.js";
import type { ResolvedStudy } from "../definition/study.js";
import type { Counts, Tally } from "../results/tally.js";

/** A few repeats, as when two satellites pass within minutes, change no conclusion. */
const TOLERATED_REUSE = 1.05;
const TOLERATED_UNREACHED = 0.1;

/** What makes the results look better, or more local, than they are. */
export function warningsOf(study: ResolvedStudy, tally: Tally): string[] {
  const warnings: string[] = [];
  const entries = Object.entries(tally).sort(([a], [b]) => byCodeUnit(a, b));
  const reused = entries.filter(([, { served, serving }]) => served > TOLERATED_REUSE * serving);
  const step = ({ rows, span }: Counts): number => span / rows;
  const [sparsest] = reused
    .filter(([, counts]) => step(counts) > step(tally[study.temporalRef]))
    .sort(([, a], [, b]) => step(b) - step(a));
  const advice = sparsest
    ? `Use temporalRef: ${sparsest[0]}, which is sparser.`
    : `Some times of ${study.temporalRef} lie close together; a narrower window helps.`;
  for (const [name, counts] of reused) {
    warnings.push(
      `${name}: rows are matched more than once (${counts.serving} rows serve ${counts.served} times of ${study.temporalRef}), ` +
        `so n_obs is too high and intervals too narrow. ${advice}`,
    );
  }
  for (const [name, { asked, unreached, farthest, spacing, code }] of entries) {
    if (code !== undefined && FORMATS[study.datasets[name].format].mayHideCodes) {
      warnings.push(
        `${name}: ${code} is far from its other values, and counts as a value. If it means none, list it in missing as the file stores it.`,
      );
    }
    if (unreached > TOLERATED_UNREACHED * asked) {
      const share = Math.round((100 * unreached) / asked);
      warnings.push(
        `${name}: the mask has no row in reach for ${share}% of the times, which stay unmasked. Widen its window.`,
      );
    }
    if (spacing === 0 || farthest <= 2 * spacing) continue;
    const [far, usual] = [farthest, spacing].map((metres) => formatNumber(metres / 1000, 3));
    warnings.push(
      `${name}: points up to ${far} km away were matched, though its own are ${usual} km apart. Set maxDist.`,
    );
  }
  return warnings;
}
