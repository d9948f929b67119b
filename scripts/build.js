// Builds dist/. With --quick, only the project's own JavaScript is made anew.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { buildKernels } from "./build-kernels.js";
import { buildTypes } from "./build-types.js";
import { BUNDLED, buildVendor } from "./build-vendor.js";
import { lazyBuiltins } from "./lazy-builtins.js";
import { pruneImports } from "./prune-imports.js";

const quick = process.argv.includes("--quick") && existsSync("dist/vendor/h5wasm.js");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const libraries = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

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
    const contents = `import { createRequire } from "node:module";
      export default createRequire(import.meta.url)("./vendor/danfo.cjs");`;
    bundler.onResolve({ filter: /^danfojs-node$/ }, ({ path }) => ({ path, namespace: "inlined" }));
    bundler.onLoad({ filter: /./, namespace: "inlined" }, () => ({ contents }));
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
  external: libraries.filter((name) => !BUNDLED.includes(name)),
  plugins: [inlined, lazyBuiltins],
  // A branch that names one of these globals and has not run yet makes V8 box every number of the loop around it.
  define: { NaN: "Number.NaN", Infinity: "Number.POSITIVE_INFINITY" },
  // Less to parse at each start, in lines short enough for a stack trace.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 160,
  logLevel: "warning",
});

pruneImports("dist");
writeFileSync("dist/study.schema.json", execFileSync(process.execPath, ["dist/cli.js", "schema"]));
if (!process.argv.includes("--quick")) buildTypes();
