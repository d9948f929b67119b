// Inlines h5wasm with its WebAssembly in a file of its own. As published, that is a 4 MB string in the source, and
// parsing it costs each thread over a tenth of a second.
import { build } from "esbuild";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";

const EMBEDDED = /binaryDecode\(('\0asm(?:[^'\\]+|\\.)*')\)/s;

/** Where the loader last looks for a function that a plugin calls. io/src/netcdf/hdf5-plugin-imports.ts adds some. */
const LAST_LOOKUP = "resolved=moduleExports[sym]";

const binaryApart = {
  name: "binary-apart",
  setup(bundler) {
    bundler.onLoad({ filter: /hdf5_util\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      const [call, literal] = EMBEDDED.exec(source) ?? [];
      if (!call) throw new Error(`${path} no longer embeds its WebAssembly as scripts/build-hdf5.js expects`);
      // Emscripten writes each byte as the character of that number, and a zero also as one above 255.
      const bytes = Uint8Array.from(runInNewContext(literal), (character) =>
        character > "\xff" ? 0 : character.charCodeAt(0),
      );
      writeFileSync("dist/vendor/hdf5.wasm", bytes);
      const read = 'process.getBuiltinModule("fs").readFileSync(new URL("./hdf5.wasm", import.meta.url))';
      if (!source.includes(LAST_LOOKUP))
        throw new Error(`${path} no longer links plugins as scripts/build-hdf5.js expects`);
      return {
        contents: source.replace(call, read).replace(LAST_LOOKUP, `${LAST_LOOKUP}??Module.pluginImports?.[sym]`),
      };
    });
  },
};

/**
 * Copies the plugins that io/src/netcdf/hdf5-filters.ts names, and gives their paths. Their package asks for an older
 * h5wasm as its peer, so a user could not install it beside ours.
 */
function copyFilters() {
  return ["blosc", "bz2", "zstd"].map((name) => {
    const source = createRequire(import.meta.url).resolve(`h5wasm-plugins/plugins/libH5Z${name}.so`);
    mkdirSync(`dist/vendor/hdf5-filters/${name}`, { recursive: true });
    writeFileSync(`dist/vendor/hdf5-filters/${name}/libH5Z${name}.so`, readFileSync(source));
    return source.replaceAll("\\", "/");
  });
}

/** Writes dist/vendor/h5wasm.js and the plugins of its filters, and gives the paths of their sources. */
export async function buildHdf5() {
  const { metafile } = await build({
    entryPoints: ["h5wasm/node"],
    outfile: "dist/vendor/h5wasm.js",
    bundle: true,
    format: "esm",
    platform: "node",
    minifyWhitespace: true,
    plugins: [binaryApart],
    metafile: true,
    logLevel: "error",
  });
  return [...Object.keys(metafile.inputs), ...copyFilters()];
}
