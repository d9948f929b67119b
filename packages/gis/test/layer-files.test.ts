import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gis } from "@tesmo/gis";
import { zipSync } from "fflate";

const root = fs.mkdtempSync(join(tmpdir(), "layer-files-"));
afterAll(() => fs.rmSync(root, { recursive: true }));
const fresh = (name) => join(fs.mkdtempSync(join(root, "case-")), name);

async function shapefileOf(name) {
  const path = fresh("sites.shp");
  await (await gis.resultsToLayers([{ lon: 1, lat: 2, name }])).save(path);
  return path;
}
const nameIn = async (path, options = {}) =>
  (await gis.LayersReader.open(path, options)).getFeatures()[0].properties.name;

test("an update does not overwrite what another program wrote to a Shapefile's table", async () => {
  const [path, theirs] = [await shapefileOf("old"), await shapefileOf("x".repeat(100))];
  const update = await gis.LayersUpdate.open(path);
  fs.copyFileSync(theirs.replace(/shp$/, "dbf"), path.replace(/shp$/, "dbf"));
  await expect(update.updateFeature(0, { properties: { name: "ours" } }).close()).rejects.toThrow(/has changed/);
  expect(await nameIn(path)).toHaveLength(100);
});

test.each([
  ["code page 437", Buffer.from("M\x81hle", "latin1")],
  ["UTF-8 without its flag", Buffer.from("Mühle")],
])("a Shapefile opens from a zip whose names are in %s", async (_, stored) => {
  const [path, stem] = [await shapefileOf("old"), "Q".repeat(stored.length)];
  const parts = ["shp", "shx", "dbf"].map((suffix) => [
    `${stem}/${stem}.${suffix}`,
    fs.readFileSync(path.replace(/shp$/, suffix)),
  ]);
  const text = Buffer.from(zipSync(Object.fromEntries(parts))).toString("latin1");
  const zip = fresh("sites.zip");
  fs.writeFileSync(zip, text.replaceAll(stem, stored.toString("latin1")), "latin1");
  expect((await gis.LayersReader.open(zip)).getLayerNames()).toEqual(["Mühle"]);
  expect(await nameIn(zip, { member: "Mühle/Mühle.shp" })).toBe("old");
});

test("a zip whose member would unpack to over 1 GiB is refused unread", async () => {
  // Stored unpacked, since fflate refuses by itself a size that deflate could not reach.
  const zip = Buffer.from(zipSync({ "sites.geojson": new Uint8Array(100) }, { level: 0 }));
  const unpackedSizeAt = zip.indexOf("PK\x01\x02") + 24;
  zip.writeUInt32LE(2 ** 30 + 1, unpackedSizeAt);
  const path = fresh("sites.zip");
  fs.writeFileSync(path, zip);
  await expect(nameIn(path)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(path) });
});

test("GeoJSON is read by its byte-order mark or its given encoding, and never by a guess", async () => {
  const json = JSON.stringify({ type: "Feature", geometry: null, properties: { name: "Zürich" } });
  const path = fresh("sites.geojson");
  fs.writeFileSync(path, `\ufeff${json}`, "utf16le");
  expect(await nameIn(path)).toBe("Zürich");
  fs.writeFileSync(path, json, "latin1");
  await expect(nameIn(path)).rejects.toThrow(/not UTF-8; give its encoding/);
  expect(await nameIn(path, { encoding: "CP1252" })).toBe("Zürich");
});
