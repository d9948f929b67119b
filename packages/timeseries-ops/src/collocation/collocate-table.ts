import {
  type Column,
  type Table,
  TesmoError,
  columnPosition,
  dropRepeatedTimes,
  filterRows,
  isMissing,
  isNumeric,
  mapColumns,
  numericColumn,
  take,
  toFloat64,
} from "@tesmo/core-series";
import { windowMeans } from "../windows/slide.js";
import { timeWindows } from "../windows/windows.js";
import { nearestRows } from "./nearest-rows.js";

/** How one record is brought onto another's times. */
export interface MatchOptions {
  /**
   * `"nearest"` (the default) takes the whole nearest row in reach, even if it is NaN, and the later one on a tie.
   * `"mean"` takes each column's mean over the rows in reach, skipping NaN.
   */
  method?: "nearest" | "mean";
  /** Keeps only the first row of each time, on both sides. `"nearest"` always does so. Default false. */
  dropduplicates?: boolean;
  /** An entry for each row of the other record, or the name of one of its columns. All but 0 and `false` mean invalid. */
  flag?: string | ArrayLike<number | boolean>;
  /** Fills from the invalid rows what the valid ones leave missing. Default false. */
  useInvalid?: boolean;
}

export const dropsRepeats = ({ method, dropduplicates }: MatchOptions): boolean =>
  method !== "mean" || !!dropduplicates;

function readFlags(other: Table, flag: NonNullable<MatchOptions["flag"]>, where: string): Float64Array {
  if (typeof flag === "string") return numericColumn(other, columnPosition(other, flag, `${where}: flag`), where);
  const flags = toFloat64(flag, `${where}: flag`);
  if (flags.length === other.time.length) return flags;
  throw new TesmoError("LENGTH_MISMATCH", `${where}: flag has ${flags.length} entries for ${other.time.length} rows`);
}

function withFallback(first: Column, fallback: Column): Column {
  if (isNumeric(first)) return first.map((value, row) => (isMissing(value) ? (fallback[row] as number) : value));
  return first.map((text, row) => text || (fallback[row] as string));
}

/** The columns of `other` at the given times, in its own zone. `reach` is the window's half width in milliseconds. */
export function collocateTable(
  time: Float64Array,
  other: Table,
  reach: number,
  options: MatchOptions,
  where: string,
): Table {
  const match = (source: Table): Table => {
    if (options.method === "mean") {
      const windows = timeWindows(source.time, time, reach, reach);
      return {
        ...mapColumns(source, `${where}, with the method "mean",`, (values) => windowMeans(values, windows)),
        time,
      };
    }
    const rows = nearestRows(source.time, time, reach);
    return { ...source, time, columns: source.columns.map((column) => take(column, rows)) };
  };
  if (options.flag === undefined) return match(options.dropduplicates ? dropRepeatedTimes(other) : other);

  const flags = readFlags(other, options.flag, where);
  const counts = (row: number): boolean => !dropsRepeats(options) || other.time[row] !== other.time[row - 1];
  const matchThose = (valid: boolean): Table =>
    match(filterRows(other, (row) => counts(row) && (flags[row] === 0) === valid));
  const fromValid = matchThose(true);
  if (!options.useInvalid) return fromValid;
  const fromInvalid = matchThose(false);
  return { ...fromValid, columns: fromValid.columns.map((column, i) => withFallback(column, fromInvalid.columns[i])) };
}
