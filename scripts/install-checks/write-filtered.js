// Writes synthetic series through HDF5's filters, for the install check and the tests. It is a program of its own, so
// that whoever reads the files must still find the plugins. Each file has 2,000 days with the values 0, 1, …, 49, 0, ….
import { deflateSync } from "node:zlib";
import { pathToFileURL } from "node:url";

/** `files` is JSON: by path, a filter's number and then its parameters. */
const [library, plugins, files] = process.argv.slice(2);
const { File, ready } = await import(pathToFileURL(library).href);
const Module = await ready;
Module.insert_plugin_search_path(plugins, 0);

// h5wasm lacks this function of zlib, which blosc calls.
function compress2(target, room, source, length) {
  const heap = Buffer.from(Module.HEAPU8.buffer);
  const packed = deflateSync(heap.subarray(source, source + length));
  if (packed.length > heap.readUInt32LE(room)) return -5;
  heap.writeUInt32LE(packed.copy(heap, target), room);
  return 0;
}
Module.pluginImports = { compress2 };

for (const [path, [filter, ...parameters]] of Object.entries(JSON.parse(files))) {
  const file = new File(path, "w");
  const days = Float64Array.from({ length: 2000 }, (_, day) => day);
  const time = file.create_dataset({ name: "time", data: days });
  time.create_attribute("units", "days since 2000-01-01");
  time.make_scale("time");
  for (const name of ["lon", "lat"]) file.create_dataset({ name, data: 1.5 });
  const packing = { chunks: [days.length], compression: filter, compression_opts: parameters };
  file.create_dataset({ name: "sm", data: days.map((day) => day % 50), ...packing }).attach_scale(0, "/time");
  file.close();
}
