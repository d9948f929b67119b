import {
  type Table,
  type TimeBound,
  type TimeData,
  checkOptions,
  checkYearSpan,
  like,
  sliceInterval,
  tableOf,
  toInterval,
} from "@tesmo/core-series";
import { Anniversary, yearOf } from "./anniversary.js";
import type { Season } from "./dates.js";
import { validSpan } from "./rows.js";

/** The seasons of `hydro.splitAnnually`. */
export interface SplitOptions {
  /** When each season begins, and the earliest year. By default 1 January of the first valid row's year. */
  begDatetime?: TimeBound;
  /** When each season ends, and the latest end. By default a season is a whole year. */
  endDatetime?: TimeBound;
}

/** A season with its rows. */
export interface SeasonData<Data> extends Season {
  data: Data;
}

interface SeasonRows {
  year: number;
  beg: number;
  end: number;
  /** The last instant that belongs to it: `end`, unless the next season begins then. */
  last: number;
  rows: Table;
}

/** The seasons that {@link splitAnnually} describes. */
export function seasonsOf(table: Table, beg: TimeBound, end: TimeBound, where: string): SeasonRows[] {
  const { time, zone } = table;
  const [from, to] = toInterval(beg, end, where, zone);
  const [firstRow, lastRow] = validSpan(table);
  if (firstRow > lastRow) return [];
  const opening = beg == null ? new Anniversary(zone) : Anniversary.of(from, zone);
  const closing = end == null ? undefined : Anniversary.of(to, zone);
  const firstYear = yearOf(Math.max(from, time[firstRow]), zone);
  const limit = Math.min(to, time[lastRow]);
  checkYearSpan(where, firstYear, yearOf(limit, zone));
  const seasons: SeasonRows[] = [];
  for (let year = firstYear; opening.seasonEnd(year, closing) <= limit; year++) {
    const season = { year, beg: opening.in(year), end: opening.seasonEnd(year, closing) };
    const last = season.end === opening.in(year + 1) ? season.end - 1 : season.end;
    seasons.push({ ...season, last, rows: sliceInterval(table, season.beg, last) });
  }
  return seasons;
}

/**
 * The data season by season, from the year of `begDatetime` or of the first valid row, whichever is later, for as long
 * as a season ends no later than `endDatetime` and the last valid row. A season includes both its ends, but not the
 * instant at which the next one begins. More than 10,000 years are refused.
 *
 * @example splitAnnually(flow, { begDatetime: "2000-10-01" }) // water years from October
 */
export function splitAnnually<Data extends TimeData>(data: Data, options: SplitOptions = {}): SeasonData<Data>[] {
  const where = "splitAnnually";
  checkOptions(where, options, { begDatetime: "anything", endDatetime: "anything" });
  const seasons = seasonsOf(tableOf(data, `${where}: data`), options.begDatetime, options.endDatetime, where);
  return seasons.map(({ beg, end, rows }) => ({ beg: new Date(beg), end: new Date(end), data: like(data, rows) }));
}
