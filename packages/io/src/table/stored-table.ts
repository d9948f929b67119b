// A table of any kind as its file holds it: after `select`, unsorted, and with columns that are read when asked for.
import { type Column, type Table, TesmoError, findColumn, isNumeric, show, suggest, take } from "@tesmo/core-series";
import type { Compression } from "@tesmo/files";
import type { CsvOptions } from "./csv-options.js";
import { unitOf } from "./header.js";
import { type Labels, labelsOfColumn } from "./labels.js";
import { selectRows } from "./select.js";

/** How a table was read, whether by guess or by option. Only a table in text has all of it. */
export interface Reading {
  compression?: Compression;
  encoding?: string;
  /** `" "` stands for runs of blanks. */
  delimiter?: string;
  decimal?: string;
  thousands?: string;
  /** Lines count from 1. */
  headerLine?: number;
  firstLine?: number;
  timeFields?: string[];
  /** For people to read: it need not be a value of the option. */
  timeFormat?: string;
  /** Where the zone came from, in words. */
  zoneOrigin?: string;
  /** The codes for no value that its title declares. */
  declaredCodes?: number[];
  /** Release 0.1.0 gave other times or values. */
  isNew?: boolean;
}

export interface StoredTable {
  /** Names it in messages. */
  readonly source: string;
  /** In the order of the file. */
  readonly time: Float64Array;
  readonly zone: string;
  /** All columns but the time's and those that `select` names. */
  readonly names: readonly string[];
  /** Those that `select` names. They can still be asked for. */
  readonly selected: readonly string[];
  /** Throws on an unknown name. */
  column(name: string): Column;
  labels(name: string): Labels;
  /** A column's first cell that is not empty. */
  example(name: string): string;
  /** The file says that a column is text, so numbers in it are no surprise. */
  isDeclaredText(name: string): boolean;
  unit(name: string): string | undefined;
  /** What the file calls a column: a second column `A` has the name `A.1`. */
  writtenName(name: string): string;
  /** Some of it is known only once the columns are read. */
  reading(): Reading;
}

export const unknownColumn = (source: string, name: string, names: readonly string[]): TesmoError =>
  new TesmoError("UNKNOWN_COLUMN", `${source} has no column ${show(name)}. ${suggest(name, names)}`);

/** A table whose columns have their types already. Its rows may be in any order. */
export function storedColumns(
  source: string,
  table: Table,
  select: CsvOptions["select"] = {},
  reading: Reading = {},
): StoredTable {
  function whole(name: string): Column {
    const position = findColumn(table, name);
    if (position < 0) throw unknownColumn(source, name, table.names);
    return table.columns[position];
  }
  const rows = selectRows({ source, names: table.names, labels: (name) => labelsOfColumn(whole(name)) }, select);
  const column = (name: string): Column => (rows ? take(whole(name), rows) : whole(name));
  return {
    source,
    time: rows ? take(table.time, rows) : table.time,
    zone: table.zone,
    names: table.names.filter((name) => !Object.hasOwn(select, name)),
    selected: Object.keys(select),
    column,
    labels: (name) => labelsOfColumn(column(name)),
    example(name) {
      const cells = whole(name);
      return String((isNumeric(cells) ? cells.find((value) => !Number.isNaN(value)) : cells.find(Boolean)) ?? "");
    },
    isDeclaredText: (name) => !isNumeric(whole(name)),
    unit: (name) => unitOf(name),
    writtenName: (name) => name,
    reading: () => reading,
  };
}
