import { writeFile } from "node:fs/promises";
import type { SchemaElement } from "hyparquet-writer";
import {
  type DataFrame,
  type Series,
  checkDistinctNames,
  checkOptions,
  freeColumnName,
  isMissing,
  isNumeric,
} from "@tesmo/core-series";
import { pathOf, writeAtomically } from "@tesmo/files";
import { type Rows, TIME_HEADER, rowsToWrite } from "./rows-to-write.js";

/** How `toParquet` writes. */
export interface ToParquetOptions {
  /** Rows of the data to leave out at the start. Default 0. */
  startRow?: number;
}

const NUMBER = { type: "DOUBLE", repetition_type: "OPTIONAL" } as const;
const TEXT = { type: "BYTE_ARRAY", converted_type: "UTF8", repetition_type: "OPTIONAL" } as const;
const TIME = {
  type: "INT64",
  converted_type: "TIMESTAMP_MILLIS",
  logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS" },
  repetition_type: "REQUIRED",
} as const;

/** Parquet has no place for a zone. pandas keeps it, and the name of the index, in this form. */
function pandasNotes({ names, columns, zone }: Rows, timeName: string): string {
  const note = (name: string, pandasType: string, numpyType: string, metadata: object | null = null): object => ({
    name,
    field_name: name,
    pandas_type: pandasType,
    numpy_type: numpyType,
    metadata,
  });
  return JSON.stringify({
    index_columns: [timeName],
    column_indexes: [],
    columns: [
      note(timeName, "datetimetz", "datetime64[ns]", { timezone: zone }),
      ...names.map((name, i) =>
        isNumeric(columns[i]) ? note(name, "float64", "float64") : note(name, "unicode", "object"),
      ),
    ],
  });
}

/**
 * Writes a series or frame as Parquet, compressed by Snappy: times as UTC milliseconds in a first column `Date`,
 * numbers as doubles, and missing values as nulls. The zone is noted for `readParquet` and pandas. Missing folders
 * are made, and a file is replaced only once the new one is whole.
 */
export async function toParquet(data: Series | DataFrame, path: string, options: ToParquetOptions = {}): Promise<void> {
  const where = "toParquet";
  const file = pathOf(where, path);
  const rows = rowsToWrite(where, data, checkOptions(where, options, { startRow: "an integer from 0" }).startRow);
  const { time, names, columns } = rows;
  checkDistinctNames(names, where);
  const timeName = freeColumnName(TIME_HEADER, names);
  const fields: { element: SchemaElement; data: unknown[] }[] = names.map((name, i) => ({
    element: { name, ...(isNumeric(columns[i]) ? NUMBER : TEXT) },
    data: Array.from<unknown, unknown>(columns[i], (value) => (isMissing(value) ? null : value)),
  }));
  if (time)
    fields.unshift({ element: { name: timeName, ...TIME }, data: Array.from(time, (t) => BigInt(Math.round(t))) });
  const { parquetWriteBuffer } = await import("hyparquet-writer");
  await writeAtomically(file, (temporary) => {
    const bytes = parquetWriteBuffer({
      schema: [{ name: "root", num_children: fields.length }, ...fields.map(({ element }) => element)],
      columnData: fields.map(({ element, data }) => ({ name: element.name, data })),
      kvMetadata: time && [{ key: "pandas", value: pandasNotes(rows, timeName) }],
    });
    return writeFile(temporary, new Uint8Array(bytes));
  });
}
