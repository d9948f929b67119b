// Longitudes that differ by a whole turn name the same place: 300 is 60W.
import type { Crs } from "./crs.js";
import type { Extent } from "./extent.js";

export const TURN = 360;

/** The length of a degree on the equator, in metres. */
const DEGREE = 111_320;
const UNIT = /(?:LENGTH|ANGLE|\b)UNIT\[\s*"[^"]*",\s*([-+.\de]+)/gi;

/** Whether a CRS is one of angles, and the size of its unit in radians or metres. */
function unitOf({ epsg, wkt }: Crs): { isAngle: boolean; size: number } {
  if (wkt === null) return epsg === 4326 ? { isAngle: true, size: Math.PI / 180 } : { isAngle: false, size: 1 };
  const isAngle = /GEOGCR?S|CS\[ellipsoidal/i.test(wkt) && !/PROJCR?S/i.test(wkt);
  // The unit of the axes comes last, but for that of a height.
  const horizontal = wkt.split(/VERT_?CR?S|AXIS\["ellipsoidal height|TARGETCRS/i)[0];
  return { isAngle, size: Number([...horizontal.matchAll(UNIT)].at(-1)?.[1] ?? 1) };
}

/** Sampling asks at each call, which may be for a single point. */
const answers = new WeakMap<Crs, boolean>();

/** Whether x is a longitude in degrees. Nothing is known of data without a CRS. */
export function isInDegrees(crs: Crs | null): boolean {
  if (crs === null) return false;
  if (!answers.has(crs)) {
    const { isAngle, size } = unitOf(crs);
    answers.set(crs, isAngle && Math.abs((size * 180) / Math.PI - 1) < 1e-6);
  }
  return answers.get(crs)!;
}

/** About how many metres one unit of a CRS is. */
export function metresPerUnit(crs: Crs): number {
  const { isAngle, size } = unitOf(crs);
  return isAngle ? ((size * 180) / Math.PI) * DEGREE : size;
}

/** The longitudes, with each moved a turn if that brings it into a box. The array is copied only if one moves. */
export function turnedTowards(x: Float64Array, { xMin, xMax }: Extent): Float64Array {
  let turned = x;
  for (let i = 0; i < x.length; i++) {
    const lon = x[i];
    if (lon >= xMin && lon < xMax) continue;
    const other = lon < xMin ? lon + TURN : lon - TURN;
    if (!(other >= xMin && other < xMax)) continue;
    if (turned === x) turned = x.slice();
    turned[i] = other;
  }
  return turned;
}
