import assert from "node:assert/strict";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
// Before any import, which would hide a top-level await from require.
const required = require("tesmo");
const root = await import("tesmo");
assert.equal(required.TimeSeries.from({ time: [0, 1000], values: [1, 3] }).mean(), 2);

const subpaths = Object.keys(require("tesmo/package.json").exports).filter((path) => !path.endsWith(".json"));
for (const specifier of subpaths.map((path) => path.replace(".", "tesmo"))) {
  const views = { require: require(specifier), import: await import(specifier) };
  const names = Object.keys(views.import);
  assert(names.length > 0, `${specifier} exports nothing`);
  for (const [way, view] of Object.entries(views)) {
    for (const name of names) assert(view[name] === root[name], `${way} of ${specifier} gives another ${name}`);
  }
}
