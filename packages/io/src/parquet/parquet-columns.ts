// A Parquet file's columns, with their own types or spelled out for the rules of a table in text.
import { type Column, DAY, LAST_INSTANT, isNumeric, isoWriter } from "@tesmo/core-series";
import { hasRole } from "../table/roles.js";
import type { Wishes } from "../table/stored-cells.js";
import type { StoredTable } from "../table/stored-table.js";
import { storedGrid } from "../typed/grid.js";
import type { ParquetOptions } from "../typed/table-options.js";
import type { Field, ParquetFile } from "./parquet-file.js";

const ROW_NUMBERS = /^__index_level_\d+__$/;

export const isTime = ({ kind }: Field): boolean => kind === "instant" || kind === "wall";

/** Without the row numbers that pandas stores. */
export const namesOf = ({ fields }: ParquetFile): string[] =>
  fields.map(({ name }) => name).filter((name) => !ROW_NUMBERS.test(name));

/** Columns by name, with times as ISO text. One beyond any date, as databases write for "no end", is missing. */
export async function readColumns(file: ParquetFile, names: readonly string[]): Promise<Column[]> {
  const iso = isoWriter("UTC");
  const columns: Column[] = [];
  for (const name of names) {
    const column = await file.read(name);
    const field = file.field(name);
    const spell = (time: number): string =>
      field.kind === "instant" ? iso(time) : iso(time).replace(/(T00:00:00\.000)?Z$/, "");
    const isSpelled = isTime(field) && isNumeric(column);
    columns.push(
      isSpelled ? Array.from(column, (time) => (Math.abs(time) <= LAST_INSTANT ? spell(time) : "")) : column,
    );
  }
  return columns;
}

/** The columns that the caller asks for by name. */
export const askedFor = ({ columns = [] }: ParquetOptions, { named = [] }: Wishes): string[] => [...columns, ...named];

/** Some columns, read as a table in text would be. Times of day are spelled out, unless they are asked for as columns. */
export async function readAsText(
  source: string,
  file: ParquetFile,
  names: string[],
  options: ParquetOptions,
  wishes: Wishes,
): Promise<StoredTable> {
  const iso = isoWriter("UTC");
  const asked = askedFor(options, wishes);
  const columns = (await readColumns(file, names)).map((column, i) => {
    const { clockUnit } = file.field(names[i]);
    if (clockUnit === undefined || !isNumeric(column) || asked.includes(names[i])) return column;
    const isOfDay = (time: number): boolean => time >= 0 && time < DAY;
    const spell = (time: number): string =>
      isOfDay(time) ? iso(time).slice(11, 23) : time === DAY ? "24:00" : `${time} ms`;
    return Array.from(column, (count) => (Number.isNaN(count) ? "" : spell(count * clockUnit)));
  });
  const rows = Array.from({ length: columns[0]?.length ?? 0 }, (_, row) => columns.map((column) => column[row]));
  return storedGrid(source, [names, ...rows], { ...options, decimal: ".", header: true }, wishes, "records");
}

/** Whether a column's name says that it may place a row or tell its series. */
export const mayBeKey = ({ name, kind, isNested }: Field): boolean =>
  !isNested &&
  (hasRole(name, "station", "possibleStation", "lon", "lat", "series") ||
    (kind === "text" && /geo|wkt|point/i.test(name)));
