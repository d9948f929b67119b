import { resolve } from "node:path";
import { checkOptions } from "@tesmo/core-series";
import { driverToWrite } from "../files/formats.js";
import { checkTarget } from "../files/publish.js";
import { loadRuntime } from "../gdal/runtime.js";
import type { Layer } from "./layer.js";
import { LayersEditor } from "./layers-editor.js";
import { subclasses } from "./layers-set.js";
import { type SaveLayersOptions, writeLayers } from "./write.js";

/** An editor of new layers. Filters and operations return one that lives in memory. */
export class LayersWriter extends LayersEditor {
  /** An editor without layers. With a `target`, `flush()` and `close()` write that file; without, it lives in memory. */
  static async create(options: SaveLayersOptions & { target?: string } = {}): Promise<LayersWriter> {
    checkOptions("LayersWriter.create", options, { target: "text", driver: "text", overwrite: "true or false" });
    // createLayer is synchronous, and looks up a CRS.
    await loadRuntime();
    const { target } = options;
    if (target === undefined) return new LayersWriter([]);
    let { overwrite = false } = options;
    checkTarget(target, overwrite);
    const [path, driver] = [resolve(target), driverToWrite(target, "vector", options.driver)];
    const store = async (layers: readonly Layer[]): Promise<void> => {
      await writeLayers(layers, path, { driver, overwrite });
      overwrite = true;
    };
    return new LayersWriter([], { path: target, isCurrent: false, store });
  }
}

subclasses.Writer = LayersWriter;
