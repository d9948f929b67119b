import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Grid, TesmoError, cellNumbering, checkArgument, show, toFloat64 } from "@tesmo/core-series";
import { fileError, pathOf } from "@tesmo/files";
import { unreadable } from "../netcdf/container.js";
import { type KnotFile, type KnotPoint, readKnotFile, writeKnotFile } from "./knot-file.js";
import { oneAtATime } from "./one-at-a-time.js";
import type { CdfStore, StoredKnots } from "./types.js";

/** In degrees, well above the rounding of float32. */
const SAME_PLACE = 1e-3;
const CELLS_KEPT = 8;

function copyOf(entries: StoredKnots, gpi: number): KnotPoint["knots"] {
  checkArgument("cdfStore", `the knots of gpi ${gpi}`, entries, "an object");
  const copies = Object.entries(entries).map(([key, knots]) => {
    const what = `cdfStore: the knots ${key} of gpi ${gpi}`;
    const [xPerc, yPerc] = [knots?.xPerc, knots?.yPerc].map((values) => toFloat64(values, what).slice());
    if (xPerc.length === yPerc.length) return [key, { xPerc, yPerc }] as const;
    throw new TesmoError("LENGTH_MISMATCH", `${what} have ${xPerc.length} xPerc and ${yPerc.length} yPerc`);
  });
  return new Map(copies);
}

/** Changes whenever the file does; `undefined` if there is none. */
function stampOf(path: string): string | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    return found && `${found.ino} ${found.size} ${found.mtimeMs}`;
  } catch (cause) {
    throw fileError(path, cause);
  }
}

/**
 * CDF knots kept in `folder`, for the `store` of a `CDFStoreParamsScaler`: a netCDF-4 file in pytesmo's layout for each
 * 5° cell of `grid`, the spatial reference's, such as `1314.nc`. The folder is made when the first knots are saved.
 *
 * A save rewrites its cell's file, which must have one writing process at a time. A gpi that the store has at another
 * position than the grid is refused, since its knots are those of another place.
 *
 * @example new CDFStoreParamsScaler({ store: io.cdfStore("knots", stations.grid) })
 */
export function cdfStore(folder: string, grid: Grid): CdfStore {
  const root = resolve(pathOf("cdfStore", folder));
  if (typeof grid?.gpi2lonlat !== "function")
    throw new TesmoError("INVALID_ARGUMENT", `cdfStore takes the spatial reference's Grid, not ${show(grid)}`);
  const cellOf = cellNumbering({});
  const kept = new Map<string, { stamp?: string; file: KnotFile }>();

  function pathFor(gpi: number): string {
    const { lon, lat } = grid.gpi2lonlat(gpi);
    return join(root, `${String(cellOf(lon, lat)).padStart(4, "0")}.nc`);
  }

  function keep(path: string, stamp: string | undefined, file: KnotFile): KnotFile {
    kept.delete(path);
    kept.set(path, { stamp, file });
    if (kept.size > CELLS_KEPT) kept.delete(kept.keys().next().value!);
    return file;
  }

  async function current(path: string): Promise<KnotFile> {
    const stamp = stampOf(path);
    if (stamp === undefined) return { points: new Map() };
    const known = kept.get(path);
    return keep(path, stamp, known?.stamp === stamp ? known.file : await readKnotFile(path));
  }

  function checkPlace(path: string, gpi: number, stored?: KnotPoint): void {
    const { lon, lat } = grid.gpi2lonlat(gpi);
    if (!stored || !(Math.hypot(((stored.lon - lon + 540) % 360) - 180, stored.lat - lat) > SAME_PLACE)) return;
    const [there, here] = [stored, { lon, lat }].map((place) => `${place.lon.toFixed(4)}, ${place.lat.toFixed(4)}`);
    throw unreadable(path, `it has gpi ${gpi} at ${there}, not at ${here}, so it was filled for another grid`);
  }

  async function saveAll(points: Iterable<readonly [number, StoredKnots]>): Promise<void> {
    const byFile = new Map<string, Map<number, KnotPoint>>();
    for (const [gpi, entries] of points) {
      const path = pathFor(gpi);
      if (!byFile.has(path)) byFile.set(path, new Map());
      byFile.get(path)!.set(gpi, { ...grid.gpi2lonlat(gpi), knots: copyOf(entries, gpi) });
    }
    for (const [path, changed] of byFile) {
      await oneAtATime(path, async () => {
        const before = await current(path);
        for (const gpi of changed.keys()) checkPlace(path, gpi, before.points.get(gpi));
        const after = { ...before, points: new Map([...before.points, ...changed]) };
        await writeKnotFile(path, after);
        keep(path, stampOf(path), after);
      });
    }
  }

  return {
    async load(gpi) {
      const path = pathFor(gpi);
      const point = (await current(path)).points.get(gpi);
      checkPlace(path, gpi, point);
      return point?.knots.size ? Object.fromEntries(copyOf(Object.fromEntries(point.knots), gpi)) : null;
    },
    save: (gpi, entries) => saveAll([[gpi, entries]]),
    saveAll,
  };
}
