// Builds dist/. With --quick, only the project's own JavaScript is made anew.
import { build } from "esbuild";
import { existsSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { buildTypes } from "./build-types.js";
import { buildVendor } from "./build-vendor.js";

const quick = process.argv.includes("--quick") && existsSync("dist/vendor");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

if (quick) {
  for (const file of readdirSync("dist")) if (file.endsWith(".js")) rmSync(`dist/${file}`);
} else {
  rmSync("dist", { recursive: true, force: true });
  await buildVendor();
}

const inlinedDanfo = {
  name: "inlined-danfo",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^danfojs-node$/ }, () => ({ path: "./vendor/danfo.cjs", external: true })),
};

await build({
  // Splitting gives all entries the same copy of each class.
  entryPoints: readdirSync("src").flatMap((file) => (file === "methods.ts" ? [] : `src/${file}`)),
  splitting: true,
  outdir: "dist",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  plugins: [inlinedDanfo],
  logLevel: "warning",
});

if (!process.argv.includes("--quick")) buildTypes();
