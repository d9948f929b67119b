// Features as polygons in the pixel coordinates of a raster.
import { type Rules, show, warn } from "@tesmo/core-series";
import { type Geometry, type Position, polygonsOf } from "../layers/geometry.js";
import type { Layer, LayerOption } from "../layers/layer.js";
import { type LayersSet, checkSet } from "../layers/layers-set.js";
import { type Geotransform, colAt, rowAt, snapped } from "../rasters/geotransform.js";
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

/** @internal The polygons of each feature of a layer that is in the raster's CRS. */
export function footprintsOf(layer: Layer, geotransform: Geotransform, where: string): PixelPolygon[][] {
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
  return layer.features.map(({ geometry }) => polygonsOf(geometry).map((rings) => rings.map(ringInPixels)));
}
