import { type Rules, checkOptions } from "@tesmo/core-series";
import { type Crs, type CrsInput, resolveCrs } from "../crs.js";
import { type Extent, widened } from "../extent.js";
import { extentOf } from "./geometry.js";
import {
  type Feature,
  type FieldDefinition,
  type Layer,
  type LayerOption,
  copyOfFeature,
  geometriesOf,
  layerPosition,
} from "./layer.js";
import { layerInCrs } from "./transform.js";

/** Vector layers, held in memory. */
export class LayersSet {
  /** @internal */
  constructor(protected layers: readonly Layer[]) {}

  /** @internal The layer that `options` choose, which no later edit changes. `rules` are those of the other options. */
  layerFor<Options extends LayerOption>(where: string, options: Options, rules?: Rules<Omit<Options, "layer">>): Layer {
    checkOptions(where, options, { layer: "anything", ...rules } as Rules<Options>);
    return this.layers[layerPosition(this.layers, options.layer, where)];
  }

  /** `null` if the layer has none. */
  getCoordinateSystem(options: LayerOption = {}): Crs | null {
    return this.layerFor("getCoordinateSystem", options).crs;
  }

  /** The box around the vertices, widened on each side by `scale` (default 0) times its size. NaN if there are none. */
  getExtent(options: LayerOption & { scale?: number } = {}): Extent {
    const layer = this.layerFor("getExtent", options, { scale: "a number" });
    return widened(extentOf(geometriesOf(layer)), { scale: options.scale });
  }

  /** In stored order. */
  getFieldDefinitions(options: LayerOption = {}): FieldDefinition[] {
    return [...this.layerFor("getFieldDefinitions", options).fields];
  }

  /** Copies of the features, in stored order. */
  getFeatures(options: LayerOption = {}): Feature[] {
    return this.layerFor("getFeatures", options).features.map(copyOfFeature);
  }

  /** All layers in another CRS. */
  async transform(crs: CrsInput): Promise<LayersSet> {
    const target = await resolveCrs(crs, "transform");
    return new LayersSet(await Promise.all(this.layers.map((layer) => layerInCrs(layer, target, "transform"))));
  }
}
