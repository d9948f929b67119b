import { setImmediate } from "node:timers/promises";
import type { ColumnChunk, FileMetaData, RowGroup, SchemaElement } from "hyparquet";
import {
  type Column,
  DAY,
  TesmoError,
  explained,
  groupBy,
  loadingWasm,
  namesOf,
  show,
  suggest,
  warn,
} from "@tesmo/core-series";
import { checkSize, readBytes } from "@tesmo/files";
import { hasClockName } from "../table/clock-field.js";
import { checkPages } from "./check-pages.js";
import { PandasNotes } from "./pandas-notes.js";

const MAX_BYTES = 2 ** 30;
const SNAPPY = { name: "the Snappy library", bytes: [2 ** 20, 2 ** 32] } as const;
const MAX_CELLS = 100_000_000;
/** Reading waits for nothing, so it must pause now and then for a signal such as Ctrl-C to be heard. */
const MS_BETWEEN_PAUSES = 50;

/** A column of a Parquet file. */
export interface Field {
  name: string;
  /** Instants and wall times (dates, and timestamps without a zone) are read as milliseconds. */
  kind: "instant" | "wall" | "text" | "number";
  /** For a time of day, which is read as the count that is stored: the milliseconds in one of its units. */
  clockUnit?: number;
  /** It holds lists or records, and cannot be read. */
  isNested: boolean;
}

export interface ParquetFile {
  fields: Field[];
  pandas: PandasNotes;
  /** Throws on an unknown name. */
  field(name: string): Field;
  read(name: string): Promise<Column>;
}

function kindOf(element: SchemaElement, pandas: PandasNotes): Field["kind"] {
  const { name, type, converted_type: converted, logical_type: logical } = element;
  if (logical?.type === "TIMESTAMP") return logical.isAdjustedToUTC ? "instant" : "wall";
  // The older types cannot say that a time has no zone, so only pandas' notes do.
  if (converted?.startsWith("TIMESTAMP") || type === "INT96") return pandas.isWithoutZone(name) ? "wall" : "instant";
  if (converted === "DATE" || logical?.type === "DATE") return "wall";
  const isNumber = converted === "DECIMAL" || logical?.type === "DECIMAL" || logical?.type === "FLOAT16";
  return type?.endsWith("BYTE_ARRAY") && !isNumber ? "text" : "number";
}

function clockUnitOf({ converted_type: converted, logical_type: logical }: SchemaElement): number | undefined {
  const unit = logical?.type === "TIME" ? logical.unit : /^TIME_(.*)/.exec(converted ?? "")?.[1];
  return unit === undefined ? undefined : unit === "MILLIS" ? 1 : unit === "MICROS" ? 1e-3 : 1e-6;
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

/** The part of a column that lies in one group of rows. */
interface Piece {
  group: RowGroup;
  chunk: ColumnChunk;
}

/**
 * The metadata of a file that would hold nothing but one piece. At each call the library goes through all the columns
 * and groups that it is told of. It also uses names as keys of objects, so it is not told the real one.
 */
function metadataOfPiece(whole: FileMetaData, element: SchemaElement, { group, chunk }: Piece): FileMetaData {
  const name = "column";
  const columns = [{ ...chunk, meta_data: { ...chunk.meta_data!, path_in_schema: [name] } }];
  return {
    ...whole,
    schema: [
      { ...whole.schema[0], num_children: 1 },
      { ...element, name },
    ],
    num_rows: group.num_rows,
    row_groups: [{ ...group, columns }],
  };
}

/** Reads a Parquet file's list of columns, and then each column on demand. */
export async function openParquet(path: string): Promise<ParquetFile> {
  const file = new Uint8Array(await readBytes(path, MAX_BYTES)).buffer;
  const { parquetMetadata, parquetRead, parquetSchema } = await import("hyparquet");
  const { compressors } = await loadingWasm(SNAPPY, () => import("hyparquet-compressors"));
  return naming(path, () => {
    const metadata = parquetMetadata(file);
    const { children } = parquetSchema(metadata);
    const rows = Number(metadata.num_rows);
    const unpacked = metadata.row_groups.reduce((total, group) => total + Number(group.total_byte_size), 0);
    checkSize(`${path}, unpacked,`, unpacked, MAX_BYTES);
    if (rows * children.length > MAX_CELLS) {
      throw new TesmoError("LIMIT_EXCEEDED", `${path} has more than ${MAX_CELLS / 1e6} million cells; split it`);
    }
    const pandas = new PandasNotes(metadata.key_value_metadata?.find(({ key }) => key === "pandas")?.value);
    const fields = children.map(({ element, children: inner }) => ({
      name: element.name,
      kind: kindOf(element, pandas),
      clockUnit: clockUnitOf(element) ?? (hasClockName(element.name) ? pandas.spanUnitOf(element.name) : undefined),
      isNested: inner.length > 0 || element.repetition_type === "REPEATED",
    }));
    const positions = groupBy(fields.keys(), (position) => fields[position].name);
    const pieces = groupBy(
      metadata.row_groups.flatMap((group) => group.columns.map((chunk) => ({ group, chunk }))),
      ({ chunk }) => chunk.meta_data?.path_in_schema[0],
    );
    let lastPause = performance.now();

    function positionOf(name: string): number {
      const found = positions.get(name);
      if (!found) {
        const hint = suggest(name, namesOf(fields));
        throw new TesmoError("UNKNOWN_COLUMN", `${path} has no column ${show(name)}. ${hint}`);
      }
      if (found.length > 1) throw new TesmoError("FILE_UNREADABLE", `${path} has two columns named ${show(name)}`);
      return found[0];
    }

    /** A column's values as the library gives them, in runs of rows. */
    async function readRuns(element: SchemaElement): Promise<ArrayLike<unknown>[]> {
      const runs: ArrayLike<unknown>[] = [];
      const onChunk = ({ columnData }: { columnData: ArrayLike<unknown> }): void => void runs.push(columnData);
      for (const piece of pieces.get(element.name) ?? []) {
        await checkPages(file, piece.chunk.meta_data!);
        await parquetRead({ file, metadata: metadataOfPiece(metadata, element, piece), compressors, parsers, onChunk });
        if (performance.now() - lastPause > MS_BETWEEN_PAUSES) lastPause = await setImmediate(performance.now());
      }
      return runs;
    }

    async function read(name: string): Promise<Column> {
      const position = positionOf(name);
      if (fields[position].isNested) {
        throw new TesmoError(
          "FILE_UNREADABLE",
          `${path}: ${show(name)} holds lists or records; set columns without it`,
        );
      }
      const runs = await readRuns(children[position].element);
      const found = runs.reduce((total, run) => total + run.length, 0);
      if (found !== rows) throw new Error(`${show(name)} has ${found} of ${rows} rows`);
      const column = fields[position].kind === "text" ? new Array<string>(rows) : new Float64Array(rows);
      const convert = Array.isArray(column) ? textOf : numberReader(`${path}: ${show(name)}`);
      let row = 0;
      for (const run of runs) for (let i = 0; i < run.length; i++) column[row++] = convert(run[i]);
      return column;
    }

    return {
      fields,
      pandas,
      field: (name) => fields[positionOf(name)],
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

function textOf(value: unknown): string {
  if (typeof value === "string" || value == null) return value ?? "";
  // Text of a fixed length is filled with zeros.
  if (ArrayBuffer.isView(value))
    return Buffer.from(value as Uint8Array)
      .toString()
      .replace(/\0/g, "");
  return JSON.stringify(value);
}
