import { LayersEditor } from "./layers-editor.js";
import { subclasses } from "./layers-set.js";
import { type OpenLayersOptions, readLayers } from "./read.js";
import { updaterOf } from "./update.js";

/** An editor of layers that exist: those of a file, or a `copy()` in memory. */
export class LayersUpdate extends LayersEditor {
  /**
   * Opens a GeoPackage, Shapefile or GeoJSON file to edit in place. What is not edited survives: other layers and
   * tables, ids, the CRS and the encoding. A Shapefile is renumbered after deletions.
   */
  static async open(path: string, options: OpenLayersOptions = {}): Promise<LayersUpdate> {
    const contents = await readLayers(path, options, "LayersUpdate.open");
    return new LayersUpdate(contents.layers, { path, isCurrent: true, store: await updaterOf(contents) });
  }
}

subclasses.Update = LayersUpdate;
