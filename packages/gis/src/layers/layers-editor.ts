import { TesmoError, checkArgument, checkOptions, show } from "@tesmo/core-series";
import { type CrsInput, resolveCrsNow } from "../crs.js";
import {
  type FeatureInput,
  addFeatures,
  addFields,
  calculateField,
  deleteFields,
  renameFields,
  shared,
  updateFeature,
} from "./edits.js";
import { GEOMETRY_TYPES, type GeometryType } from "./geometry.js";
import {
  type Feature,
  type FieldDefinition,
  type FieldValue,
  type Layer,
  type LayerOption,
  copyOfFeature,
  emptyLayer,
} from "./layer.js";
import { LayersSet } from "./layers-set.js";
import { idsWhere } from "./where.js";

/** What a new layer holds. */
export interface CreateLayerOptions {
  geometryType: GeometryType;
  /** By default it has none. */
  crs?: CrsInput | null;
  /** By default there are none. */
  fields?: readonly FieldDefinition[];
}

/** @internal The file behind an editor. */
export interface Destination {
  path: string;
  /** Whether it holds the layers that the editor starts with. */
  isCurrent: boolean;
  store(layers: readonly Layer[]): Promise<void>;
}

/**
 * Layers that can be edited. Edits are made in memory and return the editor; one that throws changes nothing. The disk
 * changes only on `flush()` or `close()`.
 */
export class LayersEditor extends LayersSet {
  /** @internal */
  private readonly destination?: Destination;
  #stored: object | undefined;
  #flushes: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  /** @internal */
  constructor(layers: readonly Layer[], destination?: Destination) {
    super(layers, destination?.path);
    this.destination = destination;
    if (destination?.isCurrent) this.#stored = layers;
  }

  #checkOpen(where: string): void {
    if (this.#isClosed)
      throw new TesmoError("INVALID_ARGUMENT", `${where}: ${this.getSource()} is closed; open it again to edit it`);
  }

  /** @internal */
  private edit(where: string, options: LayerOption, change: (layer: Layer) => Layer): this {
    this.#checkOpen(where);
    const layer = this.peek(where, options);
    this.layers = this.layers.with(this.layers.indexOf(layer), change(layer));
    return this;
  }

  /** Adds an empty layer, last. A name in use throws. */
  createLayer(name: string, options: CreateLayerOptions): this {
    const where = "createLayer";
    this.#checkOpen(where);
    checkArgument(where, "the name", name, "text");
    const {
      geometryType,
      crs = null,
      fields = [],
    } = checkOptions(where, options, { geometryType: "text", crs: "anything", fields: "a list" });
    checkArgument(where, "geometryType", geometryType, GEOMETRY_TYPES);
    if (name === "" || this.getLayerNames().includes(name)) {
      throw new TesmoError(
        "INVALID_ARGUMENT",
        `${where}: the layer name ${show(name)} is ${name ? "in use" : "empty"}`,
      );
    }
    const empty = { ...emptyLayer(name, geometryType), crs: crs === null ? null : resolveCrsNow(crs, where) };
    this.layers = [...this.layers, addFields(empty, fields, where)];
    return this;
  }

  /** Adds fields, last, and `null` in every feature. A name in use throws. */
  addFields(definitions: readonly FieldDefinition[], options: LayerOption = {}): this {
    return this.edit("addFields", options, (layer) => addFields(layer, definitions));
  }

  /** Removes fields with their values. */
  deleteFields(names: readonly string[], options: LayerOption = {}): this {
    return this.edit("deleteFields", options, (layer) => deleteFields(layer, names));
  }

  /** Renames fields, as `{ old: "new" }`. A name in use throws. */
  renameFields(names: Readonly<Record<string, string>>, options: LayerOption = {}): this {
    return this.edit("renameFields", options, (layer) => renameFields(layer, names));
  }

  /**
   * Adds features, each with the largest id + 1, or 1 in an empty layer. Fields left out are `null`. A value or geometry
   * of the wrong type, or an unknown property, throws.
   */
  addFeatures(features: readonly FeatureInput[], options: LayerOption = {}): this {
    return this.edit("addFeatures", options, (layer) => addFeatures(layer, features));
  }

  /** Changes the geometry, if one is given, and the given properties. */
  updateFeature(id: number, changes: FeatureInput, options: LayerOption = {}): this {
    return this.edit("updateFeature", options, (layer) => updateFeature(layer, id, changes));
  }

  /** Removes the features that pass a test. */
  deleteFeatures(where: (feature: Feature) => boolean, options?: LayerOption): this;
  /** Removes the features for which an SQL condition is true. */
  deleteFeatures(where: string, options?: LayerOption): Promise<this>;
  deleteFeatures(where: string | ((feature: Feature) => boolean), options: LayerOption = {}): this | Promise<this> {
    const removing = (test: (feature: Feature) => boolean): this =>
      this.edit("deleteFeatures", options, (layer) => ({
        ...layer,
        features: layer.features.filter((feature) => !test(feature)),
      }));
    if (typeof where === "function") return removing((feature) => where(copyOfFeature(feature)));
    return idsWhere(this.layerFor("deleteFeatures", options), where, "deleteFeatures").then((ids) =>
      removing(({ id }) => ids.has(id)),
    );
  }

  /** Sets an existing field in every feature. NaN is stored as `null`. */
  fieldCalculator(
    field: string,
    valueOf: (feature: Feature) => FieldValue | undefined,
    options: LayerOption = {},
  ): this {
    return this.edit("fieldCalculator", options, (layer) => calculateField(layer, field, valueOf));
  }

  /** Writes the edits so far to a temporary file and renames it. Without a file, or without edits, it does nothing. */
  flush(): Promise<void> {
    const { layers } = this;
    layers.forEach(shared);
    const flushed = this.#flushes.then(async () => {
      if (layers !== this.#stored) await this.destination?.store(layers);
      this.#stored = layers;
    });
    this.#flushes = flushed.catch(() => undefined);
    return flushed;
  }

  /** Flushes. After that, an editor with a file can be read but not edited; if the flush fails, it stays open. */
  override async close(): Promise<void> {
    this.#isClosed = this.destination !== undefined;
    try {
      await this.flush();
    } catch (error) {
      this.#isClosed = false;
      throw error;
    }
  }
}
