// The meridian along which a map of the world is cut open: 180° for most, and 30W for one centred on the Pacific.
import { type Crs, WGS84, transformPoints } from "../crs.js";
import type { Extent } from "../extent.js";
import { metresPerUnit } from "../longitudes.js";
import { shortWay } from "./tracing.js";

const STEPS = 1000;
/** Any but the equator would do, on which a transverse projection is cut as well. */
const LATITUDE = 30;

/** The longitude at which x or y jumps in a CRS; `undefined` if there is none, as in a polar projection. */
export async function seamOf(crs: Crs): Promise<number | undefined> {
  // Each round narrows the search to the longest step along a parallel. Only a jump stays long.
  let [west, width] = [-179.9, 360];
  for (let round = 0; round < 4; round++) {
    const lon = Float64Array.from({ length: STEPS + 1 }, (_, i) => west + (width * i) / STEPS);
    const { x, y } = await transformPoints(
      lon,
      lon.map(() => LATITUDE),
      WGS84,
      crs,
    );
    const lengths = Array.from({ length: STEPS }, (_, i) => Math.hypot(x[i + 1] - x[i], y[i + 1] - y[i]) || 0);
    const longest = Math.max(...lengths);
    if (longest * metresPerUnit(crs) < 100_000) return undefined;
    [west, width] = [lon[lengths.indexOf(longest)], width / STEPS];
  }
  return shortWay(Number(west.toFixed(8)));
}

/**
 * The width of the world in a cylindrical projection, if a box reaches past its seam; otherwise 0. A transformed point
 * always lands inside the seam, so it lies in that part of the box only once it is moved by this width.
 */
export async function overhangOf({ xMin, xMax, yMin, yMax }: Extent, crs: Crs): Promise<number> {
  if (!(Math.max(-xMin, xMax) * metresPerUnit(crs) > 5e6)) return 0;
  const corners = { x: [xMin, xMin, xMax, xMax], y: [yMin, yMax, yMin, yMax] };
  const places = await transformPoints(corners.x, corners.y, crs, WGS84);
  const { x } = await transformPoints(places.x, places.y, WGS84, crs);
  const gaps = corners.x.map((east, i) => Math.abs(east - x[i])).filter((gap) => gap * metresPerUnit(crs) > 1e6);
  return gaps.length > 1 && gaps.every((gap) => Math.abs(gap / gaps[0] - 1) < 1e-9) ? gaps[0] : 0;
}
