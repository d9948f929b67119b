// Checks and mends an ASCII grid in the cases that GDAL's driver would silently misread.
import { explained, show } from "@tesmo/core-series";
import { chunksOf, contentOf, decodeText, inChunks, markedEncoding, sidecarsOf } from "../files/content.js";
import type { Located } from "../files/locate.js";
import { type DataType, fits } from "./data-types.js";

export const HEADER = /^(?:\s*(?:ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata_value)\s+\S+)*/i;
const NO_NUMBER = /(?<!\S)(?![-+]?(?:(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?|nan|inf(?:inity)?|null)(?!\S))\S+/i;
const LONGEST_NUMBER = 500;

/** The number of columns and rows that the header names. */
function sizeIn(start: string): [number, number] {
  if (start.includes("\0")) throw new Error("it is binary; save it as plain text");
  const header = HEADER.exec(start)![0];
  const [width, height] = [/ncols\s+(\d+)/i, /nrows\s+(\d+)/i].map((key) => Number(key.exec(header)?.[1]));
  if (!(width * height > 0)) throw new Error("it does not start with the ncols and nrows of an ASCII grid");
  return [width, height];
}

async function* textOf(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<string> {
  for await (const chunk of chunks) yield chunk.toString();
  // Ends the last number.
  yield "\n";
}

/** GDAL reads any word as 0, and ignores values beyond the header's count. Tells whether all are written as integers. */
async function checkValues(chunks: AsyncIterable<string>): Promise<boolean> {
  let isWhole = true;
  let [width, height, count] = [0, 0, 0];
  let rest: string | undefined;
  for await (const chunk of chunks) {
    if (rest === undefined) [width, height] = sizeIn(chunk);
    const text = rest === undefined ? chunk.replace(HEADER, "") : rest + chunk;
    isWhole &&= !/[.,e]/i.test(text);
    let end = text.length;
    while (end > 0 && text.charCodeAt(end - 1) > 32 && text.length - end < LONGEST_NUMBER) end--;
    rest = text.slice(end);
    const word = NO_NUMBER.exec(text.slice(0, end));
    for (let i = 0, blank = true, stop = word?.index ?? end; i < stop; i++) {
      if (blank && text.charCodeAt(i) > 32) count++;
      blank = text.charCodeAt(i) <= 32;
    }
    if (word) {
      throw new Error(`${show(word[0])} at column ${count % width}, row ${Math.floor(count / width)} is no number`);
    }
  }
  if (count !== width * height) throw new Error(`it holds ${count} values, but its header says ${width} × ${height}`);
  return isWhole;
}

/** GDAL knows no byte-order mark, and takes a first row that starts with a letter, as `nan` does, for a header line. */
async function needsMending(file: Located): Promise<boolean> {
  for await (const start of chunksOf(file)) {
    return markedEncoding(start) !== undefined || /^\s*[\r\n](nan|inf)/i.test(start.toString().replace(HEADER, ""));
  }
  return false;
}

async function mendedCopy(file: Located): Promise<Buffer> {
  const text = decodeText(await contentOf(file));
  const header = HEADER.exec(text)![0];
  return Buffer.from(`${header}\n ${text.slice(header.length).trimStart()}`);
}

/** The type that GDAL would give an ASCII grid by itself. */
export function asciiGridType(isWhole: boolean, nodata: number | null): DataType {
  if (isWhole && fits(nodata ?? 0, "int32")) return "int32";
  return fits(nodata ?? 0, "float32") ? "float32" : "float64";
}

/**
 * Checks an ASCII grid. `file` is what GDAL is to open: the file itself, or a mended copy that is held in memory.
 * `isWhole` tells whether all values are written as integers.
 */
export async function checkedAsciiGrid(file: Located): Promise<{ file: Located; isWhole: boolean }> {
  try {
    const mended = (await needsMending(file)) ? await mendedCopy(file) : undefined;
    const isWhole = await checkValues(textOf(mended ? inChunks(mended) : chunksOf(file)));
    if (!mended) return { file, isWhole };
    const sidecars = await sidecarsOf(file);
    const nameIn: Located["nameIn"] = (gdal) => {
      for (const [name, bytes] of sidecars) gdal.scratch(name, bytes);
      return gdal.scratch(file.fileName, mended);
    };
    return { file: { ...file, nameIn }, isWhole };
  } catch (cause) {
    throw explained("FILE_UNREADABLE", `Cannot read the raster ${file.label}`, cause);
  }
}
