// What makes a study's results look better, or more local, than they are.
import { formatNumber } from "@tesmo/core-series";
import { byCodeUnit, membersOf } from "@tesmo/validation";
import { FORMATS } from "../datasets/formats.js";
import { anomaliesOf } from "../datasets/preparation.js";
import { canonicalUnit } from "../datasets/units-of-measure.js";
import { CALCULATORS, nameAndOptions } from "../definition/calculators.js";
import type { ResolvedStudy } from "../definition/study.js";
import type { RunPlan } from "../results/run-record.js";
import { type Counts, type Tally, countsOf } from "../results/tally.js";
import { periodWarnings } from "./period-warnings.js";

/** A few repeats, as when two satellites pass within minutes, change no conclusion. */
const TOLERATED_REUSE = 1.05;
const TOLERATED_UNREACHED = 0.1;
/** In metres, for data of a single position, which has no spacing to go by. */
const TOLERATED_DISTANCE = 25_000;

type Entries = [name: string, counts: Counts][];

function reuseWarnings({ temporalRef }: ResolvedStudy, entries: Entries, tally: Tally): string[] {
  const reused = entries.filter(([, { served, serving }]) => served > TOLERATED_REUSE * serving);
  const step = ({ rows, span }: Counts): number => span / rows;
  const [sparsest] = reused
    .filter(([, counts]) => step(counts) > step(countsOf(tally, temporalRef)))
    .sort(([, a], [, b]) => step(b) - step(a));
  const advice = sparsest
    ? `Use temporalRef: ${sparsest[0]}, which is sparser.`
    : `Some times of ${temporalRef} lie close together. Give resample, such as 12h or day, to count each period once; a narrower window can cost most rows.`;
  return reused.map(
    ([name, { serving, served }]) =>
      `${name}: rows are matched more than once (${serving} rows serve ${served} times of ${temporalRef}), ` +
      `so n_obs is too high and intervals too narrow. ${advice}`,
  );
}

function sourceWarnings(study: ResolvedStudy, [name, counts]: Entries[number]): string[] {
  const { asked, unreached, farthest, spacing, isOnePlace, code } = counts;
  const mayLackPoints = Object.hasOwn(study.masks, name) && study.masks[name].matchBy === "name";
  const [far, usual] = [farthest, spacing].map((metres) => formatNumber(metres / 1000, 3));
  return [
    code !== undefined &&
      FORMATS[study.datasets[name].format].mayHideCodes &&
      `${name}: ${code} is far from its other values, and counts as a value. If it means none, list it in missing as the file stores it.`,
    unreached > TOLERATED_UNREACHED * asked &&
      `${name}: the mask has no row in reach for ${Math.round((100 * unreached) / asked)}% of the times, which stay unmasked. Widen its window${mayLackPoints ? ", or check that it has a station for every point" : ""}.`,
    spacing > 0 &&
      farthest > 2 * spacing &&
      `${name}: points up to ${far} km away were matched, though its own are ${usual} km apart. Set maxDist.`,
    isOnePlace > 0 &&
      farthest > TOLERATED_DISTANCE &&
      `${name}: its one position was matched with points up to ${far} km away. Set maxDist.`,
  ].filter((warning) => typeof warning === "string");
}

function baselineWarning(study: ResolvedStudy, entries: Entries, tally: Tally): string | [] {
  const { uneven, climatologies } = countsOf(tally, study.spatialRef);
  if (!(uneven > climatologies / 2) || anomaliesOf(study.anomalies)?.hasCommonBaseline) return [];
  const [[name]] = entries.toSorted(([, a], [, b]) => b.short - a.short);
  return (
    `${name}: its record is under half as long as another dataset's, so their climatologies are of different years ` +
    `(at ${uneven} of ${climatologies} points). Give the anomalies baseline: common.`
  );
}

function storeWarning({ scaling, scalingRef }: ResolvedStudy, tally: Tally): string | [] {
  const { applied, fitted } = countsOf(tally, scalingRef);
  if (applied === 0 || fitted === 0 || (typeof scaling === "object" && scaling.fit)) return [];
  return (
    `Not all knots came from the store (sets applied: ${applied}; fitted to this study's own rows: ${fitted}). ` +
    "Give the scaling fit: false to apply only, or fit: true if both are meant."
  );
}

function unitsWarning({ study, units }: RunPlan): string | [] {
  const comparesRawValues = study.calculators.some((entry) => CALCULATORS[nameAndOptions(entry)[0]].rawValues);
  if ((study.scaling ?? "none") !== "none" || comparesRawValues) return [];
  const known = membersOf(study.datasets).filter(({ label }) => Object.hasOwn(units, label));
  const differ = known.filter((one) =>
    known.some(
      (other) => other.dataset !== one.dataset && canonicalUnit(units[other.label]) !== canonicalUnit(units[one.label]),
    ),
  );
  if (differ.length === 0) return [];
  const listed = differ.map(({ label }) => `${label} is in ${units[label]}`).join(", ");
  return `The units differ (${listed}), so BIAS and the RMSDs mean nothing. Set scaling, or convert with factor and unit.`;
}

export function warningsOf(plan: RunPlan, tally: Tally): string[] {
  const { study, cautions = [] } = plan;
  const entries = Object.entries(tally).sort(([a], [b]) => byCodeUnit(a, b));
  return [
    reuseWarnings(study, entries, tally),
    entries.flatMap((entry) => sourceWarnings(study, entry)),
    cautions,
    periodWarnings(plan, tally),
    baselineWarning(study, entries, tally),
    storeWarning(study, tally),
    unitsWarning(plan),
  ].flat();
}
