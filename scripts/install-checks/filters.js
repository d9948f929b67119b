import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { io } from "tesmo";

const vendor = resolve("node_modules/tesmo/dist/vendor");
for (const [name, filter] of Object.entries({ zstd: [32015, 3], bz2: [307, 9], blosc: [32001, 0, 0, 0, 0, 5, 1, 4] })) {
  const files = JSON.stringify({ [`${name}.nc`]: filter });
  execFileSync(process.execPath, ["write-filtered.js", `${vendor}/h5wasm.js`, `${vendor}/hdf5-filters/${name}`, files]);
  const reader = await io.openNetcdf(`${name}.nc`);
  assert.equal(reader.read(0).column("sm").values[1999], 49);
}
