import { type Grid, median } from "@tesmo/core-series";

/** The usual distance from a point to the next one elsewhere, from a sample of the grid; NaN for a single place. */
export function spacingOf(grid: Grid): number {
  const distances = [];
  for (const { lon, lat } of grid.spreadPoints(15)) {
    const neighbour = grid.kNearest(lon, lat, 16).find(({ distance }) => distance > 0);
    if (neighbour) distances.push(neighbour.distance);
  }
  return median(Float64Array.from(distances));
}
