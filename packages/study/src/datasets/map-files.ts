import { extname } from "node:path";
import type { Study } from "../definition/study.js";
import { isPolygons } from "./region.js";

/** The files beside a map that hold its fields, its encoding or its CRS. */
const SIDECARS = [".dbf", ".shx", ".cpg", ".prj"];

/** The files that a study's maps may be read from. Not all need exist. */
export function mapFilesOf({ region, metadata = {} }: Study): string[] {
  const maps = [...(isPolygons(region) ? [region] : []), ...Object.values(metadata)];
  return maps.flatMap(({ path }) => {
    const stem = path.slice(0, path.length - extname(path).length);
    // A mask beside a raster is named after the whole file.
    return [
      path,
      `${path}.msk`,
      ...SIDECARS.map((suffix) => stem + (/\.[A-Z]+$/.test(path) ? suffix.toUpperCase() : suffix)),
    ];
  });
}
