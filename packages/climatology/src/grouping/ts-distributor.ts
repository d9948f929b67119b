import {
  CalendarCursor,
  type Instant,
  TesmoError,
  type TimeData,
  checkOptions,
  isTimeData,
  keepRows,
  like,
  mapColumns,
  show,
  tableOf,
  take,
  toInstant,
  toInstants,
  zoneOption,
} from "@tesmo/core-series";
import { type Range, RangeSet } from "./range-set.js";
import { YearlessDatetime, secondOfYear, secondOfYearless } from "./yearless-datetime.js";

/** The parts whose union is a {@link TsDistributor}. Ranges include both ends. */
export interface TsDistributorInit {
  /** Instants, matched to the millisecond. */
  dates?: ArrayLike<Instant>;
  /** Ranges between two instants, in either order. */
  dateRanges?: readonly (readonly [Instant, Instant])[];
  /** Times of every year, matched to the second. A `Date` is read in UTC and loses its year. */
  yearlessDates?: readonly (YearlessDatetime | Date)[];
  /** Ranges in every year. One that ends before it begins spans New Year. A whole last day needs 23:59:59. */
  yearlessDateRanges?: readonly (readonly [YearlessDatetime, YearlessDatetime])[];
}

/** Options of {@link TsDistributor.select}. */
export interface SelectOptions {
  /** Keep all rows, with NaN in those outside the set. Default false. */
  setNan?: boolean;
  /** The zone of the yearless parts. By default the data's own, or UTC for an array. */
  zone?: string;
}

function endsOf(range: unknown, what: string, read: (end: unknown, what: string) => number): Range {
  if (Array.isArray(range) && range.length === 2) return [read(range[0], `${what}[0]`), read(range[1], `${what}[1]`)];
  throw new TesmoError("INVALID_ARGUMENT", `${what} must be a pair [first, last], not ${show(range)}`);
}

function blankOthers(values: Float64Array, rows: Int32Array): Float64Array {
  const kept = new Float64Array(values.length).fill(NaN);
  for (let i = 0; i < rows.length; i++) kept[rows[i]] = values[rows[i]];
  return kept;
}

/**
 * A set of times by which to select rows: dates, periods, and seasons that return every year.
 *
 * @example new TsDistributor({ dateRanges: [[new Date("2020-03-01"), new Date("2020-06-01")]] }).select(series)
 */
export class TsDistributor {
  readonly #instants: RangeSet;
  readonly #secondsOfYear: RangeSet;

  /** Without any part the set is empty. */
  constructor(parts: TsDistributorInit = {}) {
    const where = "TsDistributor";
    checkOptions(where, parts, {
      dates: "an object",
      dateRanges: "a list",
      yearlessDates: "a list",
      yearlessDateRanges: "a list",
    });
    const { dates = [], dateRanges = [], yearlessDates = [], yearlessDateRanges = [] } = parts;
    this.#instants = new RangeSet([
      ...Array.from(toInstants(dates, `${where}: dates`), (instant): Range => [instant, instant]),
      ...dateRanges.map((range, i) => endsOf(range, `${where}: dateRanges[${i}]`, toInstant).sort((a, b) => a - b)),
    ]);
    const seconds = yearlessDates.map((date, i) =>
      secondOfYear(
        date instanceof YearlessDatetime
          ? date
          : new CalendarCursor().moveTo(toInstant(date, `${where}: yearlessDates[${i}]`)),
      ),
    );
    const seasons = yearlessDateRanges.flatMap((range, i): Range[] => {
      const [first, last] = endsOf(range, `${where}: yearlessDateRanges[${i}]`, secondOfYearless);
      if (first <= last) return [[first, last]];
      return [
        [0, last],
        [first, Infinity],
      ];
    });
    this.#secondsOfYear = new RangeSet([...seconds.map((second): Range => [second, second]), ...seasons]);
  }

  /** For each row, whether it is in the set. `zone` is by default the data's own, or UTC for an array. */
  filter(data: TimeData | ArrayLike<Instant>, options: Pick<SelectOptions, "zone"> = {}): boolean[] {
    const zone = zoneOption("filter", options, isTimeData(data) ? data.zone : "UTC");
    const time = isTimeData(data) ? tableOf(data).time : toInstants(data, "filter: data", zone);
    const mask = new Array<boolean>(time.length).fill(false);
    for (const row of this.rows(time, zone)) mask[row] = true;
    return mask;
  }

  /** The rows that are in the set, repeated times included. */
  select<Data extends TimeData>(data: Data, options?: SelectOptions): Data;
  /** The times that are in the set, as epoch milliseconds in the order given. */
  select(data: ArrayLike<Instant>, options?: SelectOptions): Float64Array;
  select(data: TimeData | ArrayLike<Instant>, options: SelectOptions = {}): TimeData | Float64Array {
    const { setNan, zone } = checkOptions("select", options, { setNan: "true or false", zone: "text" });
    if (!isTimeData(data)) {
      const time = toInstants(data, "select: data", zone);
      const rows = this.rows(time, zone ?? "UTC");
      return setNan ? blankOthers(time, rows) : take(time, rows);
    }
    const table = tableOf(data);
    const rows = this.rows(table.time, zone ?? table.zone);
    if (!setNan) return like(data, keepRows(table, rows));
    const blanked = mapColumns(table, "select with setNan", (values) => blankOthers(values, rows));
    return like(data, blanked);
  }

  /** @internal The ascending positions of the times that are in the set. */
  rows(time: Float64Array, zone: string): Int32Array {
    const instants = this.#instants;
    const seconds = this.#secondsOfYear;
    const isYearly = !seconds.isEmpty;
    const cursor = new CalendarCursor(zone);
    const rows = new Int32Array(time.length);
    let count = 0;
    for (let i = 0; i < time.length; i++) {
      if (instants.has(time[i]) || (isYearly && seconds.has(secondOfYear(cursor.moveTo(time[i]))))) rows[count++] = i;
    }
    return rows.subarray(0, count);
  }
}
