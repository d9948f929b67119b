import {
  type DataFrame,
  type Duration,
  type Rules,
  type Series,
  type Table,
  TesmoError,
  type TimeFrame,
  type TimeSeries,
  checkOptions,
  columnsOf,
  contentsOf,
  frameOf,
  isDanfo,
  isSeries,
  isTimeData,
  numericColumn,
  numericSeries,
  seriesWith,
  show,
  sliceInterval,
  toMilliseconds,
} from "@tesmo/core-series";
import { boxcar } from "@tesmo/timeseries-ops";
import {
  type ClimatologyOptions,
  type Normals,
  type Timespan,
  intervalOf,
  normalsOf,
  slotKindOf,
} from "./climatology.js";
import { lookUp, slotCount, slotsOf, subtractBySlot } from "./slots.js";

/** The options of {@link calcAnomaly}. */
export interface AnomalyOptions {
  /** The full width of the moving average, used without a `climatology`. Default 35 days. */
  windowSize?: Duration;
  /** A moving window with fewer values than this, the row's own included, gives NaN. Default 1. */
  minObs?: number;
  /** A result of `calcClimatology`, looked up by its index. If that is exactly 1 to 12, it holds months. */
  climatology?: Series | DataFrame | null;
  /** Looks up the true day of the year; otherwise 1 March is always 61. Default **true**, unlike in `calcClimatology`. */
  respectLeapYears?: boolean;
  /** With a `climatology`, gives a frame of `anomaly`, `climatology` and, if it has `std`, `climatology_std`. */
  returnClim?: boolean;
  /** The series is cut to it first. */
  timespan?: Timespan | null;
}

export const ANOMALY_RULES: Rules<AnomalyOptions> = {
  windowSize: "a duration",
  minObs: "an integer from 0",
  climatology: "anything",
  respectLeapYears: "true or false",
  returnClim: "true or false",
  timespan: "anything",
};

/** Each value minus the mean of those within half of `windowSize` before and after it; NaN if they are fewer than `minObs`. */
export function movingAnomaly(
  where: string,
  time: Float64Array,
  values: Float64Array,
  { windowSize = 35, minObs }: Pick<AnomalyOptions, "windowSize" | "minObs">,
): Float64Array {
  const means = boxcar(time, values, toMilliseconds(windowSize, `${where}: windowSize`), { minObs });
  for (let row = 0; row < means.length; row++) means[row] = values[row] - means[row];
  return means;
}

/** A column's own climatology at each of its rows, and its anomaly from that. Both steps count the days in one way. */
export function ownAnomaly(where: string, table: Table, values: Float64Array, options: ClimatologyOptions) {
  const slots = slotsOf(table.time, table.zone, slotKindOf(options));
  const normals = normalsOf(where, table, values, slots, options);
  return { anomaly: subtractBySlot(values, normals.climatology, slots), normals, slots };
}

/** A caller's climatology by slot; NaN for a slot that its index lacks. */
function readNormals(where: string, given: Series | DataFrame, respectLeapYears: boolean): Normals {
  if (!isDanfo(given) || isTimeData(given)) {
    throw new TesmoError(
      "INVALID_OPTION",
      `${where}: climatology must come from calcClimatology, not be ${show(given)}`,
    );
  }
  const labels = contentsOf(given).index.map(Number);
  if (labels.includes(0))
    throw new TesmoError("INVALID_DATA", `${where}: the climatology's index must count slots from 1, not from 0`);
  const isMonthly =
    labels.length === 12 && labels.every((label) => Number.isInteger(label) && label >= 1 && label <= 12);
  const kind = slotKindOf({ outputFreq: isMonthly ? "month" : "day", respectLeapYears });
  const table = columnsOf(given, where);
  const bySlot = (column: string | number): Float64Array => {
    const found = new Float64Array(slotCount(kind)).fill(NaN);
    const values = numericColumn(table, column, `${where}: climatology`);
    for (let i = 0; i < values.length; i++) found[labels[i] - 1] = values[i];
    return found;
  };
  if (isSeries(given)) return { kind, climatology: bySlot(0) };
  return { kind, climatology: bySlot("climatology"), std: table.names.includes("std") ? bySlot("std") : undefined };
}

/** The columns of `returnClim`. */
export function withNormals(
  table: Table,
  anomaly: Float64Array,
  { climatology, std }: Normals,
  slots: Int16Array,
): TimeFrame {
  const columns = [anomaly, ...[climatology, ...(std ? [std] : [])].map((bySlot) => lookUp(bySlot, slots))];
  return frameOf({
    time: table.time,
    zone: table.zone,
    names: ["anomaly", "climatology", "climatology_std"].slice(0, columns.length),
    columns,
  });
}

/**
 * A series minus its moving average, or minus a climatology. It keeps the input's rows, name and zone.
 *
 * Give it the `respectLeapYears` that `calcClimatology` had: the two functions' defaults differ, as pytesmo's do, and
 * with both defaults every day from March of a common year is compared with the day before.
 */
export function calcAnomaly(series: TimeSeries, options?: AnomalyOptions & { returnClim?: false }): TimeSeries;
export function calcAnomaly(
  series: TimeSeries,
  options: AnomalyOptions & { climatology: Series | DataFrame; returnClim: true },
): TimeFrame;
export function calcAnomaly(series: TimeSeries, options?: AnomalyOptions): TimeSeries | TimeFrame;
export function calcAnomaly(series: TimeSeries, options: AnomalyOptions = {}): TimeSeries | TimeFrame {
  const where = "calcAnomaly";
  const { climatology, respectLeapYears = true, timespan } = checkOptions(where, options, ANOMALY_RULES);
  const whole = numericSeries(series, where);
  const table = sliceInterval(whole, ...intervalOf(where, timespan, whole.zone));
  const values = numericColumn(table, 0, where);
  if (climatology == null) return seriesWith(table, movingAnomaly(where, table.time, values, options));
  const normals = readNormals(where, climatology, respectLeapYears);
  const slots = slotsOf(table.time, table.zone, normals.kind);
  const anomaly = subtractBySlot(values, normals.climatology, slots);
  return options.returnClim ? withNormals(table, anomaly, normals, slots) : seriesWith(table, anomaly);
}
