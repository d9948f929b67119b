// The arithmetic of aggregation: one column of instants, or of rows with periods, onto other periods.
import { type Periods, lowerBound, upperBound } from "@tesmo/core-series";

export const AGGREGATE_METHODS = ["mean", "sum", "min", "max"] as const;
export type AggregateMethod = (typeof AGGREGATE_METHODS)[number];

/** A column on new periods. */
export interface Aggregated {
  values: Float64Array;
  /** 1 for each period that has values, but too few for a result. */
  isThin: Uint8Array;
  /** The rows with periods that went into it, and how many of them lie partly outside a period that they went into. */
  counted: number;
  straddling: number;
}

/** The values of one period, as they are added. */
class Gathered {
  private total = 0;
  private weight = 0;
  private least = Infinity;
  private greatest = -Infinity;
  readonly result: Aggregated;

  constructor(
    periods: number,
    private readonly method: AggregateMethod,
    private readonly minCoverage: number,
  ) {
    this.result = { values: new Float64Array(periods), isThin: new Uint8Array(periods), counted: 0, straddling: 0 };
  }

  /** Adds a value with its weight in a mean, and the share of it that belongs in a sum. */
  add(value: number, weight: number, share: number): void {
    this.total += value * (this.method === "sum" ? share : weight);
    this.weight += weight;
    if (value < this.least) this.least = value;
    if (value > this.greatest) this.greatest = value;
  }

  /** Ends a period, which is fully covered by the weight `whole`. */
  close(period: number, whole: number): void {
    const { method, total, weight } = this;
    const isThin = weight > 0 && weight / whole < this.minCoverage;
    const extreme = method === "min" ? this.least : this.greatest;
    const figure = method === "mean" ? total / weight : method === "sum" ? total : extreme;
    this.result.values[period] = weight === 0 || isThin ? NaN : figure;
    this.result.isThin[period] = Number(isThin);
    this.total = this.weight = 0;
    this.least = Infinity;
    this.greatest = -Infinity;
  }
}

/** The interval that makes up more than half of those between successive values; NaN if none does (Boyer and Moore). */
function prevailingStep(time: Float64Array, values: Float64Array): number {
  let [candidate, lead] = [NaN, 0];
  for (let row = 0, previous = -1; row < time.length; row++) {
    if (Number.isNaN(values[row])) continue;
    if (previous >= 0) {
      if (lead === 0) candidate = time[row] - time[previous];
      lead += time[row] - time[previous] === candidate ? 1 : -1;
    }
    previous = row;
  }
  let margin = 0;
  for (let row = 0, previous = -1; row < time.length; row++) {
    if (Number.isNaN(values[row])) continue;
    if (previous >= 0) margin += time[row] - time[previous] === candidate ? 1 : -1;
    previous = row;
  }
  return margin > 0 ? candidate : NaN;
}

/** Aggregates values at ascending, distinct times. A record without a prevailing step covers a period with one value. */
export function aggregateInstants(
  time: Float64Array,
  values: Float64Array,
  { start, end }: Periods,
  method: AggregateMethod,
  minCoverage: number,
): Aggregated {
  const step = prevailingStep(time, values);
  const gathered = new Gathered(start.length, method, minCoverage);
  for (let period = 0; period < start.length; period++) {
    for (let row = lowerBound(time, start[period]); row < time.length && time[row] < end[period]; row++)
      if (!Number.isNaN(values[row])) gathered.add(values[row], 1, 1);
    gathered.close(period, Math.round((end[period] - start[period]) / step) || 1);
  }
  return gathered.result;
}

/** Aggregates rows whose periods ascend by their starts. Each counts by its overlap with a new period. */
export function aggregateSpans(
  rows: Omit<Periods, "time">,
  values: Float64Array,
  { start, end }: Periods,
  method: AggregateMethod,
  minCoverage: number,
): Aggregated {
  // The ends need not ascend, but the latest end so far does, and tells where a period's rows begin.
  const latestEnd = rows.end.slice();
  for (let row = 1; row < latestEnd.length; row++) latestEnd[row] = Math.max(latestEnd[row], latestEnd[row - 1]);
  const [isCounted, straddles] = [new Uint8Array(values.length), new Uint8Array(values.length)];
  const gathered = new Gathered(start.length, method, minCoverage);
  const { result } = gathered;
  for (let period = 0; period < start.length; period++) {
    for (let row = upperBound(latestEnd, start[period]); row < values.length && rows.start[row] < end[period]; row++) {
      const overlap = Math.min(rows.end[row], end[period]) - Math.max(rows.start[row], start[period]);
      if (!(overlap > 0) || Number.isNaN(values[row])) continue;
      const share = overlap / (rows.end[row] - rows.start[row]);
      gathered.add(values[row], overlap, share);
      isCounted[row] = 1;
      if (share < 1) straddles[row] = 1;
    }
    gathered.close(period, end[period] - start[period]);
  }
  for (let row = 0; row < values.length; row++) {
    result.counted += isCounted[row];
    result.straddling += straddles[row];
  }
  return result;
}
