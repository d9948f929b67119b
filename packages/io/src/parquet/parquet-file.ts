import type { SchemaElement } from "hyparquet";
import { type Column, DAY, TesmoError, explained, namesOf, show, suggest, warn } from "@tesmo/core-series";
import { checkSize, readBytes } from "@tesmo/files";
import { checkPages } from "./check-pages.js";

const MAX_BYTES = 2 ** 30;
const MAX_CELLS = 100_000_000;

/** A column of a Parquet file. */
export interface Field {
  name: string;
  /** Instants and wall times (dates, and timestamps without a zone) are read as milliseconds. */
  kind: "instant" | "wall" | "text" | "number";
}

/** What pandas notes of a frame in a file's metadata. */
export interface PandasNotes {
  index_columns?: unknown[];
  columns?: { field_name?: string; metadata?: { timezone?: string } | null }[];
}

export interface ParquetFile {
  fields: Field[];
  pandas: PandasNotes;
  read(name: string): Promise<Column>;
}

function kindOf({ type, converted_type: converted, logical_type: logical }: SchemaElement): Field["kind"] {
  if (logical?.type === "TIMESTAMP") return logical.isAdjustedToUTC ? "instant" : "wall";
  if (converted?.startsWith("TIMESTAMP") || type === "INT96") return "instant";
  if (converted === "DATE") return "wall";
  return (type === "BYTE_ARRAY" && converted !== "DECIMAL") || logical?.type === "UUID" ? "text" : "number";
}

const parsers = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (micros: bigint) => Math.round(Number(micros) / 1000),
  timestampFromNanoseconds: (nanos: bigint) => Math.round(Number(nanos / 1000n) / 1000),
  dateFromDays: (days: number) => days * DAY,
};

async function naming<T>(path: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    throw explained("FILE_UNREADABLE", `${path} is damaged or not Parquet`, cause);
  }
}

/** Reads a Parquet file's list of columns, and then each column on demand. */
export async function openParquet(path: string): Promise<ParquetFile> {
  const file = new Uint8Array(await readBytes(path, MAX_BYTES)).buffer;
  const { parquetMetadata, parquetRead, parquetSchema } = await import("hyparquet");
  const { compressors } = await import("hyparquet-compressors");
  return naming(path, () => {
    const metadata = parquetMetadata(file);
    const { children } = parquetSchema(metadata);
    const rows = Number(metadata.num_rows);
    const unpacked = metadata.row_groups.reduce((total, group) => total + Number(group.total_byte_size), 0);
    checkSize(`${path}, unpacked,`, unpacked, MAX_BYTES);
    if (rows * children.length > MAX_CELLS) {
      throw new TesmoError("LIMIT_EXCEEDED", `${path} has more than ${MAX_CELLS / 1e6} million cells; split it`);
    }
    const fields = children.map(({ element }) => ({ name: element.name, kind: kindOf(element) }));

    async function read(name: string): Promise<Column> {
      const position = fields.findIndex((field) => field.name === name);
      if (position < 0) {
        const hint = suggest(name, namesOf(fields));
        throw new TesmoError("UNKNOWN_COLUMN", `${path} has no column ${show(name)}. ${hint}`);
      }
      if (children[position].children.length > 0 || children[position].element.repetition_type === "REPEATED") {
        throw new TesmoError(
          "FILE_UNREADABLE",
          `${path}: ${show(name)} holds lists or records; set columns without it`,
        );
      }
      for (const { meta_data: chunk } of metadata.row_groups.flatMap((group) => group.columns)) {
        if (chunk?.path_in_schema[0] === name) await checkPages(file, chunk);
      }
      const chunks: { columnData: ArrayLike<unknown>; rowStart: number }[] = [];
      const onChunk = (chunk: (typeof chunks)[number]): void => void chunks.push(chunk);
      await parquetRead({ file, metadata, columns: [name], compressors, parsers, onChunk });
      const found = chunks.reduce((total, { columnData }) => total + columnData.length, 0);
      if (found !== rows) throw new Error(`${show(name)} has ${found} of ${rows} rows`);
      const column = fields[position].kind === "text" ? new Array<string>(rows) : new Float64Array(rows);
      const convert = Array.isArray(column) ? textOf : numberReader(`${path}: ${show(name)}`);
      for (const { columnData, rowStart } of chunks) {
        for (let i = 0; i < columnData.length; i++) column[rowStart + i] = convert(columnData[i]);
      }
      return column;
    }

    const notes = metadata.key_value_metadata?.find(({ key }) => key === "pandas")?.value ?? "{}";
    return {
      fields,
      pandas: (JSON.parse(notes) as PandasNotes | null) ?? {},
      read: (name) => naming(path, () => read(name)),
    };
  });
}

/** Turns a column's values into floats, and warns at the first integer that changes by it. */
function numberReader(place: string): (value: unknown) => number {
  let isExact = true;
  return (value) => {
    const number = Number(value ?? NaN);
    if (isExact && typeof value === "bigint" && !Number.isSafeInteger(number) && BigInt(number) !== value) {
      isExact = false;
      warn(`${place} has integers beyond 2⁵³, such as ${value}, which are rounded. Store them as text to keep them.`);
    }
    return number;
  };
}

const textOf = (value: unknown): string =>
  typeof value === "string" ? value : value == null ? "" : JSON.stringify(value);
