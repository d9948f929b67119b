import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gis } from "@tesmo/gis";
import { folderWith } from "../../io/test/scratch-files.js";

const OLD = [{ lon: 1, lat: 2, name: "old" }];
const save = async (path, rows, options = {}) => (await gis.resultsToLayers(rows)).save(path, options);
const namesIn = async (path) => (await gis.LayersReader.open(path)).getFeatures().map((one) => one.properties.name);
const listing = (path) => fs.readdirSync(dirname(path));
const contents = (path) => listing(path).map((name) => [name, fs.readFileSync(join(dirname(path), name), "hex")]);

// Saves over each Shapefile, and copies its folder after so many renames. The process that holds the locks then ends.
const SAVER = `
  import fs from "node:fs";
  import { gis } from "${pathToFileURL(resolve("dist/index.js"))}";
  const rename = fs.renameSync;
  const layers = await gis.resultsToLayers([{ lon: 3, lat: 4, name: "new" }, { lon: 5, lat: 6, name: "newer" }]);
  for (const [path, allowed] of JSON.parse(process.argv[1])) {
    let left = allowed;
    fs.renameSync = (from, to) => {
      if (left-- > 0) return rename(from, to);
      // A copy of the folder is what a kill at this moment would leave.
      if (left === -1) fs.cpSync(path + "/live", path + "/killed", { recursive: true });
      return rename(from, to);
    };
    await layers.save(path + "/live/sites.shp", { overwrite: true });
  }
`;

/** The path of a Shapefile as a kill before each of these renames leaves it, and what was there before. */
async function killedAt(renames: number[], hasOld = true) {
  const folders = renames.map(() => folderWith({}));
  const before = [];
  for (const folder of folders) {
    const path = join(folder, "live/sites.shp");
    fs.mkdirSync(dirname(path));
    if (hasOld) {
      await save(path, OLD);
      // The new dataset has a file that the old one lacks, and the other way round.
      fs.renameSync(path.replace(/shp$/, "cpg"), path.replace(/shp$/, "sbn"));
    }
    before.push(contents(path));
  }
  const plan = JSON.stringify(folders.map((folder, i) => [folder, renames[i]]));
  await once(spawn(process.execPath, ["--input-type=module", "-e", SAVER, plan], { stdio: "inherit" }), "exit");
  return folders.map((folder, i) => ({ path: join(folder, "killed/sites.shp"), before: before[i] }));
}

// The journal is put in place, five old files leave, and five new ones come.
const AMONG_THE_MOVES = [2, 3, 4, 5, 6, 7, 8, 9, 10];
const hiddenBeside = (path) =>
  join(
    dirname(path),
    listing(path).find((name) => name.startsWith(".partial")),
  );

test.each(["with its journal", "without one, as from release 0.1.0"])(
  "opening a Shapefile takes back a save that was killed at any rename, %s",
  async (kind) => {
    for (const { path, before } of await killedAt(AMONG_THE_MOVES)) {
      expect(fs.existsSync(path)).toBe(false);
      if (kind.startsWith("without"))
        for (const name of [".journal.json", ".locks"]) fs.rmSync(join(hiddenBeside(path), name), { recursive: true });
      expect(await Promise.all([namesIn(path), namesIn(path)])).toEqual([["old"], ["old"]]);
      expect(contents(path)).toEqual(before);
    }
  },
);

test("the next save leaves nothing of a killed one, and does not overwrite the old dataset unasked", async () => {
  for (const { path } of await killedAt([0, 1, 3, 8])) {
    await expect(save(path, OLD)).rejects.toThrow(/exists already/);
    await save(path, [{ lon: 0, lat: 0, name: "next" }], { overwrite: true });
    expect(await namesIn(path)).toEqual(["next"]);
    expect(listing(path)).toEqual(["cpg", "dbf", "prj", "shp", "shx"].map((suffix) => `sites.${suffix}`));
  }
});

test("a killed first save leaves no part in the way of the next", async () => {
  const [{ path }] = await killedAt([3], false);
  expect(listing(path)).toContain("sites.dbf");
  await save(path, OLD);
  expect(await namesIn(path)).toEqual(["old"]);
});

test("a link to the Shapefile is followed, and a file that changed after the kill is left alone", async () => {
  const [linked, { path }] = await killedAt([8, 8]);
  const link = join(folderWith({}), "link.shp");
  fs.symlinkSync(linked.path, link);
  await save(link, [{ lon: 0, lat: 0, name: "next" }], { overwrite: true });
  expect(await namesIn(linked.path)).toEqual(["next"]);

  const table = path.replace(/shp$/, "dbf");
  fs.writeFileSync(table, "mine");
  await expect(namesIn(path)).rejects.toThrow(/sites.dbf has changed since.*\.partial/);
  await expect(save(path, OLD, { overwrite: true })).rejects.toMatchObject({ code: "FILE_UNWRITABLE" });
  expect(fs.readFileSync(table, "utf8")).toBe("mine");
  expect(fs.readdirSync(join(hiddenBeside(path), "replaced"))).toHaveLength(5);
});

test("a save that is alive among its renames is waited for, and not taken back", async () => {
  const path = join(folderWith({}), "sites.shp");
  await save(path, OLD);
  const slow = `
    import fs from "node:fs";
    import { gis } from "${pathToFileURL(resolve("dist/index.js"))}";
    const rename = fs.renameSync;
    fs.renameSync = (from, to) => {
      rename(from, to);
      if (!to.endsWith("replaced/sites.dbf")) return;
      fs.writeSync(1, "halfway");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    };
    await (await gis.resultsToLayers([{ lon: 3, lat: 4, name: "new" }])).save(process.argv[1], { overwrite: true });
  `;
  const saver = spawn(process.execPath, ["--input-type=module", "-e", slow, path]);
  const exit = once(saver, "exit");
  await once(saver.stdout, "data");
  expect(await namesIn(path)).toEqual(["new"]);
  expect(await exit).toEqual([0, null]);
  expect(listing(path)).toHaveLength(5);
});
