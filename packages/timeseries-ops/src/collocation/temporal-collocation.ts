import {
  DAY,
  type Duration,
  type Instant,
  type Table,
  type TimeData,
  type TimeFrame,
  checkArgument,
  checkOptions,
  dropMissing,
  dropRepeatedTimes,
  frameOf,
  isTimeData,
  like,
  numericColumn,
  rowsWithValues,
  sideBySide,
  tableOf,
  toInstants,
  toMilliseconds,
  warn,
} from "@tesmo/core-series";
import { type MatchOptions, collocateTable, dropsRepeats } from "./collocate-table.js";

interface SharedOptions extends MatchOptions {
  /** Drops the rows in which every collocated column is missing. Default false. */
  dropna?: boolean;
  /** Warns if some column has no match at all. Default false. */
  checkna?: boolean;
}

/** The options of {@link temporalCollocation}. */
export interface CollocationOptions extends SharedOptions {
  /** With `"nearest"`, adds `index_other`: the matched row's time in epoch milliseconds. Default false. */
  returnIndex?: boolean;
  /** With `"nearest"`, adds `index_other` and `distance_other`: that time minus the reference's, in days. */
  returnDistance?: boolean;
}

/** The options of {@link combinedTemporalCollocation}. */
export interface CombinedCollocationOptions extends SharedOptions {
  /** Last step: `"any"` or `true` drops rows with a missing value, `"all"` rows with nothing else. Default false. */
  combinedDropna?: boolean | "any" | "all";
  /** Puts the reference's own columns first, and keeps all its rows unless `dropduplicates`. Default false. */
  addRefData?: boolean;
}

const SHARED_RULES = {
  method: ["nearest", "mean"],
  dropduplicates: "true or false",
  flag: "anything",
  useInvalid: "true or false",
  dropna: "true or false",
  checkna: "true or false",
} as const;

/** Bare times take the zone of the data that is matched onto them. */
function referenceTable(reference: TimeData | ArrayLike<Instant>, zone: string, where: string): Table {
  if (isTimeData(reference)) return tableOf(reference);
  return { time: toInstants(reference, `${where}: reference`, zone).sort(), zone, names: [], columns: [] };
}

function warnOfNoMatch({ time, names, columns }: Table, where: string): void {
  const unmatched = names.filter((_, i) => rowsWithValues([columns[i]], time.length, 1).length === 0);
  if (time.length > 0 && unmatched.length > 0) warn(`${where}: no match at any time for ${unmatched.join(", ")}`);
}

/**
 * The values of `other` at the reference's times, in the reference's zone. A time without a match gets NaN.
 *
 * @param window The half width: a row is in reach if it is at most this far away, before or after.
 * @returns The type of `other`, or a frame if columns were added.
 * @example temporalCollocation(overpasses, station, "1h")
 */
export function temporalCollocation<Other extends TimeData>(
  reference: TimeData | ArrayLike<Instant>,
  other: Other,
  window: Duration,
  options?: CollocationOptions & { returnIndex?: false; returnDistance?: false },
): Other;
export function temporalCollocation(
  reference: TimeData | ArrayLike<Instant>,
  other: TimeData,
  window: Duration,
  options: CollocationOptions & { method?: "nearest" } & ({ returnIndex: true } | { returnDistance: true }),
): TimeFrame;
export function temporalCollocation(
  reference: TimeData | ArrayLike<Instant>,
  other: TimeData,
  window: Duration,
  options?: CollocationOptions,
): TimeData;
export function temporalCollocation(
  reference: TimeData | ArrayLike<Instant>,
  other: TimeData,
  window: Duration,
  options: CollocationOptions = {},
): TimeData {
  const where = "temporalCollocation";
  checkOptions(where, options, { ...SHARED_RULES, returnIndex: "true or false", returnDistance: "true or false" });
  const reach = toMilliseconds(window, `${where}: window`);
  let source = tableOf(other, `${where}: other`);
  const given = referenceTable(reference, source.zone, where);
  const { time, zone } = dropsRepeats(options) ? dropRepeatedTimes(given) : given;

  const addsIndex = options.method !== "mean" && (options.returnIndex || options.returnDistance);
  const adding = (table: Table, name: string, column: Float64Array): Table =>
    sideBySide([table, { ...table, names: [name], columns: [column] }], where);
  if (addsIndex) source = adding(source, "index_other", source.time);
  let result: Table = { ...collocateTable(time, source, reach, options, where), zone };
  if (addsIndex && options.returnDistance) {
    const distance = numericColumn(result, "index_other", where).map((instant, row) => (instant - time[row]) / DAY);
    result = adding(result, "distance_other", distance);
  }
  if (options.checkna) warnOfNoMatch(result, where);
  if (options.dropna) result = dropMissing(result, "all");
  return addsIndex ? frameOf(result) : like(other, result);
}

/**
 * Collocates each of `others` as {@link temporalCollocation} does, and sets their columns side by side in that order.
 * Two columns of one name throw.
 */
export function combinedTemporalCollocation(
  reference: TimeData | ArrayLike<Instant>,
  others: readonly TimeData[],
  window: Duration,
  options: CombinedCollocationOptions = {},
): TimeFrame {
  return collocateAll("combinedTemporalCollocation", reference, others, window, options);
}

export function collocateAll(
  where: string,
  reference: TimeData | ArrayLike<Instant>,
  others: readonly TimeData[],
  window: Duration,
  options: CombinedCollocationOptions,
): TimeFrame {
  checkOptions(where, options, {
    ...SHARED_RULES,
    combinedDropna: [true, false, "any", "all"],
    addRefData: "true or false",
  });
  checkArgument(where, "others", others, "a list");
  const reach = toMilliseconds(window, `${where}: window`);
  const sources = others.map((other, i) => tableOf(other, `${where}: others[${i}]`));
  const given = referenceTable(reference, sources[0]?.zone ?? "UTC", where);
  const addsOwn = options.addRefData && isTimeData(reference);
  const own = (addsOwn ? options.dropduplicates : dropsRepeats(options)) ? dropRepeatedTimes(given) : given;

  const matched = sources.map((source) => collocateTable(own.time, source, reach, options, where));
  if (options.checkna) for (const table of matched) warnOfNoMatch(table, where);
  let result = sideBySide([addsOwn ? own : { ...own, names: [], columns: [] }, ...matched], where);
  if (options.dropna && !addsOwn) result = dropMissing(result, "all");
  if (options.combinedDropna) result = dropMissing(result, options.combinedDropna === "all" ? "all" : "any");
  return frameOf(result);
}
