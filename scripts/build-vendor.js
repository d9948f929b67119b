// Inlines danfo, which cannot be installed without overrides, and puts each heavy library that it calls in a file of
// its own that loads on first use.
import { build } from "esbuild";
import { writeFileSync } from "node:fs";
import { buildHdf5 } from "./build-hdf5.js";
import { licencesOf } from "./vendor-licences.js";

const onFirstUse = (file) => `new Proxy({}, { get: (_, name) => require("./${file}.cjs")[name] })`;

const STAND_INS = {
  mathjs: `module.exports = ${onFirstUse("mathjs")};`,
  table: `module.exports = ${onFirstUse("table")};`,
  // Every danfo constructor tests for a Tensor, and that must not load TensorFlow.
  "@tensorflow/tfjs-node": `
    const library = ${onFirstUse("tensorflow")};
    const Tensor = { [Symbol.hasInstance]: (value) => typeof value?.arraySync === "function" };
    module.exports = new Proxy({}, { get: (_, name) => (name === "Tensor" ? Tensor : library[name]) });`,
  "plotly.js-dist-min": "",
};

const standIns = {
  name: "stand-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, importer, namespace }) => {
      if (namespace === "stand-in") return { path, external: true };
      if (importer.includes("danfojs-base") && Object.hasOwn(STAND_INS, path)) return { path, namespace: "stand-in" };
    });
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

export async function buildVendor() {
  const { metafile } = await build({
    entryPoints: ["scripts/vendor/*.js"],
    outdir: "dist/vendor",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    mainFields: ["module", "main"],
    minifyWhitespace: true,
    // TensorFlow asks for node-fetch only to download models.
    external: ["node-fetch"],
    plugins: [standIns],
    metafile: true,
    logLevel: "error",
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  writeFileSync("dist/vendor/LICENSES.txt", licencesOf([...inputs, ...(await buildHdf5())]));
}
