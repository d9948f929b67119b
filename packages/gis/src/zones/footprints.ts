// Features as polygons in the pixel coordinates of a raster.
import { type Rules, show, warn } from "@tesmo/core-series";
import type { Crs } from "../crs.js";
import type { Extent } from "../extent.js";
import { type Geometry, type Position, polygonsOf } from "../layers/geometry.js";
import type { Layer, LayerOption } from "../layers/layer.js";
import { type LayersSet, checkSet } from "../layers/layers-set.js";
import { TURN, isInDegrees } from "../longitudes.js";
import { type PixelGrid, colAt, extentOf, rowAt, snapped } from "../rasters/geotransform.js";
import type { PixelPolygon, PixelRing } from "./scanline.js";

/** Which polygons to take, and which pixels they cover. Points and lines cover none, and give a warning. */
export interface CoverOptions extends LayerOption {
  /** Cover every pixel that a polygon overlaps at all. By default, those whose centre is inside it. */
  allTouched?: boolean;
}

/** @internal The layer that a caller chose. `rules` are those of the function's own options. */
export function chosenLayer<Options extends CoverOptions>(
  where: string,
  layers: LayersSet,
  options: Options,
  rules?: Rules<Omit<Options, keyof CoverOptions>>,
): Layer {
  return checkSet(layers, where).layerFor<CoverOptions>(where, options, { allTouched: "true or false", ...rules });
}

/** A vertex drawn on a pixel's side or centre stays there, though a pixel size like 0.1 has no exact number. */
const settled = (place: number): number => snapped(2 * place) / 2;

function isPointOrLine(geometry: Geometry | null): boolean {
  if (geometry?.type === "GeometryCollection") return geometry.geometries.some(isPointOrLine);
  return geometry !== null && !geometry.type.endsWith("Polygon");
}

/** What lies beyond a meridian of a ring: east of it if `side` is 1, and west if it is −1. */
function beyond(ring: Position[], lon: number, side: number): Position[] {
  const isKept = ([x]: Position): boolean => (x - lon) * side >= 0;
  return ring.flatMap((to, i) => {
    const from = ring.at(i - 1)!;
    const crossing = (): Position => {
      // Two polygons that share the edge must round alike, whichever way each runs along it.
      const [west, east] = from[0] < to[0] ? [from, to] : [to, from];
      return [lon, west[1] + ((lon - west[0]) * (east[1] - west[1])) / (east[0] - west[0])];
    };
    return [...(isKept(from) === isKept(to) ? [] : [crossing()]), ...(isKept(to) ? [to] : [])];
  });
}

/** What a polygon in degrees has outside a raster's longitudes, moved a turn towards them. */
function turnedCopies(rings: Position[][], { xMin, xMax }: Extent): Position[][][] {
  let [west, east] = [Infinity, -Infinity];
  for (const position of rings[0] ?? []) {
    west = Math.min(west, position[0]);
    east = Math.max(east, position[0]);
  }
  if (west >= xMin && east <= xMax) return [];
  const copy = (edge: number, side: number): Position[][] =>
    rings
      // A raster that is wider than a turn holds some places twice, and each is to be covered once.
      .map((ring) => (xMax - xMin > TURN ? beyond(ring, edge, side) : ring))
      .map((ring) => ring.map(([lon, lat]) => [lon - side * TURN, lat]));
  return [
    ...(west < xMin && west + TURN < xMax && east + TURN > xMin ? [copy(xMin, -1)] : []),
    ...(east > xMax && east - TURN > xMin && west - TURN < xMax ? [copy(xMax, 1)] : []),
  ];
}

/** @internal Whether x is a longitude, for a layer that is in a raster's CRS. */
export const shareDegrees = (layer: Layer, grid: { crs: Crs | null }): boolean => isInDegrees(grid.crs ?? layer.crs);

/** @internal The polygons of each feature of a layer that is in the raster's CRS. */
export function footprintsOf(layer: Layer, grid: PixelGrid & { crs: Crs | null }, where: string): PixelPolygon[][] {
  const { geotransform } = grid;
  const thin = layer.features.find(({ geometry }) => isPointOrLine(geometry));
  if (thin) {
    warn(
      `${where}: points and lines, like feature ${thin.id} of the layer ${show(layer.name)}, cover no pixel; ` +
        "buffer them, or use sampleRaster",
    );
  }
  const ringInPixels = (ring: Position[]): PixelRing => {
    const [col, row] = [new Float64Array(ring.length), new Float64Array(ring.length)];
    for (let i = 0; i < ring.length; i++) {
      col[i] = settled(colAt(geotransform, ring[i][0], ring[i][1]));
      row[i] = settled(rowAt(geotransform, ring[i][0], ring[i][1]));
    }
    return { col, row };
  };
  const box = shareDegrees(layer, grid) ? extentOf(grid) : undefined;
  return layer.features.map(({ geometry }) => {
    const polygons = polygonsOf(geometry);
    const footprint = polygons.map((rings) => rings.map(ringInPixels));
    if (box) {
      for (const rings of polygons) for (const copy of turnedCopies(rings, box)) footprint.push(copy.map(ringInPixels));
    }
    return footprint;
  });
}
