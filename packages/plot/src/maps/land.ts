// Natural Earth's land, cut to a viewport and thinned to its pixels, so that a map carries only the coast that it shows.
import { createRequire } from "node:module";
import { memoized } from "@tesmo/core-series";
import type { Viewport } from "./viewport.js";

type Ring = number[][];

interface Atlas {
  objects: { land: object };
}

const require = createRequire(import.meta.url);

/** A ring without jumps at the date line. One that goes round the Earth, Antarctica, is closed through the pole. */
function unwrapped(ring: Ring): Ring {
  for (let i = 1; i < ring.length; i++) ring[i][0] -= 360 * Math.round((ring[i][0] - ring[i - 1][0]) / 360);
  const [first, last] = [ring[0], ring[ring.length - 1]];
  return Math.abs(last[0] - first[0]) < 180 ? ring : [...ring, [last[0], -90], [first[0], -90], first];
}

const ringsAt = memoized((scale: "10m" | "50m" | "110m"): Ring[] => {
  const { feature } = require("topojson-client") as {
    feature: (atlas: Atlas, object: object) => { features: { geometry: { coordinates: Ring[][] } }[] };
  };
  const atlas = require(`world-atlas/land-${scale}.json`) as Atlas;
  const rings = feature(atlas, atlas.objects.land).features.flatMap(({ geometry }) => geometry.coordinates.flat());
  return rings.map(unwrapped);
});

/** Far enough outside the panel to hide the stroke. */
const OUTSIDE = 3;

/** A ring in pixels. What lies outside is pressed onto a frame around the panel, which keeps the inside as it is. */
function project(ring: Ring, shift: number, { west, east, south, north, width, height }: Viewport): Ring {
  // A ring that lies a panel's width or more to one side leaves no trace, and most do.
  const [left, right] = [2 * west - east - shift, 2 * east - west - shift];
  if (ring.every((point) => point[0] < left) || ring.every((point) => point[0] > right)) return [];
  const pixel = (share: number, size: number): number =>
    Math.max(-OUTSIDE, Math.min(size + OUTSIDE, Math.round(10 * share * size) / 10));
  const drawn: Ring = [];
  let [lastX, lastY] = [NaN, NaN];
  for (const point of ring) {
    const x = pixel((point[0] + shift - west) / (east - west), width);
    const y = pixel((north - point[1]) / (north - south), height);
    if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1.2) continue;
    drawn.push([x, y]);
    lastX = x;
    lastY = y;
  }
  const isOnFrame = (axis: number, i: number): boolean =>
    (drawn[i][axis] < 0 || drawn[i][axis] > [width, height][axis]) &&
    drawn[i - 1]?.[axis] === drawn[i][axis] &&
    drawn[i + 1]?.[axis] === drawn[i][axis];
  const kept = drawn.filter((_, i) => !isOnFrame(0, i) && !isOnFrame(1, i));
  const isFlat = [0, 1].some((axis) => kept.every((point) => point[axis] === kept[0][axis]));
  return kept.length < 3 || isFlat ? [] : [...kept, kept[0]];
}

/** A report draws the same viewport many times. */
let last: { key: string; rings: Ring[] } | undefined;

/** The outlines of the land in a viewport, in its pixels. */
export function landIn(viewport: Viewport): Ring[] {
  const key = JSON.stringify(viewport);
  if (last?.key !== key) {
    const degreesAPixel = (viewport.east - viewport.west) / viewport.width;
    const rings = ringsAt(degreesAPixel > 0.2 ? "110m" : degreesAPixel > 0.02 ? "50m" : "10m");
    const projected = [-360, 0, 360].flatMap((shift) => rings.map((ring) => project(ring, shift, viewport)));
    last = { key, rings: projected.filter((ring) => ring.length > 0) };
  }
  return last.rings;
}
