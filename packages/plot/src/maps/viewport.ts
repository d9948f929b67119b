import { extent } from "@tesmo/core-series";

/** A box of the Earth on a panel. `east` passes 180 if the box crosses the date line. */
export interface Viewport {
  west: number;
  east: number;
  south: number;
  north: number;
  width: number;
  height: number;
}

/** Room for the coast that tells where a single station is, in degrees. */
const LEAST_SPAN = 1;
const MARGIN = 1.25;

/** A longitude as it lies east of the viewport's western edge. */
export const eastOf = (west: number, lon: number): number => lon - 360 * Math.floor((lon - west) / 360);

/** The shortest run of longitudes that holds all points; all of the Earth if that is most of it anyway. */
function longitudesOf(lon: Float64Array): [west: number, east: number] {
  const sorted = lon.map((value) => eastOf(-180, value)).sort();
  let [west, east] = [sorted[0], sorted[sorted.length - 1]];
  const plain: [number, number] = [west, east];
  for (let i = 1; i < sorted.length; i++)
    if (sorted[i - 1] + 360 - sorted[i] < east - west) [west, east] = [sorted[i], sorted[i - 1] + 360];
  return east - west > 200 ? plain : [west, east];
}

/** The box around the points, with a margin, in which shapes are true at the middle latitude. */
export function viewportOf(lon: Float64Array, lat: Float64Array, width: number, height?: number): Viewport {
  const [[west, east], [south, north]] = [longitudesOf(lon), extent(lat)];
  const squeeze = east - west > 150 ? 1 : Math.max(0.3, Math.cos((((south + north) / 2) * Math.PI) / 180));
  const across = Math.min(360, Math.max(LEAST_SPAN, MARGIN * (east - west))) * squeeze;
  const up = Math.min(180, Math.max(LEAST_SPAN, MARGIN * (north - south)));
  const shape = height ? height / width : Math.min(0.85, Math.max(0.45, up / across));
  const lonSpan = Math.min(360, Math.max(across, up / shape) / squeeze);
  const latSpan = Math.min(180, Math.max(up, across * shape));
  const left = lonSpan === 360 ? -180 : (west + east - lonSpan) / 2;
  const bottom = Math.max(-90, Math.min(90 - latSpan, (south + north - latSpan) / 2));
  height ??= Math.round((width * latSpan) / (lonSpan * squeeze));
  return { west: left, east: left + lonSpan, south: bottom, north: bottom + latSpan, width, height };
}
