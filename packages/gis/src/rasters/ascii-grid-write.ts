// Refuses or mends an ASCII grid in the cases where GDAL's driver would silently lose something.
import { appendFile, open, rename, writeFile } from "node:fs/promises";
import { TesmoError } from "@tesmo/core-series";
import { HEADER } from "./ascii-grid-read.js";
import { isRotated } from "./geotransform.js";
import type { FullRasterParameters } from "./parameters.js";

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
    const top = (await rounded.read()).buffer.toString("latin1");
    const start = top.length - top.replace(HEADER, "").trimStart().length;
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
