// What is kept of a stored table once its columns are read, and the checks that every reader of tables makes of it.
import { type Table, filterRows, firstRepeat, selectColumns, sortByTime, warn } from "@tesmo/core-series";
import { warnOfCodes } from "./code-warnings.js";
import type { CsvOptions } from "./csv-options.js";
import { keyColumns } from "./keys.js";
import { type Repeats, findRepeats } from "./repeated-times.js";
import { hasRole } from "./roles.js";
import type { Wishes } from "./stored-cells.js";
import type { Reading, StoredTable } from "./stored-table.js";

/** What a study does with a table, which decides what is worth a warning. */
export interface TableUse extends Wishes {
  /** The columns whose codes matter. Default: all that are read. */
  readonly used?: readonly string[];
  /** Gives the test of the rows that will be kept, or nothing if it does not fit the table. */
  readonly keep?: (table: Table) => ((row: number) => boolean) | undefined;
  /** The rows' true times come from columns, so equal stamps alone are no fault. */
  readonly movesTimes?: boolean;
}

/** The columns of a table that are asked for, and its keys. Its rows are in the order of the file. */
export interface Part extends Table {
  readonly source: string;
  /** The columns that the caller gets. */
  readonly shown: readonly string[];
  readonly keys: readonly string[];
  readonly units: Readonly<Record<string, string>>;
  readonly reading: Reading;
}

/** Reads the columns `shown`, and the keys but for those in `settled`, and warns of codes for no value. */
export function partOf(
  stored: StoredTable,
  shown: readonly string[],
  options: Pick<CsvOptions, "columns" | "missing">,
  use: TableUse = {},
  settled: readonly string[] = [],
): Part {
  const { source, time, zone } = stored;
  const keys = keyColumns(stored, use.values ?? options.columns, use.station).filter((key) => !settled.includes(key));
  const names = [...new Set([...shown, ...keys])];
  const table = { time, zone, names, columns: names.map((name) => stored.column(name)) };

  const used = new Set(use.used);
  const matters = shown.some((name) => used.has(name)) ? (name: string) => used.has(name) : () => true;
  // The longitude −99.5 and the station 9999 are no codes.
  const places = new Set(keys.filter((key) => !hasRole(key, "series")));
  const checked = shown.filter((name) => matters(name) && !places.has(name) && !stored.isDeclaredText(name));
  warnOfCodes(source, selectColumns(table, checked, source), options.missing);
  const units = shown.map((name) => [name, stored.unit(name)]).filter(([, unit]) => unit !== undefined);
  return {
    ...table,
    source,
    shown,
    keys,
    units: Object.fromEntries(units) as Part["units"],
    reading: stored.reading(),
  };
}

/** What is wrong with the times of the rows that will be used, if anything. `table` is sorted, and has the `keys`. */
export function repeatsInUse(table: Table, keys: readonly string[], use: TableUse = {}): Repeats | undefined {
  if (firstRepeat(table.time) < 0) return undefined;
  const isKept = use.keep?.(table);
  if (use.keep && !isKept) return undefined;
  const repeats = findRepeats(isKept ? filterRows(table, isKept) : table, keys, use.station);
  return use.movesTimes && !repeats?.key ? undefined : repeats;
}

/** The table as one series, sorted by time, with a warning if its times are repeated. */
export function wholeTable(
  stored: StoredTable,
  options: Pick<CsvOptions, "columns" | "missing">,
  use?: TableUse,
): Table {
  const { source, time, zone, names, columns, shown, keys } = partOf(
    stored,
    [...new Set(options.columns ?? stored.names)],
    options,
    use,
  );
  const table = sortByTime({ time, zone, names, columns });
  const repeats = repeatsInUse(table, keys, use);
  if (repeats) warn(`${source}: ${repeats.problem}`);
  return selectColumns(table, shown, source);
}
