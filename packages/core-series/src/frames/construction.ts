import { TesmoError, show } from "../errors.js";
import { checkOptions } from "../options.js";
import { checkedZone } from "../time/clock.js";
import { toInstants } from "../time/instants.js";
import { toColumn } from "./column.js";
import { type DataFrame, type Series, contentsOf, isSeries } from "./danfo.js";
import { type Table, checkDistinctNames, columnPosition, sortByTime } from "./table.js";

/** Where a plain danfo object has its times. */
export interface FromDanfoOptions {
  /** The column that holds them. By default the index, or if that only counts the rows, the column `time`. */
  time?: string;
  /** The zone of the result, and of ISO times without an offset. Default `"UTC"`. */
  zone?: string;
}

/** Checks and copies a caller's arrays, and sorts the rows by time. */
export function buildTable(
  where: string,
  times: ArrayLike<unknown>,
  entries: readonly (readonly [string, ArrayLike<unknown>])[],
  zone = "UTC",
): Table {
  zone = checkedZone(zone);
  const time = toInstants(times, `${where}: time`, zone);
  const names = entries.map(([name]) => name);
  checkDistinctNames(names, where);
  const columns = entries.map(([name, values]) => {
    const what = `${where}: column ${show(name)}`;
    const column = toColumn(isSeries(values) ? values.values : values, what);
    if (column.length === time.length) return column;
    throw new TesmoError("LENGTH_MISMATCH", `${what} has ${column.length} values for ${time.length} times`);
  });
  return sortByTime({ time, zone, names, columns });
}

export function tableFromDanfo(where: string, data: Series | DataFrame, options: FromDanfoOptions): Table {
  checkOptions(where, options, { time: "text", zone: "text" });
  const { index, names, columns } = contentsOf(data);
  const entries = names.map((name, i) => [name, columns[i]] as const);
  const onlyCountsRows = index.every((label, row) => label === row);
  // toDanfo adds underscores to `time` until no other column has that name, so the longest such name holds the times.
  const timeNames = onlyCountsRows ? names.filter((name) => /^time_*$/.test(name)) : [];
  const timeName = options.time ?? timeNames.sort().at(-1);
  if (timeName !== undefined) {
    const position = columnPosition({ names }, timeName, where);
    return buildTable(where, columns[position], entries.toSpliced(position, 1), options.zone);
  }
  // Row numbers, even those left by a filter or a sort, would pass for the first moments of 1970.
  if (index.length > 0 && index.every((label) => typeof label === "number" && label >= 0 && label < 1e7)) {
    throw new TesmoError("INVALID_DATA", `${where}: the index holds row numbers; name the times' column with { time }`);
  }
  return buildTable(where, index, entries, options.zone);
}
