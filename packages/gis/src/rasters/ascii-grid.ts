// Where GDAL's driver for ASCII grids would lose something without a word.
import { createReadStream } from "node:fs";
import { appendFile, open, readFile, rename, writeFile } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { TesmoError, messageOf, show } from "@tesmo/core-series";
import type { Located } from "../files/locate.js";
import { isRotated } from "./geotransform.js";
import type { FullRasterParameters } from "./parameters.js";

const HEADER = /^(?:\s*(?:ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata_value)\s+\S+)*/i;
const NO_NUMBER = /(?<!\S)(?![-+]?(?:(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?|nan|inf(?:inity)?|null)(?!\S))\S+/i;
const LONGEST_NUMBER = 500;

async function* textOf({ path, archive, member }: Located): AsyncGenerator<string> {
  if (archive === "zip") {
    const { unzipSync } = await import("fflate");
    const [bytes] = Object.values(unzipSync(await readFile(path), { filter: ({ name }) => name === member }));
    for (let at = 0; at < bytes.length; at += 2 ** 16) yield Buffer.from(bytes.subarray(at, at + 2 ** 16)).toString();
  } else {
    const stream = createReadStream(path);
    for await (const bytes of archive ? pipeline(stream, createGunzip(), () => undefined) : stream) yield String(bytes);
  }
  yield "\n";
}

/** The number of columns and rows that the header names. */
function sizeIn(start: string): [number, number] {
  if (/^[\ufeff\ufffd]/.test(start) || start.includes("\0")) {
    throw new Error("it is binary or UTF-16, or starts with a byte-order mark; save it as plain text");
  }
  const header = HEADER.exec(start)![0];
  const [width, height] = [/ncols\s+(\d+)/i, /nrows\s+(\d+)/i].map((key) => Number(key.exec(header)?.[1]));
  if (!(width * height > 0)) throw new Error("it does not start with the ncols and nrows of an ASCII grid");
  if (/^\s*[\r\n](nan|inf)/i.test(start.slice(header.length))) {
    throw new Error(
      "GDAL would take its first row, which starts with a letter, for a header line; put a space before it",
    );
  }
  return [width, height];
}

/** GDAL reads any word as 0, and ignores values beyond the header's count. */
export async function checkAsciiGrid(file: Located): Promise<void> {
  let [width, height, count] = [0, 0, 0];
  let rest: string | undefined;
  try {
    for await (const chunk of textOf(file)) {
      if (rest === undefined) [width, height] = sizeIn(chunk);
      const text = rest === undefined ? chunk.replace(HEADER, "") : rest + chunk;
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
  } catch (cause) {
    throw new TesmoError("FILE_UNREADABLE", `Cannot read the raster ${file.label}: ${messageOf(cause)}`, { cause });
  }
}

export function checkFitsAsciiGrid(target: string, { bandCount, geotransform: g }: FullRasterParameters): void {
  if (bandCount === 1 && !isRotated(g) && g[1] > 0 && g[5] < 0) return;
  throw new TesmoError("FILE_UNWRITABLE", `Cannot write ${target}: an ASCII grid has one band, north up; use a .tif`);
}

/** GDAL rounds the corner and the cell size to 12 decimals, which moves the far pixels of a fine grid in degrees. */
export async function restoreHeaderDigits(path: string, parameters: FullRasterParameters): Promise<void> {
  const { width, height, geotransform: g, nodata } = parameters;
  const lines = [`ncols ${width}`, `nrows ${height}`, `xllcorner ${g[0]}`, `yllcorner ${g[3] + height * g[5]}`];
  lines.push(...(g[1] === -g[5] ? [`cellsize ${g[1]}`] : [`dx ${g[1]}`, `dy ${-g[5]}`]));
  if (nodata !== null) lines.push(`NODATA_value ${String(nodata).replace("Infinity", "inf").toLowerCase()}`);
  const rounded = await open(path);
  try {
    const start = new RegExp(`${HEADER.source}\\s*`, "i").exec((await rounded.read()).buffer.toString("latin1"))![0]
      .length;
    // The space keeps a first value of nan from being taken for a key.
    await writeFile(`${path}.exact`, `${lines.join("\n")}\n `);
    for await (const bytes of rounded.createReadStream({ start, highWaterMark: 2 ** 22 })) {
      await appendFile(`${path}.exact`, bytes as Buffer);
    }
  } finally {
    await rounded.close();
  }
  await rename(`${path}.exact`, path);
}
