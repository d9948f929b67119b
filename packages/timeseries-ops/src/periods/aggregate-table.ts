// A table onto new periods, for scripts and studies alike.
import {
  MINUTE,
  type Periods,
  type Table,
  TesmoError,
  extent,
  formatDuration,
  isAscending,
  mapColumns,
  medianInPlace,
  numericColumn,
  rowsWhere,
  sortWithOrder,
  take,
} from "@tesmo/core-series";
import type { Length } from "./covers.js";
import { periodsBetween } from "./cycles.js";
import { type AggregateMethod, type Aggregated, aggregateInstants, aggregateSpans } from "./onto-periods.js";

/** How a table is aggregated. */
export interface Aggregation {
  /** The new periods, or all those of one length that the rows reach. */
  onto: Periods | { length: Length; zone: string };
  /** The rows' own periods. Without them, they are instants. */
  rows?: Periods;
  /** One for each column. */
  methods: readonly AggregateMethod[];
  minCoverage?: number;
}

/** Rows that are a little longer, as a month is beside 30 days, can still be shared out. */
const MOST_LENGTH_RATIO = 1.5;

/** A sum is never scaled up, so it needs all of its period. */
export const defaultCoverage = (method: AggregateMethod): number => (method === "sum" ? 1 : 0.5);

/** The median length of those periods that have one, in milliseconds; NaN if none has. */
export function medianLength({ start, end }: Omit<Periods, "time">): number {
  return medianInPlace(end.map((instant, row) => instant - start[row]).filter((length) => length > 0));
}

/** Throws if rows of one usual length are too long to be aggregated onto periods of another. */
export function checkNotLonger(where: string, rowLength: number, periodLength: number): void {
  if (!(rowLength > MOST_LENGTH_RATIO * periodLength)) return;
  const [own, theirs] = [rowLength, periodLength].map((length) =>
    formatDuration(length < MINUTE ? length : Math.round(length / MINUTE) * MINUTE),
  );
  const problem = `rows of ${own} are longer than periods of ${theirs}, and a value cannot be spread over several`;
  throw new TesmoError("INVALID_DATA", `${where}: ${problem}; choose longer periods`);
}

/** The first row of each time, of those that have a period, in the order in which their periods start. */
function usableRows(time: Float64Array, rows?: Periods): Int32Array {
  const usable = rowsWhere(
    time.length,
    (row) => time[row] !== time[row - 1] && (!rows || rows.start[row] < rows.end[row]),
  );
  const starts = rows && take(rows.start, usable);
  return !starts || isAscending(starts) ? usable : sortWithOrder(starts).order.map((position) => usable[position]);
}

/** The table with a row for each new period, those periods, and how each column came about. */
export function aggregateTable(
  table: Table,
  { onto, rows, methods, minCoverage }: Aggregation,
): { table: Table; periods: Periods; columns: Aggregated[] } {
  const where = "aggregate";
  const usable = usableRows(table.time, rows);
  const select = (values: Float64Array) => (!rows && usable.length === values.length ? values : take(values, usable));
  const time = select(table.time);
  const spans = rows && { start: select(rows.start), end: select(rows.end) };
  const [first, last] = spans ? [spans.start[0], extent(spans.end)[1] - 1] : [time[0], time[time.length - 1]];
  const periods = "start" in onto ? onto : periodsBetween(first, last, onto.length, onto.zone, methods.length);
  if (spans) checkNotLonger(where, medianLength(spans), medianLength(periods));
  const columns = methods.map((method, position) => {
    const values = select(numericColumn(table, position, where));
    const least = minCoverage ?? defaultCoverage(method);
    return spans
      ? aggregateSpans(spans, values, periods, method, least)
      : aggregateInstants(time, values, periods, method, least);
  });
  return { table: { ...table, time: periods.time, columns: columns.map(({ values }) => values) }, periods, columns };
}

/**
 * A row for each of the rows' own periods, stamped at its start. Where several rows have one period, each column takes its
 * first value, and `doubled` counts the values that are left out.
 */
export function ontoOwnPeriods(table: Table, rows: Periods): { table: Table; periods: Periods; doubled: number } {
  const usable = usableRows(table.time, rows);
  const firsts = usable.filter((row, i) => i === 0 || rows.start[row] !== rows.start[usable[i - 1]]);
  const [start, end] = [take(rows.start, firsts), take(rows.end, firsts)];
  let doubled = 0;
  const { columns } = mapColumns(table, "covers", (values) => {
    const kept = new Float64Array(start.length).fill(NaN);
    for (let i = 0, period = 0; i < usable.length; i++) {
      if (rows.start[usable[i]] !== start[period]) period++;
      if (Number.isNaN(kept[period])) kept[period] = values[usable[i]];
      else if (!Number.isNaN(values[usable[i]])) doubled++;
    }
    return kept;
  });
  return { table: { ...table, time: start, columns }, periods: { time: start, start, end }, doubled };
}

/** What to say if over half of the rows that count lie partly outside their new period; otherwise nothing. */
export function straddleWarning({
  counted,
  straddling,
}: Pick<Aggregated, "counted" | "straddling">): string | undefined {
  if (!(straddling > counted / 2)) return undefined;
  return `${straddling} of ${counted} rows straddle the periods. Each is shared out by its overlap, which blurs the periods.`;
}
