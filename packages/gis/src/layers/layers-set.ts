import { type DataFrame, type Rules, TesmoError, checkOptions, show } from "@tesmo/core-series";
import { type Crs, type CrsInput, resolveCrs } from "../crs.js";
import { type Extent, widened } from "../extent.js";
import { shared } from "./edits.js";
import { type Geometry, type GeometryType, extentOf } from "./geometry.js";
import {
  type Feature,
  type FieldDefinition,
  type Layer,
  type LayerOption,
  copyOfFeature,
  featurePosition,
  geometriesOf,
  layerPosition,
} from "./layer.js";
import type { LayersUpdate } from "./layers-update.js";
import type { LayersWriter } from "./layers-writer.js";
import { SPATIAL_METHODS, type SpatialMethod, intersection, layerAround, spatialFilter } from "./overlay.js";
import { buffer, centroid, centroidsOf, convexHull, dissolve, measure } from "./shapes.js";
import { frameOfLayer, join, layerFromTable } from "./tables.js";
import { layerInCrs } from "./transform.js";
import { idsWhere } from "./where.js";
import { type SaveLayersOptions, writeLayers } from "./write.js";

/** Chooses a layer of each of two sets. */
export interface TwoLayersOptions extends LayerOption {
  /** That of the other set: a number from 0, or a name. Default 0. */
  otherLayer?: number | string;
}

/** How `spatialFilter` compares. */
export interface SpatialFilterOptions extends TwoLayersOptions {
  /** Default `"intersects"`. */
  method?: SpatialMethod;
}

/** @internal The subclasses that methods return. Each registers itself, since importing them here would be a cycle. */
export const subclasses = {} as {
  Writer: new (layers: readonly Layer[]) => LayersWriter;
  Update: new (layers: readonly Layer[]) => LayersUpdate;
};

const setOf = (layer: Layer): LayersWriter => new subclasses.Writer([layer]);

/** @internal */
export function checkSet(layers: LayersSet, where: string): LayersSet {
  if (layers instanceof LayersSet) return layers;
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where} needs layers, as from await LayersReader.open(path), not ${show(layers)}`,
  );
}

/**
 * Vector layers, held in memory. Geometry is planar, in the units of the CRS. Filters and operations return a new set
 * with one layer, and leave this one alone. An unknown layer, field or id throws.
 */
export class LayersSet {
  /** @internal */
  protected layers: readonly Layer[];
  readonly #source: string | null;

  /** @internal */
  constructor(layers: readonly Layer[], source: string | null = null) {
    if (!Array.isArray(layers))
      throw new TesmoError(
        "INVALID_ARGUMENT",
        "Layers come from await LayersReader.open(path) or LayersWriter.create(), not from new",
      );
    this.layers = layers;
    this.#source = source;
  }

  /** @internal The layer that `options` choose, until the next edit. `rules` are those of the other options. */
  protected peek<Options extends LayerOption>(
    where: string,
    options: Options,
    rules?: Rules<Omit<Options, "layer">>,
  ): Layer {
    checkOptions(where, options, { layer: "anything", ...rules } as Rules<Options>);
    return this.layers[layerPosition(this.layers, options.layer, where)];
  }

  /** @internal Like `peek`, but no later edit changes the layer. */
  layerFor<Options extends LayerOption>(where: string, options: Options, rules?: Rules<Omit<Options, "layer">>): Layer {
    return shared(this.peek(where, options, rules));
  }

  /** The path that was opened or is to be written; `null` for a set that lives in memory. */
  getSource(): string | null {
    return this.#source;
  }

  /** How many layers there are. Tables of a GeoPackage that have no geometry do not count. */
  getLayerCount(): number {
    return this.layers.length;
  }

  /** In stored order. */
  getLayerNames(): string[] {
    return this.layers.map(({ name }) => name);
  }

  /** That of a one-layer file is its GeoJSON `name`, else its base name. */
  getLayerName(options: LayerOption = {}): string {
    return this.peek("getLayerName", options).name;
  }

  /** The GeoJSON name, or `Geometry` for a mixture. `LineString` and `Polygon` also hold multi-part features. */
  getGeometryType(options: LayerOption = {}): GeometryType {
    return this.peek("getGeometryType", options).geometryType;
  }

  /** `null` if the layer has none. */
  getCoordinateSystem(options: LayerOption = {}): Crs | null {
    const { crs } = this.peek("getCoordinateSystem", options);
    return crs && { ...crs };
  }

  /** The box around the vertices, widened on each side by `scale` (default 0) times its size. NaN if there are none. */
  getExtent(options: LayerOption & { scale?: number } = {}): Extent {
    const layer = this.peek("getExtent", options, { scale: "a number" });
    return widened(extentOf(geometriesOf(layer)), { scale: options.scale });
  }

  /** In stored order. */
  getFieldNames(options: LayerOption = {}): string[] {
    return this.peek("getFieldNames", options).fields.map(({ name }) => name);
  }

  /** In stored order. */
  getFieldDefinitions(options: LayerOption = {}): FieldDefinition[] {
    return this.peek("getFieldDefinitions", options).fields.map(({ name, type, width, precision }) => ({
      name,
      type,
      ...(width !== undefined && { width }),
      ...(precision !== undefined && { precision }),
    }));
  }

  /** Those without geometry count too. */
  getFeaturesCount(options: LayerOption = {}): number {
    return this.peek("getFeaturesCount", options).features.length;
  }

  /** Copies of the features, in stored order. z is kept, m dropped. */
  getFeatures(options: LayerOption = {}): Feature[] {
    return this.peek("getFeatures", options).features.map(copyOfFeature);
  }

  /** A copy of the feature with that id. */
  getFeature(id: number, options: LayerOption = {}): Feature {
    const layer = this.peek("getFeature", options);
    return copyOfFeature(layer.features[featurePosition(layer, id, "getFeature")]);
  }

  /** The `fields` (default: all), indexed by id. A missing number is NaN, and dates are ISO text. */
  dataFrame(options: LayerOption & { fields?: string[] } = {}): DataFrame {
    return frameOfLayer(this.peek("dataFrame", options, { fields: "a list of names" }), options.fields);
  }

  /** Each feature's area, less its holes; NaN without geometry. */
  getGeometriesAreas(options: LayerOption = {}): Float64Array {
    return measure(this.peek("getGeometriesAreas", options), "getGeometriesAreas", (shape) => shape.getArea());
  }

  /** Each feature's length, or its perimeter with that of its holes; NaN without geometry. */
  getGeometriesLengths(options: LayerOption = {}): Float64Array {
    return measure(this.peek("getGeometriesLengths", options), "getGeometriesLengths", (shape) => shape.getLength());
  }

  /** Each feature's centre, weighted by area, length or count; NaN without geometry. */
  getGeometriesCentroids(options: LayerOption = {}): { x: Float64Array; y: Float64Array } {
    return centroidsOf(this.peek("getGeometriesCentroids", options), "getGeometriesCentroids");
  }

  /**
   * All layers in another CRS, with their names, ids and fields. A layer without a CRS throws. No vertex is added,
   * except to a line or polygon that comes to cross 180° or to go round a pole. That is cut at 180°.
   */
  async transform(crs: CrsInput): Promise<LayersWriter> {
    const layers = this.layers.map(shared);
    const unplaced = layers.find((layer) => layer.crs === null);
    if (unplaced)
      throw new TesmoError("INVALID_DATA", `transform: the layer ${show(unplaced.name)} has no CRS to transform from`);
    const target = await resolveCrs(crs, "transform");
    return new subclasses.Writer(await Promise.all(layers.map((layer) => layerInCrs(layer, target, "transform"))));
  }

  /** The features that pass a test, with their ids. */
  attributeFilter(where: (feature: Feature) => boolean, options?: LayerOption): LayersWriter;
  /** The features for which an SQL condition, such as `"depth < 0.1 AND name LIKE 'A%'"`, is true. */
  attributeFilter(where: string, options?: LayerOption): Promise<LayersWriter>;
  attributeFilter(
    where: string | ((feature: Feature) => boolean),
    options: LayerOption = {},
  ): LayersWriter | Promise<LayersWriter> {
    const layer = this.layerFor("attributeFilter", options);
    const keeping = (test: (feature: Feature) => boolean) => setOf({ ...layer, features: layer.features.filter(test) });
    if (typeof where === "function") return keeping((feature) => where(copyOfFeature(feature)));
    return idsWhere(layer, where, "attributeFilter").then((ids) => keeping(({ id }) => ids.has(id)));
  }

  /**
   * The features that intersect (touching counts), are within, contain or are disjoint from a geometry or extent in
   * the layer's CRS. A feature without geometry is never kept.
   */
  spatialFilter(other: Geometry | Extent, options?: SpatialFilterOptions): LayersWriter;
  /** The same against any one feature of another set, which is brought to this CRS. `disjoint` keeps those that meet none. */
  spatialFilter(other: LayersSet, options?: SpatialFilterOptions): Promise<LayersWriter>;
  spatialFilter(
    other: LayersSet | Geometry | Extent,
    options: SpatialFilterOptions = {},
  ): LayersWriter | Promise<LayersWriter> {
    const where = "spatialFilter";
    const layer = this.layerFor(where, options, { method: SPATIAL_METHODS, otherLayer: "anything" });
    const against = (second: Layer) => setOf(spatialFilter(layer, second, options.method));
    if (!(other instanceof LayersSet)) return against(layerAround(other, where));
    return layerInCrs(other.layerFor(where, { layer: options.otherLayer }), layer.crs, where).then(against);
  }

  /** Each geometry grown by `distance`, or shrunk if that is negative. Ends and joins are round, 30 segments a quarter circle. */
  buffer(distance: number, options: LayerOption = {}): LayersWriter {
    return setOf(buffer(this.peek("buffer", options), distance));
  }

  /** Each geometry replaced by its centre. */
  centroid(options: LayerOption = {}): LayersWriter {
    return setOf(centroid(this.peek("centroid", options)));
  }

  /** One feature, without fields, around the whole layer. */
  convexHull(options: LayerOption = {}): LayersWriter {
    return setOf(convexHull(this.peek("convexHull", options)));
  }

  /** One union for each combination of values in `fields` (default: none), in order of first appearance. Ids count from 1. */
  dissolve(options: LayerOption & { fields?: string[] } = {}): LayersWriter {
    return setOf(dissolve(this.peek("dissolve", options, { fields: "a list of names" }), options.fields ?? []));
  }

  /**
   * A feature for each overlapping pair, in this CRS, with the fields of both; a repeated name gets `_2`. Polygons that
   * only touch do not overlap. Ids count from 1.
   */
  async intersection(other: LayersSet, options: TwoLayersOptions = {}): Promise<LayersWriter> {
    const where = "intersection";
    const layer = this.layerFor(where, options, { otherLayer: "anything" });
    const second = checkSet(other, where).layerFor(where, { layer: options.otherLayer });
    return setOf(intersection(layer, await layerInCrs(second, layer.crs, where)));
  }

  /**
   * Adds the other columns of the row of `table` whose `otherField` (default: `field`) equals a feature's `field`. No
   * match gives `null`, a repeated key throws, and a repeated name gets `_2`.
   */
  join(
    field: string,
    table: DataFrame | LayersSet,
    otherField: string = field,
    options: TwoLayersOptions = {},
  ): LayersWriter {
    const layer = this.peek("join", options, { otherLayer: "anything" });
    const rows =
      table instanceof LayersSet
        ? table.peek("join", { layer: options.otherLayer })
        : layerFromTable(table, "table", "join");
    return setOf(join(layer, field, rows, otherField));
  }

  /** An editable copy of all layers, in memory. */
  copy(): Promise<LayersUpdate> {
    return Promise.resolve(new subclasses.Update(this.layers.map(shared)));
  }

  /** Writes all layers. A Shapefile or GeoJSON file holds one, the latter in EPSG:4326. If this fails, an old file stays whole. */
  async save(target: string, options: SaveLayersOptions = {}): Promise<void> {
    checkOptions("save", options, { driver: "text", overwrite: "true or false" });
    await writeLayers(this.layers.map(shared), target, options);
  }

  /** No file stays open, so a reader need not be closed. An editor writes its changes. */
  close(): Promise<void> {
    return Promise.resolve();
  }
}
