import {
  type Allocator,
  HEAP,
  type Table,
  TesmoError,
  checkDistinctTimes,
  dropMissing,
  mapColumns,
  numericColumn,
  sameTimes,
  sliceInterval,
  unionOfTimes,
} from "@tesmo/core-series";
import { interpolateAt } from "../resampling/interpolate.js";

/**
 * Series without their NaN rows, each interpolated onto the times of all within the span that they share. Those that
 * already have the same times and no NaN stay as they are, repeated times included.
 */
export function alignByInterpolation(
  tables: readonly Table[],
  where: string,
  memory: Allocator = HEAP,
): readonly Table[] {
  const isReady = (table: Table): boolean =>
    sameTimes(table.time, tables[0].time) && !numericColumn(table, 0, where).includes(NaN);
  if (tables.every(isReady)) return tables;
  const complete = tables.map((table) => dropMissing(table, "any"));
  let [from, to] = [-Infinity, Infinity];
  for (const [i, { time }] of complete.entries()) {
    if (time.length < 2) {
      throw new TesmoError(
        "INVALID_DATA",
        `${where} needs 2 values or more to align, but series ${i + 1} has ${time.length}`,
      );
    }
    checkDistinctTimes(time, where);
    from = Math.max(from, time[0]);
    to = Math.min(to, time[time.length - 1]);
  }
  if (from > to) {
    const [end, start] = [to, from].map((instant) => new Date(instant).toISOString());
    throw new TesmoError(
      "INVALID_DATA",
      `${where}: the series do not overlap; one ends at ${end}, another starts at ${start}`,
    );
  }
  const time = complete.map((table) => sliceInterval(table, from, to).time).reduce(unionOfTimes);
  return complete.map((table) => ({
    ...mapColumns(table, where, (values) => interpolateAt(table.time, values, time, memory)),
    time,
  }));
}
