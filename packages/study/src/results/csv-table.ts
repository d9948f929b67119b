// A results table as a CSV file, written and read a batch at a time.
import { closeSync, openSync, readSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { StringDecoder } from "node:string_decoder";
import { TesmoError, isNumeric } from "@tesmo/core-series";
import { fileError } from "@tesmo/files";
import { csvField, csvLines, rowSpans, unguard } from "@tesmo/io";
import type { Batch, ColumnLayout, TableLayout } from "./layout.js";

/** Small enough for its text to be collected with the young objects. */
const CHUNK_BYTES = 2 ** 16;
const MOST_LINE_LENGTH = 2 ** 22;

const headerOf = (layout: TableLayout): string => `${layout.columns.map(({ name }) => csvField(name)).join(",")}\n`;

/** A table's text, in pieces of about `characters`: one batch of a table by time can be more than a string holds. */
export function* csvPieces(layout: TableLayout, batches: Iterable<Batch>, characters?: number): Generator<string> {
  const toIso = (instant: number): string => (Number.isNaN(instant) ? "" : new Date(instant).toISOString());
  yield headerOf(layout);
  for (const batch of batches) {
    for (const [from, to] of rowSpans(batch, characters)) {
      yield csvLines(
        batch.map((column, i) => {
          if (!isNumeric(column)) return column.slice(from, to);
          const part = column.subarray(from, to);
          return layout.columns[i].type === "time" ? Array.from(part, toIso) : part;
        }),
      );
    }
  }
}

export function writeCsvTable(path: string, layout: TableLayout, batches: Iterable<Batch>): Promise<void> {
  return writeFile(path, csvPieces(layout, batches));
}

function* chunksOf(path: string): Generator<string> {
  const file = openSync(path, "r");
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    const decoder = new StringDecoder();
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer))
      yield decoder.write(buffer.subarray(0, size));
  } finally {
    closeSync(file);
  }
}

/** A quoted field or a plain one, and the comma or line end after it. */
const FIELD = /(?:"([^"]*(?:""[^"]*)*)"|([^",\r\n]*))(,|\r?\n)/y;

/** Gives each whole line at the start of a text to `take`, as fields, and returns the rest of the text. */
function splitLines(text: string, take: (fields: string[]) => void): string {
  for (let start = 0; ;) {
    const end = text.indexOf("\n", start);
    if (end < 0) return text.slice(start);
    const line = text.slice(start, end);
    if (!line.includes('"') && !line.includes("\r")) {
      take(line.split(","));
      start = end + 1;
      continue;
    }
    const fields: string[] = [];
    FIELD.lastIndex = start;
    for (let hasMore = true; hasMore;) {
      const match = FIELD.exec(text);
      if (!match) return text.slice(start);
      fields.push(match[2] ?? match[1].replaceAll('""', '"'));
      hasMore = match[3] === ",";
    }
    start = FIELD.lastIndex;
    take(fields);
  }
}

function countLines(text: string): number {
  let count = 0;
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) count++;
  return count;
}

/** Reads back what {@link writeCsvTable} wrote. A file that has been cut or edited out of shape throws. */
export function* readCsvTable(path: string, { columns }: TableLayout): Generator<Batch> {
  let row = 0;
  const damaged = (what: string) =>
    new TesmoError("FILE_UNREADABLE", `${path} is not as tesmo wrote it: row ${row} ${what}`);

  function checkHeader(fields: string[]): void {
    const absent = columns.find(({ name }, i) => unguard(fields[i].replace(/^\uFEFF/, "")) !== name);
    if (absent) throw damaged(`lacks the column ${absent.name}`);
  }

  function numberOf(field: string, { name, type }: ColumnLayout): number {
    if (field === "") return NaN;
    const value = type === "time" ? Date.parse(unguard(field)) : Number(field);
    if (Number.isNaN(value)) throw damaged(`has no ${type} as its ${name}`);
    return value;
  }

  // Each line goes straight into the columns, so that its fields die young.
  function parse(text: string): { batch: Batch; rest: string } {
    const most = countLines(text);
    const batch = columns.map(({ type }) => (type === "text" ? ([] as string[]) : new Float64Array(most)));
    let rows = 0;
    const rest = splitLines(text, (fields) => {
      row++;
      if (fields.length !== columns.length) throw damaged(`has ${fields.length} of ${columns.length} fields`);
      if (row === 1) return checkHeader(fields);
      for (let i = 0; i < fields.length; i++) {
        const column = batch[i];
        if (Array.isArray(column)) column.push(unguard(fields[i]));
        else column[rows] = numberOf(fields[i], columns[i]);
      }
      rows++;
    });
    return { batch: batch.map((column) => (Array.isArray(column) ? column : column.subarray(0, rows))), rest };
  }

  try {
    let pending = "";
    for (const chunk of chunksOf(path)) {
      const { batch, rest } = parse(pending + chunk);
      yield batch;
      pending = rest;
      if (pending.length > MOST_LINE_LENGTH) break;
    }
    if (pending !== "" || row === 0) throw damaged("is followed by an unfinished line");
  } catch (cause) {
    throw fileError(path, cause);
  }
}
