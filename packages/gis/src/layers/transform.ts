import { TesmoError, show } from "@tesmo/core-series";
import { type Crs, sharesCrs, transformPoints } from "../crs.js";
import { eachPosition, mapPositions } from "./geometry.js";
import type { Layer } from "./layer.js";

/** The layer with its vertices in `crs`, or as it is if either has no CRS. z is kept, and no vertex is added. */
export async function layerInCrs(layer: Layer, crs: Crs | null, where: string): Promise<Layer> {
  if (sharesCrs(layer.crs, crs)) return layer;
  const [east, north]: number[][] = [[], []];
  for (const { geometry } of layer.features) {
    eachPosition(geometry, (position) => {
      east.push(position[0]);
      north.push(position[1]);
    });
  }
  const { x, y } = await transformPoints(east, north, layer.crs!, crs!);
  let next = 0;
  const features = layer.features.map((feature) => {
    const moved = (position: number[]): number[] => {
      const i = next++;
      if (!Number.isNaN(x[i])) return position.length > 2 ? [x[i], y[i], position[2]] : [x[i], y[i]];
      throw new TesmoError(
        "INVALID_DATA",
        `${where}: the vertex ${show(position)} of feature ${feature.id} in the layer ${show(layer.name)} has no place in the other CRS`,
      );
    };
    return { ...feature, geometry: feature.geometry && mapPositions(feature.geometry, moved) };
  });
  return { ...layer, crs, features };
}
