// Builds dist/. With --quick, only the project's own JavaScript is made anew.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { buildKernels } from "./build-kernels.js";
import { buildTypes } from "./build-types.js";
import { buildVendor } from "./build-vendor.js";
import { pruneImports, wholePackages } from "./fewer-chunks.js";
import { lazyBuiltins } from "./lazy-builtins.js";

const quick = process.argv.includes("--quick") && existsSync("dist/vendor/hdf5-filters");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

if (quick) {
  for (const file of readdirSync("dist")) if (file.endsWith(".js")) rmSync(`dist/${file}`);
} else {
  rmSync("dist", { recursive: true, force: true });
  await buildVendor();
}

await buildKernels();

const inlined = {
  name: "inlined",
  setup: (bundler) => {
    bundler.onResolve({ filter: /^h5wasm\/node$/ }, () => ({ path: "./vendor/h5wasm.js", external: true }));
    // Through require, since an import would first scan the whole file for its exports.
    const danfo = `import { createRequire } from "node:module";
      export default createRequire(import.meta.url)("./vendor/danfo.cjs");`;
    // d3-color is an ES module that synchronous code calls, so only a copy for require can wait for its first use.
    const colours = `import { createRequire } from "node:module";
      export const color = (text) => createRequire(import.meta.url)("./vendor/d3-color.cjs").color(text);`;
    bundler.onResolve({ filter: /^(danfojs-node|d3-color)$/ }, ({ path }) => ({ path, namespace: "inlined" }));
    bundler.onLoad({ filter: /./, namespace: "inlined" }, ({ path }) => ({
      contents: path === "d3-color" ? colours : danfo,
    }));
  },
};

await build({
  // Splitting gives all entries the same copy of each class.
  entryPoints: readdirSync("src").flatMap((file) => (["hydro.ts", "methods.ts"].includes(file) ? [] : `src/${file}`)),
  splitting: true,
  outdir: "dist",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  plugins: [inlined, lazyBuiltins, wholePackages],
  // A branch that names one of these globals and has not run yet makes V8 box every number of the loop around it.
  define: { NaN: "Number.NaN", Infinity: "Number.POSITIVE_INFINITY" },
  // Less to parse at each start, in lines short enough for a stack trace.
  minifyWhitespace: true,
  lineLimit: 160,
  logLevel: "warning",
});

pruneImports("dist");
writeFileSync("dist/study.schema.json", execFileSync(process.execPath, ["dist/cli.js", "schema"]));
if (!process.argv.includes("--quick")) buildTypes();
