// A results table as a CSV file, written and read a batch at a time.
import { closeSync, openSync, readSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { StringDecoder } from "node:string_decoder";
import { TesmoError, isNumeric } from "@tesmo/core-series";
import { csvField, csvLines, fileError, unguard } from "@tesmo/io";
import { type Batch, type TableLayout, toBatch } from "./layout.js";

const CHUNK_BYTES = 2 ** 19;

const headerOf = (layout: TableLayout): string => `${layout.columns.map(({ name }) => csvField(name)).join(",")}\n`;

function* textOf(layout: TableLayout, batches: Iterable<Batch>): Generator<string> {
  const toIso = (instant: number): string => (Number.isNaN(instant) ? "" : new Date(instant).toISOString());
  yield headerOf(layout);
  for (const batch of batches) {
    yield csvLines(
      batch.map((column, i) =>
        layout.columns[i].type === "time" && isNumeric(column) ? Array.from(column, toIso) : column,
      ),
    );
  }
}

export function writeCsvTable(path: string, layout: TableLayout, batches: Iterable<Batch>): Promise<void> {
  return writeFile(path, textOf(layout, batches));
}

function* chunksOf(path: string): Generator<string> {
  const file = openSync(path, "r");
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    const decoder = new StringDecoder();
    for (let size; (size = readSync(file, buffer)) > 0;) yield decoder.write(buffer.subarray(0, size));
  } finally {
    closeSync(file);
  }
}

const FIELD = /(?:"([^"]*(?:""[^"]*)*)"|([^",\r\n]*))(,|\r?\n)/y;

/** The whole lines at the start of a text as fields, and the rest of the text. */
function splitLines(text: string): { lines: string[][]; rest: string } {
  const lines: string[][] = [];
  let fields: string[] = [];
  let lineStart = (FIELD.lastIndex = 0);
  for (let match; (match = FIELD.exec(text));) {
    fields.push(match[2] ?? match[1].replaceAll('""', '"'));
    if (match[3] === ",") continue;
    lines.push(fields);
    fields = [];
    lineStart = FIELD.lastIndex;
  }
  return { lines, rest: text.slice(lineStart) };
}

const PARSERS = { text: unguard, number: Number, time: Date.parse };

/** Reads back what {@link writeCsvTable} wrote. A file that has been cut or edited out of shape throws. */
export function* readCsvTable(path: string, layout: TableLayout): Generator<Batch> {
  let row = 0;
  const damaged = (what: string) =>
    new TesmoError("FILE_UNREADABLE", `${path} is not as tesmo wrote it: row ${row} ${what}`);
  const parse = (fields: string[]): unknown[] => {
    row++;
    if (fields.length !== layout.columns.length)
      throw damaged(`has ${fields.length} of ${layout.columns.length} fields`);
    return layout.columns.map(({ name, type }, i) => {
      if (row === 1 && unguard(fields[i].replace(/^\uFEFF/, "")) !== name) throw damaged(`lacks the column ${name}`);
      const value = fields[i] === "" || row === 1 ? undefined : PARSERS[type](fields[i]);
      if (Number.isNaN(value)) throw damaged(`has no ${type} as its ${name}`);
      return value;
    });
  };
  try {
    let pending = "";
    for (const chunk of chunksOf(path)) {
      const { lines, rest } = splitLines(pending + chunk);
      const headerRows = row === 0 ? 1 : 0;
      yield toBatch(layout, lines.map(parse).slice(headerRows));
      pending = rest;
      if (pending.length > 8 * CHUNK_BYTES) break;
    }
    if (pending !== "" || row === 0) throw damaged("is followed by an unfinished line");
  } catch (cause) {
    throw fileError(path, cause);
  }
}
