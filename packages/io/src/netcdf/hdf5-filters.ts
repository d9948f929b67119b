// The filters, such as compression, through which HDF5 passes each chunk of a variable.
import { messageOf, show } from "@tesmo/core-series";
import type { Filter, Metadata } from "h5wasm/node";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { Slab, Stored } from "./container.js";
import { type Hdf5, checked } from "./hdf5-library.js";
import { supplyPluginImports } from "./hdf5-plugin-imports.js";
import { readSlab } from "./hdf5-values.js";

/** Deflate, shuffle, Fletcher-32, szip, N-bit and scale-offset have the numbers 1 to 6, and are part of the library. */
const LAST_BUILT_IN = 6;

/** By their registered number, the filters whose plugin the build puts into `vendor/hdf5-filters/`. */
const PLUGINS = new Map([
  [307, { name: "bzip2", file: "bz2/libH5Zbz2.so" }],
  [32001, { name: "blosc", file: "blosc/libH5Zblosc.so" }],
  [32015, { name: "zstd", file: "zstd/libH5Zzstd.so" }],
]);

/** The blosc plugin has every codec but snappy, which is number 3 in the filter's seventh parameter. */
const isSnappy = ({ id, cd_values: parameters }: Filter): boolean => id === 32001 && parameters[6] === 3;

const offered = new Set<string>();

/**
 * Lets HDF5 find a plugin, which then runs in the library's own memory. HDF5 loads whatever lies in a folder that it
 * searches, so each plugin has its own.
 */
function offerPlugin(hdf5: Hdf5, file: string): void {
  if (offered.has(file)) return;
  const { Module } = hdf5;
  supplyPluginImports(hdf5);
  const folder = dirname(createRequire(import.meta.url).resolve(`./vendor/hdf5-filters/${file}`));
  checked(hdf5, () => Module.insert_plugin_search_path(folder, 0));
  offered.add(file);
}

/** Offers the plugins that a dataset needs, and gives the function that says why reading it failed. */
function prepareFilters(hdf5: Hdf5, file: bigint, name: string): (failure: unknown) => unknown {
  const filters = checked(hdf5, () => hdf5.Module.get_dataset_filters(file, name));
  const plugins = filters.flatMap(({ id }) => PLUGINS.get(id) ?? []);
  for (const plugin of plugins) offerPlugin(hdf5, plugin.file);
  // A writer may skip an optional filter, so an unknown one is to blame only once a read has failed.
  const unknown = filters.find((filter) => (filter.id > LAST_BUILT_IN && !PLUGINS.has(filter.id)) || isSnappy(filter));
  const remedy = 'Repack the file with deflate: nccopy -F "*,1,4" in.nc out.nc';
  return (cause) => {
    if (unknown) {
      const label = isSnappy(unknown) ? "blosc with snappy" : unknown.name.split(";")[0];
      const filter = `the HDF5 filter ${unknown.id}${label ? ` (${show(label)})` : ""}`;
      return new Error(`the variable ${name} is packed with ${filter}, which is not supported. ${remedy}`, { cause });
    }
    if (plugins.length === 0) return cause;
    return new Error(`the variable ${name} cannot be unpacked with ${plugins[0].name}: ${messageOf(cause)}`, { cause });
  };
}

/** The function that reads slabs of the dataset `name`. Its first call looks for the plugins that the dataset needs. */
export function filteredReader(hdf5: Hdf5, name: string, metadata: Metadata): (file: bigint, slab: Slab) => Stored {
  let explain: ((failure: unknown) => unknown) | undefined;
  return (file, slab) => {
    if (metadata.chunks) explain ??= prepareFilters(hdf5, file, name);
    try {
      return readSlab(hdf5, file, name, metadata, slab);
    } catch (failure) {
      throw explain?.(failure) ?? failure;
    }
  };
}
