// One pass over a raster that hands each zone its pixels.
import { readEachValues } from "../rasters/masks.js";
import type { RasterStore } from "../rasters/store.js";
import { type PixelWindow, partsOf } from "../rasters/windows.js";
import { type PixelPolygon, type Runs, coveredRuns } from "./scanline.js";

/** Takes in a zone's values, in parts without NaN that are valid only during the call. */
export interface Collector {
  add(values: Float64Array): void;
  end(): void;
}

export interface Zone {
  polygons: readonly PixelPolygon[];
  /** Called when the pass reaches the zone, and never if it lies below the raster. */
  begin(): Collector;
}

/** A zone that the pass has reached. Its runs from `next` to `end` lie in the present strip, from `left` to `right`. */
interface OpenZone extends Runs {
  collector: Collector;
  next: number;
  end: number;
  left: number;
  right: number;
}

function topOf({ polygons }: Zone): number {
  let top = Infinity;
  for (const { row } of polygons.flat()) for (let i = 0; i < row.length; i++) top = Math.min(top, row[i]);
  return top;
}

/** Moves a zone on to its runs above `endRow`. */
function advance(zone: OpenZone, endRow: number): void {
  [zone.next, zone.left, zone.right] = [zone.end, Infinity, 0];
  for (; zone.end < zone.row.length && zone.row[zone.end] < endRow; zone.end++) {
    zone.left = Math.min(zone.left, zone.from[zone.end]);
    zone.right = Math.max(zone.right, zone.to[zone.end]);
  }
}

const reaches = ({ left, right }: OpenZone, { col0, nCols }: PixelWindow): boolean =>
  left < col0 + nCols && right > col0;

/** Copies a zone's values from those of a window of the strip, and gives their number. */
function gather(zone: OpenZone, values: Float64Array, { col0, row0, nCols }: PixelWindow, into: Float64Array): number {
  let count = 0;
  for (let run = zone.next; run < zone.end; run++) {
    const origin = (zone.row[run] - row0) * nCols - col0;
    const end = origin + Math.min(zone.to[run], col0 + nCols);
    for (let i = origin + Math.max(zone.from[run], col0); i < end; i++) {
      const value = values[i];
      if (!Number.isNaN(value)) into[count++] = value;
    }
  }
  return count;
}

/**
 * Reads a band (from 0) from the top, in strips of the store's own windows, skipping those that no zone reaches. Only
 * the zones that a strip crosses hold memory.
 */
export async function sweep(
  store: RasterStore,
  band: number,
  zones: readonly Zone[],
  allTouched: boolean,
): Promise<void> {
  const { parameters, part } = store;
  const { width, height } = parameters;
  const scratch = new Float64Array(Math.min(part.width, width) * Math.min(part.height, height));
  const waiting = zones.map((zone) => ({ zone, top: topOf(zone) })).sort((a, b) => b.top - a.top);
  let open: OpenZone[] = [];
  for (let row0 = 0; row0 < height; row0 += part.height) {
    const nRows = Math.min(part.height, height - row0);
    while (waiting.length > 0 && waiting.at(-1)!.top < row0 + nRows) {
      const { zone } = waiting.pop()!;
      const { row, from, to } = coveredRuns(zone.polygons, parameters, allTouched);
      open.push({ row, from, to, collector: zone.begin(), next: 0, end: 0, left: 0, right: 0 });
    }
    for (const zone of open) advance(zone, row0 + nRows);
    const strip = partsOf({ col0: 0, row0, nCols: width, nRows }, part);
    const windows = strip.filter((window) => open.some((zone) => reaches(zone, window)));
    if (windows.length > 0) {
      await readEachValues(store, band, windows, (values, i) => {
        for (const zone of open) {
          if (!reaches(zone, windows[i])) continue;
          zone.collector.add(scratch.subarray(0, gather(zone, values, windows[i], scratch)));
        }
      });
    }
    for (const zone of open) if (zone.end === zone.row.length) zone.collector.end();
    open = open.filter((zone) => zone.end < zone.row.length);
  }
}
