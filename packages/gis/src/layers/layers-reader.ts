// The methods of a set return these two classes, which register themselves when they are loaded.
import "./layers-update.js";
import "./layers-writer.js";
import { LayersSet } from "./layers-set.js";
import { type OpenLayersOptions, readLayers } from "./read.js";

/** The layers of a file, read whole when it is opened. */
export class LayersReader extends LayersSet {
  /** Opens a Shapefile, GeoJSON, a GeoPackage or any other vector format of GDAL, also in a `.gz` or `.zip`. */
  static async open(path: string, options: OpenLayersOptions = {}): Promise<LayersReader> {
    return new LayersReader((await readLayers(path, options, "LayersReader.open")).layers, path);
  }
}
