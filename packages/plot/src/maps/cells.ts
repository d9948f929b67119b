import { groupBy, median } from "@tesmo/core-series";

/** A value at a place; with `east` and `north`, that of a cell which has `lon` and `lat` as its corner. */
export interface MapMark {
  lon: number;
  lat: number;
  value: number;
  east?: number;
  north?: number;
}

const SIZES = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 10, 15, 30, 90];

const cellOf = (lon: number, lat: number, size: number): number =>
  Math.floor(lon / size) * 2 ** 20 + Math.floor(lat / size);

/** The smallest round size, in degrees and not under `least`, at which the points fill at most `most` cells. */
export function cellSize(lon: Float64Array, lat: Float64Array, least: number, most: number): number {
  const fits = (size: number): boolean => {
    const cells = new Set<number>();
    for (let i = 0; i < lon.length && cells.size <= most; i++) cells.add(cellOf(lon[i], lat[i], size));
    return cells.size <= most;
  };
  return SIZES.find((size) => size >= least && fits(size)) ?? 180;
}

/** The median of each cell that has a point. */
export function cellMedians(lon: Float64Array, lat: Float64Array, values: Float64Array, size: number): MapMark[] {
  const cells = groupBy(values.keys(), (i) => cellOf(lon[i], lat[i], size));
  return Array.from(cells.values(), (points) => {
    const [west, south] = [lon, lat].map((degrees) => Math.floor(degrees[points[0]] / size) * size);
    const value = median(Float64Array.from(points, (i) => values[i]));
    return { lon: west, lat: south, east: west + size, north: south + size, value };
  });
}
