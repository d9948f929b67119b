// The statistics of one zone, whose pixels arrive in parts.
import {
  TesmoError,
  centredProductSum,
  endToEnd,
  extent,
  mean,
  quantileOfSorted,
  show,
  suggest,
  sum,
} from "@tesmo/core-series";

/** What is known of the values so far. The values themselves are kept only on demand. */
export class Summary {
  count = 0;
  sum = 0;
  min = Infinity;
  max = -Infinity;
  /** Σ(value − mean)². */
  squares = 0;
  private centre = 0;
  private parts: Float64Array[] = [];
  private ascending?: Float64Array;

  constructor(private readonly keepsValues: boolean) {}

  /** Takes in values without NaN. Parts are joined by the update of Chan, Golub and LeVeque. */
  add(values: Float64Array): void {
    if (values.length === 0) return;
    const [[min, max], centre] = [extent(values), mean(values)];
    const [shift, share] = [centre - this.centre, values.length / (this.count + values.length)];
    this.squares += centredProductSum(values, centre, values, centre) + this.count * share * shift * shift;
    this.centre += share * shift;
    this.count += values.length;
    this.sum += sum(values);
    this.min = Math.min(this.min, min);
    this.max = Math.max(this.max, max);
    if (this.keepsValues) this.parts.push(values.slice());
  }

  get mean(): number {
    return this.min === this.max ? this.min : this.sum / this.count;
  }

  /** All values, once the last has been added. */
  get sorted(): Float64Array {
    return (this.ascending ??= endToEnd(this.parts.splice(0)).sort());
  }
}

/** How many distinct values there are, the commonest and the rarest. Ties go to the smaller. */
function tally(sorted: Float64Array): { unique: number; majority: number; minority: number } {
  const found = { unique: 0, majority: NaN, minority: NaN };
  for (let first = 0, end = 1, most = 0, fewest = Infinity; end <= sorted.length; end++) {
    if (end < sorted.length && sorted[end] === sorted[first]) continue;
    if (end - first > most) [most, found.majority] = [end - first, sorted[first]];
    if (end - first < fewest) [fewest, found.minority] = [end - first, sorted[first]];
    found.unique++;
    first = end;
  }
  return found;
}

export interface Statistic {
  of(summary: Summary): number;
  needsValues?: boolean;
  /** Its value in a zone without pixels, if not NaN. */
  empty?: number;
}

const percentile = (percent: number): Statistic => ({
  of: ({ sorted }) => quantileOfSorted(sorted, percent / 100),
  needsValues: true,
});

/** A column of `zonalStats`. The N of `percentile_N` is from 0 to 100. */
export type ZonalStatistic =
  | "count"
  | "min"
  | "max"
  | "mean"
  | "sum"
  | "std"
  | "median"
  | "range"
  | "unique"
  | "majority"
  | "minority"
  | `percentile_${number}`;

const NAMED: Record<Exclude<ZonalStatistic, `percentile_${number}`>, Statistic> = {
  count: { of: ({ count }) => count, empty: 0 },
  min: { of: ({ min }) => min },
  max: { of: ({ max }) => max },
  mean: { of: ({ mean }) => mean },
  sum: { of: ({ sum }) => sum },
  std: { of: ({ squares, count }) => Math.sqrt(squares / count) },
  median: percentile(50),
  range: { of: ({ min, max }) => max - min },
  unique: { of: ({ sorted }) => tally(sorted).unique, needsValues: true, empty: 0 },
  majority: { of: ({ sorted }) => tally(sorted).majority, needsValues: true },
  minority: { of: ({ sorted }) => tally(sorted).minority, needsValues: true },
};

export const DEFAULT_STATISTICS: readonly ZonalStatistic[] = ["count", "min", "max", "mean", "sum", "std"];

/** The statistics of these names, which must be known, distinct and at least one. */
export function statisticsNamed(names: readonly string[]): Statistic[] {
  const refuse = (problem: string): never => {
    throw new TesmoError("INVALID_OPTION", `zonalStats: stats ${problem}`);
  };
  if (names.length === 0) refuse("names no statistic");
  return names.map((name, position) => {
    if (names.indexOf(name) < position) refuse(`has ${show(name)} twice`);
    if (Object.hasOwn(NAMED, name)) return NAMED[name as keyof typeof NAMED];
    const percent = Number(/^percentile_(\d*\.?\d+)$/.exec(name)?.[1]);
    if (percent <= 100) return percentile(percent);
    const advice = name.startsWith("percentile")
      ? "Write percentile_N, with N from 0 to 100."
      : suggest(name, [...Object.keys(NAMED), "percentile_N"]);
    return refuse(`cannot have ${show(name)}. ${advice}`);
  });
}
