import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { io } from "tesmo";
import { hasNetcdfSignature } from "../src/netcdf/signature.js";
import { readsOrRefuses } from "./damaged-bytes.js";
import { newFolder } from "./netcdf-files.js";
import { fileWith } from "./scratch-files.js";

const blosc = (codec: number) => [32001, 0, 0, 0, 0, 5, 1, codec];
const READ = {
  zstd: [32015, 3],
  bzip2: [307, 9],
  blosclz: blosc(0),
  "blosc-lz4": blosc(1),
  "blosc-zlib": blosc(4),
  "blosc-zstd": blosc(5),
};
const VALUES = Array.from({ length: 2000 }, (_, day) => day % 50);

const folder = newFolder();
const pathOf = (name: string) => join(folder, `${name}.nc`);
const valuesIn = async (path: string) => [...(await io.openNetcdf(path)).read(0).column("sm").values];

beforeAll(() => {
  const files = Object.entries({ ...READ, lzf: [32000] }).map(([name, filter]) => [pathOf(name), filter]);
  const paths = [
    "scripts/install-checks/write-filtered.js",
    "dist/vendor/h5wasm.js",
    "node_modules/h5wasm-plugins/plugins",
  ];
  execFileSync(process.execPath, [...paths.map((path) => resolve(path)), JSON.stringify(Object.fromEntries(files))]);
});

test.each(Object.keys(READ))("a variable packed with %s is read", async (name) => {
  // The times take 16,000 bytes, and so would values that the filter had left unpacked.
  expect(readFileSync(pathOf(name)).length).toBeLessThan(32_000);
  expect(await valuesIn(pathOf(name))).toEqual(VALUES);
});

test("another filter throws, naming the variable, its number and the way out", async () => {
  await expect(valuesIn(pathOf("lzf"))).rejects.toMatchObject({
    code: "FILE_UNREADABLE",
    message: expect.stringMatching(/lzf.nc: the variable sm .* filter 32000 .* nccopy/),
  });
});

test.each(Object.keys(READ))("a damaged chunk of %s reads or is refused, and harms no later read", async (name) => {
  const original = readFileSync(pathOf(name));
  // A chunk of blosc has no mark, but gives the size of a value and of the whole from its fourth byte.
  const mark = { zstd: "28b52ffd", bzip2: "425a6839" }[name];
  const start = mark ? original.indexOf(mark, 0, "hex") : original.indexOf("08803e0000", 0, "hex") - 3;
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(90)), fc.nat(255)), {
    minLength: 1,
    maxLength: 3,
  });
  let refusals = 0;
  await fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const bytes = Buffer.from(original);
      for (const [at, byte] of changes) bytes[start + at] = byte;
      const path = fileWith("damaged.nc", bytes);
      if (!(await readsOrRefuses(path, () => valuesIn(path)))) refusals++;
    }),
    { numRuns: 40 },
  );
  expect(refusals).toBeGreaterThan(0);
  expect(await valuesIn(pathOf(name))).toEqual(VALUES);
  await expect(valuesIn(pathOf("lzf"))).rejects.toThrow(/filter 32000/);
});

const behind = (block: Buffer) => fileWith("data", Buffer.concat([block, readFileSync(pathOf("zstd"))]));

test.each([512, 1024, 8192])("HDF5 may follow a user block of %d bytes, whatever that holds", async (size) => {
  const path = behind(Buffer.alloc(size, "<notes/>"));
  expect([hasNetcdfSignature(path), await valuesIn(path)]).toEqual([true, VALUES]);
});

test("no other place counts, and a tar archive is no user block", async () => {
  expect(hasNetcdfSignature(behind(Buffer.alloc(1536, " ")))).toBe(false);
  expect(hasNetcdfSignature(fileWith("table", "CDF,time\n"))).toBe(false);
  await expect(valuesIn(behind(Buffer.alloc(512).fill("ustar", 257, 262)))).rejects.toThrow(/tar archive/);
});
