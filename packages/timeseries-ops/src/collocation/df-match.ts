// pytesmo's older matching functions. They settle ties and repeated times otherwise than temporalCollocation does.
import {
  DAY,
  type Duration,
  type Table,
  type TimeData,
  type TimeFrame,
  checkOptions,
  dropMissing,
  filterRows,
  frameOf,
  sideBySide,
  tableOf,
  take,
  toMilliseconds,
} from "@tesmo/core-series";
import { nearestRows } from "./nearest-rows.js";

/** The options of {@link matching}. */
export interface MatchingOptions {
  /** The half width. Default no limit. */
  window?: Duration;
  /** Leaves out one edge: `"<="` keeps −window < distance ≤ window, and `">="` keeps −window ≤ distance < window. */
  asymWindow?: "<=" | ">=";
}

/** The options of {@link dfMatch}. */
export interface DfMatchOptions extends MatchingOptions {
  /** Drops the unmatched rows. Default false. */
  dropna?: boolean;
  /** Drops them too, and of the reference rows that share a match keeps only the nearest. Default false. */
  dropduplicates?: boolean;
}

const RULES = { window: "a duration", asymWindow: ["<=", ">="] } as const;

/** `other` at every one of the times, with the matched rows' own times. */
function match(reference: Table, other: TimeData, options: DfMatchOptions, where: string) {
  const { time } = reference;
  const source = tableOf(other, `${where}: other`);
  const reach = options.window === undefined ? Infinity : toMilliseconds(options.window, `${where}: window`);
  const rows = nearestRows(source.time, time, reach, "earlier");
  const offset = (i: number): number => source.time[rows[i]] - time[i];
  const openEdge = options.asymWindow && (options.asymWindow === "<=" ? -reach : reach);
  // The last reference row that kept its match.
  let holder = -1;
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] >= 0 && offset(i) === openEdge) rows[i] = -1;
    if (rows[i] < 0) continue;
    const isContested = options.dropduplicates && holder >= 0 && rows[holder] === rows[i];
    if (isContested && Math.abs(offset(i)) >= Math.abs(offset(holder))) {
      rows[i] = -1;
      continue;
    }
    if (isContested) rows[holder] = -1;
    holder = i;
  }
  const table: Table = {
    ...reference,
    names: source.names,
    columns: source.columns.map((column) => take(column, rows)),
  };
  return { table, matchedTime: take(source.time, rows) };
}

/**
 * For every reference row, the nearest row of each of `others`: the earlier on a tie, the first of equal times.
 *
 * @returns For each, a frame of `distance` (days, other minus reference), its columns, and `index` (the matched time).
 */
export function dfMatch(reference: TimeData, others: TimeData, options?: DfMatchOptions): TimeFrame;
export function dfMatch(reference: TimeData, others: TimeData[], options?: DfMatchOptions): TimeFrame[];
export function dfMatch(reference: TimeData, others: TimeData | TimeData[], options: DfMatchOptions = {}) {
  checkOptions("dfMatch", options, { ...RULES, dropna: "true or false", dropduplicates: "true or false" });
  const own = tableOf(reference, "dfMatch: reference");
  const matchOne = (other: TimeData): TimeFrame => {
    const { table, matchedTime } = match(own, other, options, "dfMatch");
    const distance = matchedTime.map((instant, row) => (instant - own.time[row]) / DAY);
    const alone = (name: string, column: Float64Array): Table => ({ ...own, names: [name], columns: [column] });
    const result = sideBySide([alone("distance", distance), table, alone("index", matchedTime)], "dfMatch");
    const dropsUnmatched = options.dropna || options.dropduplicates;
    return frameOf(dropsUnmatched ? filterRows(result, (row) => !Number.isNaN(distance[row])) : result);
  };
  return Array.isArray(others) ? others.map(matchOne) : matchOne(others);
}

/**
 * The reference's columns and those of `others` side by side, matched as by {@link dfMatch} with `dropduplicates`, so
 * that no row serves twice. Rows with a missing value are dropped.
 */
export function matching(reference: TimeData, others: TimeData | TimeData[], options: MatchingOptions = {}): TimeFrame {
  checkOptions("matching", options, RULES);
  const own = tableOf(reference, "matching: reference");
  const matched = [others]
    .flat()
    .map((other) => match(own, other, { ...options, dropduplicates: true }, "matching").table);
  return frameOf(dropMissing(sideBySide([own, ...matched], "matching"), "any"));
}
