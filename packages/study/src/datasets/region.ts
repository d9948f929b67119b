import { type Grid, boxTest } from "@tesmo/core-series";
import { gis, polygonsAtPlaces } from "@tesmo/gis";
import type { PolygonRegion, Study } from "../definition/study.js";

export const isPolygons = (region: Study["region"]): region is PolygonRegion =>
  region !== undefined && "path" in region;

/** The polygons of a region, as the first layer of a set. */
export async function openRegion({ path, layer, where }: PolygonRegion): Promise<gis.LayersSet> {
  const layers = await gis.LayersReader.open(path);
  return where === undefined ? layers.attributeFilter(() => true, { layer }) : layers.attributeFilter(where, { layer });
}

/** Whether the point at a position of the grid lies in a study's region. */
export async function regionTest(region: Study["region"], grid: Grid): Promise<(position: number) => boolean> {
  if (!isPolygons(region)) {
    const isInBox = boxTest(region ?? {});
    return (position) => {
      const { lon, lat } = grid.pointAt(position);
      return isInBox(lon, lat);
    };
  }
  const holders = await polygonsAtPlaces(await openRegion(region), grid.lon, grid.lat);
  return (position) => !Number.isNaN(holders[position]);
}
