import {
  AGGREGATES,
  type DataFrame,
  type Duration,
  type Rules,
  type Series,
  type Table,
  TesmoError,
  type TimeBound,
  type TimeSeries,
  Workspace,
  checkOptions,
  lowerBound,
  numericSeries,
  plainFrame,
  plainSeries,
  toInterval,
  toMilliseconds,
  upperBound,
} from "@tesmo/core-series";
import { boxcar } from "@tesmo/timeseries-ops";
import { type SlotKind, slotCount, slotMeans, slotValues, slotsOf } from "./slots.js";

/**
 * Both ends included; `null` leaves one open.
 *
 * @inline
 */
export type Timespan = readonly [from: TimeBound, to: TimeBound];

/** The options of {@link calcClimatology}. */
export interface ClimatologyOptions {
  /** Slots are the days 1 to 366 (the default), or the months 1 to 12. */
  outputFreq?: "day" | "month";
  /** The baseline period. Rows outside it have no effect. Default all. */
  timespan?: Timespan | null;
  /** The full width of the moving average of the series. Default 5 days. */
  movingAvgOrig?: Duration;
  /** The full width, in slots, of the moving average of the climatology. Default 35 days or 3 months. */
  movingAvgClim?: number | null;
  /** The fewest values in a window of the first average. Default 1. */
  minObsOrig?: number;
  /** The same for the second. Default 1. */
  minObsClim?: number;
  /** Both averages give a value where their input has none. Default true. */
  fillna?: boolean;
  /** Takes the median of each slot, not the mean. Default false. */
  median?: boolean;
  /** Adds each slot's standard deviation (divisor n − 1), which is not smoothed. Default false. */
  std?: boolean;
  /** The second average runs over New Year. Default true. */
  wraparound?: boolean;
  /** Slots are the true day of the year; otherwise 1 March is 61 in every year. Default **false**, unlike in `calcAnomaly`. */
  respectLeapYears?: boolean;
  /** Sets the leap day's slot to the mean of its neighbours. Default false. */
  interpolateLeapday?: boolean;
  /** Replaces what is still NaN at the end. */
  fill?: number;
}

export const CLIMATOLOGY_RULES: Rules<ClimatologyOptions> = {
  outputFreq: ["day", "month"],
  timespan: "anything",
  movingAvgOrig: "a duration",
  movingAvgClim: "a number or null",
  minObsOrig: "a number from 0",
  minObsClim: "a number from 0",
  fillna: "true or false",
  median: "true or false",
  std: "true or false",
  wraparound: "true or false",
  respectLeapYears: "true or false",
  interpolateLeapday: "true or false",
  fill: "a number or NaN",
};

/** A climatology by slot, from 0. */
export interface Normals {
  kind: SlotKind;
  climatology: Float64Array;
  std?: Float64Array;
}

/**
 * The limit on `movingAvgClim`. The average runs over New Year by repeating the year, and those copies must fit in
 * memory.
 */
const WIDEST_SMOOTHING = 100_000;

/** Memory for the intermediate arrays of one climatology. The next one reuses it. */
const workspace = new Workspace();

export function intervalOf(where: string, timespan: Timespan | null | undefined, zone: string): [number, number] {
  if (timespan == null) return [-Infinity, Infinity];
  const interval =
    Array.isArray(timespan) &&
    timespan.length === 2 &&
    toInterval(timespan[0], timespan[1], `${where}: timespan`, zone);
  if (interval && interval[0] <= interval[1]) return interval;
  throw new TesmoError("INVALID_OPTION", `${where}: timespan must be [from, to], in that order`);
}

export function slotKindOf({ outputFreq, respectLeapYears }: ClimatologyOptions): SlotKind {
  return outputFreq === "month" ? "month" : respectLeapYears ? "trueDay" : "day366";
}

function smoothSlots(
  bySlot: Float64Array,
  width: number,
  { wraparound = true, fillna = true, minObsClim }: ClimatologyOptions,
): Float64Array {
  const { length } = bySlot;
  const margin = wraparound ? Math.floor(width / 2) : 0;
  const positions = workspace.floats(length + 2 * margin);
  const repeated = workspace.floats(positions.length);
  for (let i = 0, slot = (length - (margin % length)) % length; i < positions.length; i++) {
    positions[i] = i;
    repeated[i] = bySlot[slot];
    if (++slot === length) slot = 0;
  }
  return boxcar(positions, repeated, 2 * Math.floor(width / 2), { fillna, minObs: minObsClim }).subarray(
    margin,
    margin + length,
  );
}

/** The climatology of one column, given the slot of each of its rows. The options must have been checked. */
export function normalsOf(
  where: string,
  { time, zone }: Table,
  values: Float64Array,
  slots: Int16Array,
  options: ClimatologyOptions,
): Normals {
  const { movingAvgOrig = 5, minObsOrig, fillna = true, fill = NaN } = options;
  const kind = slotKindOf(options);
  const count = slotCount(kind);
  const width = options.movingAvgClim ?? (kind === "month" ? 3 : 35);
  if (width < 0 || width > WIDEST_SMOOTHING) {
    throw new TesmoError(
      "INVALID_OPTION",
      `${where}: movingAvgClim must be from 0 to ${WIDEST_SMOOTHING} slots, not ${width}`,
    );
  }
  const [start, end] = intervalOf(where, options.timespan, zone);
  const rows = [lowerBound(time, start), upperBound(time, end)];
  const firstWidth = toMilliseconds(movingAvgOrig, `${where}: movingAvgOrig`);
  const smoothed = boxcar(
    time.subarray(...rows),
    values.subarray(...rows),
    firstWidth,
    { fillna, minObs: minObsOrig },
    workspace.reset(),
  );
  const groups = options.median || options.std ? slotValues(smoothed, slots.subarray(...rows), count) : [];
  const centres = options.median
    ? Float64Array.from(groups, AGGREGATES.median)
    : slotMeans(smoothed, slots.subarray(...rows), count, workspace);

  const finished = (bySlot: Float64Array): Float64Array => {
    const leapDay = kind === "trueDay" ? 365 : 59;
    if (options.interpolateLeapday && kind !== "month")
      bySlot[leapDay] = (bySlot[leapDay - 1] + bySlot[(leapDay + 1) % count]) / 2;
    return Number.isNaN(fill) ? bySlot : bySlot.map((value) => (Number.isNaN(value) ? fill : value));
  };
  const std = options.std ? finished(Float64Array.from(groups, AGGREGATES.std)) : undefined;
  return { kind, climatology: finished(smoothSlots(centres, width, options)), std };
}

export const slotLabels = (count: number): number[] => Array.from({ length: count }, (_, slot) => slot + 1);

/**
 * The usual value for each day or month of the year, in the series' zone: a moving average of the series, its mean in
 * each slot over all years, and a moving average of those means.
 *
 * Give `calcAnomaly` the same `respectLeapYears`: the two functions' defaults differ, as pytesmo's do, and with both
 * defaults every day from March of a common year is compared with the day before. `.anomaly({ climatology: true })`
 * avoids that trap.
 *
 * @returns A `Series` indexed by slot from 1, or with `std`, a `DataFrame` of `climatology` and `std`.
 */
export function calcClimatology(series: TimeSeries, options?: ClimatologyOptions & { std?: false }): Series;
export function calcClimatology(series: TimeSeries, options: ClimatologyOptions & { std: true }): DataFrame;
export function calcClimatology(series: TimeSeries, options?: ClimatologyOptions): Series | DataFrame;
export function calcClimatology(series: TimeSeries, options: ClimatologyOptions = {}): Series | DataFrame {
  const where = "calcClimatology";
  checkOptions(where, options, CLIMATOLOGY_RULES);
  const table = numericSeries(series, where);
  const slots = slotsOf(table.time, table.zone, slotKindOf(options));
  const { climatology, std } = normalsOf(where, table, table.values, slots, options);
  const index = slotLabels(climatology.length);
  return std
    ? plainFrame({ names: ["climatology", "std"], columns: [climatology, std] }, index)
    : plainSeries("climatology", climatology, index);
}
