import { isUtf8 } from "node:buffer";
import type { Member } from "@tesmo/files";
import { SPACE, endOfLine, startOfLine } from "../table/ascii.js";
import { parseFileName } from "./file-name.js";
import { LineScanner, MAX_LINE_BYTES } from "./line-scanner.js";
import type { IsmnMetadata } from "./metadata.js";

/** What the first line and the name of a station file give. */
export type Header = Omit<IsmnMetadata, "start" | "end">;

/** Room for two lines and the blank ones around them. */
const PEEK_BYTES = 4 * MAX_LINE_BYTES;

/** Reads the name and the first line of a station file. For `ceop`, the depths are those of that line. */
export function readHeader(file: Member): Header {
  const head = file.head(2 * MAX_LINE_BYTES);
  const isLatin1 = !isUtf8(head.subarray(0, endOfLine(head, 0)));
  const line = new LineScanner(file.path, isLatin1 ? Buffer.from(head.toString("latin1")) : head);
  if (!line.advance()) throw line.error("the file is empty");
  const isDated = /^\d{4}[/-]\d\d[/-]\d\d$/.test(line.text(0));
  const format = !isDated ? "header_values" : line.text(10) === "-" ? "ceop" : "ceop_sep";
  const first = isDated ? 4 : 0;
  if (line.count < first + 8) {
    const fields = "experiment, network, station, latitude, longitude, elevation and two depths";
    throw line.error(`this is not the start of an ISMN station file, which gives ${fields}`);
  }
  const [lat, lon, elevation] = [3, 4, 5].map((field) => line.number(first + field));
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360))
    throw line.error(`latitude ${lat}, longitude ${lon} is no position`);
  const words = isDated ? [] : Array.from({ length: line.count - 8 }, (_, i) => line.text(8 + i));
  return {
    format,
    network: line.text(first + 1),
    station: line.text(first + 2),
    instrument: words.join(" ").replace(/^'(.*)'$/, "$1") || undefined,
    variable: undefined,
    lon,
    lat,
    elevation: Number.isNaN(elevation) ? undefined : elevation,
    depthFrom: line.number(first + (format === "ceop" ? 7 : 6)),
    depthTo: line.number(first + 7),
    ...(format === "ceop" ? {} : parseFileName(file.name)),
  };
}

/** The times of the first and last line, without a look at those between. NaN if there is no such time. */
export function peekPeriod(file: Member, { format }: Header): [number, number] {
  const top = new LineScanner(file.path, file.head(PEEK_BYTES));
  if (format === "header_values") top.advance();
  top.advance();
  const tail = file.tail(PEEK_BYTES);
  const lastText = tail.findLastIndex((byte) => byte > SPACE);
  const bottom = new LineScanner(file.path, tail.subarray(startOfLine(tail, lastText)));
  bottom.advance();
  const [first, last] = [top.timeOrNaN(), bottom.timeOrNaN()];
  return last < first ? [last, first] : [first, last];
}

/** A header with its period. */
export function metadataOf(header: Header, period: readonly (number | undefined)[]): IsmnMetadata {
  const [start, end] = period.map((time = NaN) => (Number.isNaN(time) ? undefined : new Date(time)));
  return { ...header, start, end };
}
