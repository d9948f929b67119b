import { mkdtempSync, readFileSync, readdirSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DataFrame, Grid } from "@tesmo/core-series";
import { gis } from "@tesmo/gis";
import fc from "fast-check";
import { withGdal } from "../src/gdal/gdal.js";
import { jsts, shapeOf } from "../src/layers/jsts.js";

const { LayersReader, LayersUpdate, LayersWriter } = gis;
const root = mkdtempSync(join(tmpdir(), "layers é "));
afterAll(() => rmSync(root, { recursive: true }));
const fresh = (name) => join(mkdtempSync(join(root, "case-")), name);

const point = (...coordinates) => ({ type: "Point", coordinates });
const square = (x, y, size) => ({
  type: "Polygon",
  coordinates: [
    [
      [x, y],
      [x, y + size],
      [x + size, y + size],
      [x + size, y],
      [x, y],
    ],
  ],
});
const ids = (set) => set.getFeatures().map(({ id }) => id);
const column = (set, name) => set.getFeatures().map(({ properties }) => properties[name]);
const sql = (path, statement, update = false) =>
  withGdal(["FILE_UNREADABLE", path], (gdal) =>
    gdal.ogrinfo(gdal.open(gdal.onDisk(path), "vector", { update }), ["-q", "-sql", statement]),
  );

async function layerOf(geometryType, types, rows, crs = 4326) {
  const fields = Object.entries(types).map(([name, type]) => ({ name, type }));
  const features = rows.map(([geometry, ...values]) => ({
    geometry,
    properties: Object.fromEntries(values.map((value, i) => [fields[i].name, value])),
  }));
  return (await LayersWriter.create()).createLayer("sites", { geometryType, crs, fields }).addFeatures(features);
}

const sites = () =>
  layerOf("Point", { name: "string", n: "integer", depth: "real", wet: "boolean", day: "date", seen: "datetime" }, [
    [
      point(0.1 + 0.2, 47.00000000000001, 3),
      'Łąka <&"> 井戸',
      2 ** 53 - 1,
      0.1 + 0.2,
      true,
      new Date("2020-02-29"),
      new Date("2020-01-01T10:20:30.123Z"),
    ],
    [
      point(1e-20, -16.5, 0),
      "2020-01-01",
      -3,
      -1.2345678901234567e-12,
      false,
      new Date("1950-01-01"),
      new Date("2021-01-01"),
    ],
    [null],
  ]);
const squares = () =>
  layerOf("Polygon", { kind: "string" }, [
    [square(0, 0, 2), "a"],
    [square(1, 1, 2), "b"],
    [square(2, 0, 1), "a"],
  ]);

describe("files", () => {
  test.each(["gpkg", "shp", "geojson"])(".%s keeps every digit, letter and null", async (suffix) => {
    const [set, path] = [await sites(), fresh(`sites.${suffix}`)];
    await set.save(path);
    const read = await LayersReader.open(path);
    expect(read.getFeatures().map(({ geometry }) => geometry)).toEqual(
      set.getFeatures().map(({ geometry }) => geometry),
    );
    for (const name of ["name", "n", "depth"]) expect(column(read, name)).toEqual(column(set, name));
    expect(column(read, "seen").map((value) => value && new Date(value))).toEqual(column(set, "seen"));
    expect(read.getCoordinateSystem().epsg).toBe(4326);
    await expect(set.save(path)).rejects.toThrow(/exists already/);
  });

  test("a GeoPackage keeps any doubles", async () => {
    const double = fc.double({ noNaN: true }).map((value) => value + 0);
    const values = fc.sample(double, 300);
    const path = fresh("doubles.gpkg");
    const set = await layerOf(
      "Point",
      { v: "real" },
      values.map((value) => [point(value % 180 || 0, 1), value]),
    );
    await set.save(path);
    expect((await LayersReader.open(path)).getFeatures()).toEqual(set.getFeatures());
  });

  test("a GeoPackage keeps types, empty layers, no CRS, and fields named like its own columns", async () => {
    const path = fresh("all.gpkg");
    const set = (await sites())
      .renameFields({ n: "fid", name: "geom" })
      .createLayer('l\'été "2"', { geometryType: "Polygon" });
    await set.save(path);
    const read = await LayersReader.open(path);
    expect(read.getFeatures()).toEqual(set.getFeatures());
    expect(read.getFieldDefinitions()).toEqual(set.getFieldDefinitions());
    expect(read.getLayerNames()).toEqual(set.getLayerNames());
    expect([read.getFieldNames({ layer: 1 }), read.getCoordinateSystem({ layer: 1 })]).toEqual([[], null]);
  });

  test("what a Shapefile cannot hold throws, and leaves no file", async () => {
    const path = fresh("a.shp");
    await expect((await sites()).renameFields({ n: "ééééééé" }).save(path)).rejects.toThrow(/10 bytes/);
    await expect((await sites()).fieldCalculator("name", () => "é".repeat(128)).save(path)).rejects.toThrow(
      /254 bytes/,
    );
    expect(readdirSync(join(path, ".."))).toEqual([]);
  });

  test.each([
    ["without its .dbf", (path) => rmSync(path.replace(/shp$/, "dbf")), /a\.dbf is missing/],
    ["with a cut .dbf", (path) => truncateSync(path.replace(/shp$/, "dbf"), 400), /a\.shp/],
    ["that is cut", (path) => truncateSync(path, 120), /a\.shp/],
  ])("a Shapefile %s throws", async (_, damage, message) => {
    const path = fresh("a.shp");
    await (await sites()).save(path);
    damage(path);
    await expect(LayersReader.open(path)).rejects.toThrow(message);
  });

  test("GeoJSON has positions for ids that repeat, and text for mixed values", async () => {
    const path = fresh("a.geojson.gz");
    const features = [
      { a: 1, b: 1 },
      { c: true, a: "x", b: 1.5 },
    ].map((properties) => ({ type: "Feature", id: 7, geometry: null, properties }));
    writeFileSync(path, gzipSync(JSON.stringify({ type: "FeatureCollection", features })));
    const read = await LayersReader.open(path);
    expect([ids(read), column(read, "a"), read.getLayerName()]).toEqual([[0, 1], ["1", "x"], "a"]);
    expect(read.getFieldDefinitions().map(({ type }) => type)).toEqual(["string", "real", "boolean"]);
  });
});

describe("updates", () => {
  test("a GeoPackage keeps its ids, other tables, indexes and bytes, over several flushes", async () => {
    const path = fresh("a.gpkg");
    await (await sites()).save(path);
    for (const statement of [
      "CREATE TABLE notes (note TEXT)",
      "INSERT INTO notes VALUES ('kept')",
      "CREATE INDEX by_n ON sites (n)",
      "ALTER TABLE sites ADD COLUMN photo BLOB",
      "UPDATE sites SET photo = x'00ff'",
    ])
      await sql(path, statement, true);
    const before = readFileSync(path);
    const update = await LayersUpdate.open(path);
    update
      .renameFields({ name: "n", n: "name" })
      .deleteFields(["wet"])
      .addFields([{ name: "extra", type: "real" }]);
    update.updateFeature(2, { geometry: point(5, 6, 7), properties: { extra: 0.1 + 0.2 } });
    expect(readFileSync(path).equals(before)).toBe(true);
    await update.flush();
    update.addFeatures([{ geometry: point(1, 2, 3), properties: { n: "new" } }]).deleteFeatures(({ id }) => id === 1);
    await update.createLayer("more", { geometryType: "Point" }).close();
    const read = await LayersReader.open(path);
    expect(read.getFeatures()).toEqual(update.getFeatures());
    expect([ids(read), read.getLayerNames()]).toEqual([
      [2, 3, 4],
      ["sites", "more"],
    ]);
    expect(await sql(path, "SELECT note FROM notes")).toContain("kept");
    expect(await sql(path, "SELECT name FROM sqlite_master")).toContain("by_n");
    expect(await sql(path, "SELECT name FROM sqlite_master")).not.toContain("tesmo");
    expect(await sql(path, "SELECT hex(photo) FROM sites WHERE fid = 2")).toContain("= 00FF");
    expect(() => update.deleteFields(["n"])).toThrow(/closed/);
  });

  test("a Shapefile keeps its encoding, and stays whole if an edit does not fit it", async () => {
    const path = fresh("a.shp");
    await (await squares()).fieldCalculator("kind", () => "é").save(path);
    rmSync(path.replace(/shp$/, "cpg"));
    const update = await LayersUpdate.open(path);
    expect(column(update, "kind")[0]).toBe("Ã©");
    await expect(update.updateFeature(1, { properties: { kind: "井戸" } }).close()).rejects.toThrow(/a\.shp/);
    expect(column(await LayersReader.open(path), "kind")).toEqual(["Ã©", "Ã©", "Ã©"]);
    await update
      .updateFeature(1, { properties: { kind: "ü" } })
      .deleteFeatures(({ id }) => id === 0)
      .close();
    const read = await LayersReader.open(path, { encoding: "ISO-8859-1" });
    expect([ids(read), column(read, "kind")]).toEqual([
      [0, 1],
      ["ü", "Ã©"],
    ]);
    await expect(LayersUpdate.open(path, { encoding: "UTF-8" })).rejects.toThrow(/not in its encoding/);
    await expect(LayersReader.open(path, { encoding: "nope" })).rejects.toThrow(/"nope" is unknown/);
  });

  test("GeoJSON keeps its CRS, ids of text, nested values, long integers and foreign members", async () => {
    const path = fresh("a.geojson");
    const text = (n) =>
      `{"type":"FeatureCollection","title":"t","crs":{"type":"name","properties":{"name":"EPSG:32633"}},"features":[{"type":"Feature","id":"x","geometry":null,"properties":{"tags":{"a":[1]},"big":9007199254740993,"n":${n}}}]}\n`;
    writeFileSync(path, text(1));
    await (await LayersUpdate.open(path)).updateFeature(0, { properties: { n: 2 } }).close();
    expect(readFileSync(path, "utf8")).toBe(text(2));
  });

  test("an edit that throws changes nothing, and no edit reaches a copy", async () => {
    const set = await squares();
    const copy = await set.copy();
    expect(() => set.addFeatures([{ geometry: square(0, 0, 1) }, { geometry: point(0, 0) }])).toThrow(
      /item 1.*Polygon/,
    );
    set.addFeatures([{}]).updateFeature(1, { properties: { kind: "z" } });
    expect([ids(set), column(copy, "kind")]).toEqual([
      [1, 2, 3, 4],
      ["a", "b", "a"],
    ]);
  });
});

describe("where", () => {
  test.each([
    ["NOT (depth > 0)", [2]],
    ["wet = 1 or n is null", [1, 3]],
    ["seen = '2021-01-01T01:00:00+01:00'", [2]],
    ["day BETWEEN '2020-01-01' AND '2020-02-29'", [1]],
    ["name LIKE '%;--%' OR \"n\" = -3e0", [2]],
    ["1 = 1", [1, 2, 3]],
  ])("%s", async (where, expected) => expect(ids(await (await sites()).attributeFilter(where))).toEqual(expected));

  test.each([
    "",
    "n >",
    "n = 1; SELECT 1",
    "n = 1) OR (1 = 1",
    '"height" > 3',
    "n IN (SELECT 1)",
    "name = 'a",
    "day > 'May'",
  ])("%j is refused", async (where) => {
    await expect((await sites()).attributeFilter(where)).rejects.toThrow(/cannot use the condition/);
  });
});

describe("operations", () => {
  test("intersection pairs what overlaps, and not what only touches", async () => {
    const pairs = await (
      await squares()
    ).intersection(await layerOf("Polygon", { kind: "string" }, [[square(0, 0, 2), "z"]]));
    expect([[...pairs.getGeometriesAreas()], column(pairs, "kind"), column(pairs, "kind_2")]).toEqual([
      [4, 1],
      ["a", "b"],
      ["z", "z"],
    ]);
  });

  test("dissolve unites by value, and a buffer that leaves nothing has no geometry", async () => {
    expect([...(await squares()).dissolve({ fields: ["kind"] }).getGeometriesAreas()]).toEqual([5, 4]);
    expect([...(await squares()).buffer(-0.5).getGeometriesAreas()]).toEqual([1, 1, NaN]);
  });

  test("a point on a border intersects a polygon, but the polygon does not contain it", async () => {
    const set = await squares();
    expect(ids(set.spatialFilter(point(1, 1)))).toEqual([1, 2]);
    expect(ids(set.spatialFilter(point(1, 1), { method: "contains" }))).toEqual([1]);
  });

  test("join gives null without a match, and refuses a repeated key", async () => {
    const set = await squares();
    const joined = set.join("kind", new DataFrame({ key: ["a"], v: [1.5] }), "key");
    expect(joined.dataFrame().values).toEqual([
      ["a", 1.5],
      ["b", NaN],
      ["a", 1.5],
    ]);
    expect(() => set.join("kind", set, "kind")).toThrow(/"a" occurs twice/);
  });

  test("pointsInPolygons agrees with jsts, on borders and vertices too", async () => {
    const vertex = fc.tuple(fc.integer({ min: 0, max: 8 }), fc.integer({ min: 0, max: 8 }));
    const [x, y] = [(i) => (i % 19) / 2 - 0.5, (i) => Math.floor(i / 19) / 2 - 0.5].map((of) =>
      Array.from({ length: 361 }, (_, i) => of(i)),
    );
    const property = fc.asyncProperty(
      fc.array(fc.array(vertex, { minLength: 3, maxLength: 20 }), { maxLength: 3 }),
      async (rings) => {
        const polygons = rings.map((ring) => ({ type: "Polygon", coordinates: [[...ring, ring[0]]] }));
        const locator = new (jsts().algorithm.PointLocator)();
        const shapes = polygons.map(shapeOf);
        const expected = x.map(
          (_, i) =>
            shapes.findIndex((shape) => locator.intersects(shapeOf(point(x[i], y[i])).getCoordinate(), shape)) + 1 ||
            NaN,
        );
        expect([
          ...(await gis.pointsInPolygons(
            x,
            y,
            await layerOf(
              "Polygon",
              {},
              polygons.map((polygon) => [polygon]),
            ),
          )),
        ]).toEqual(expected);
      },
    );
    await fc.assert(property, { numRuns: 25 });
  });

  test("gridPointsInPolygons keeps gpis, and sees an edit", async () => {
    const [set, grid] = [await squares(), new Grid({ gpi: [9, 4, 7], lon: [0.5, 8, 3], lat: [0.5, 8, 3] })];
    expect([...(await gis.gridPointsInPolygons(grid, set)).gpi]).toEqual([9, 7]);
    set.updateFeature(1, { geometry: square(7, 7, 2) });
    expect([...(await gis.gridPointsInPolygons(grid, set)).gpi]).toEqual([4, 7]);
  });

  test("resultsToLayers makes a point of each record", async () => {
    const set = await gis.resultsToLayers([{ gpi: 3, lon: 1, lat: 2, R: NaN }]);
    expect(set.getFeatures()).toEqual([
      { type: "Feature", id: 1, geometry: point(1, 2), properties: { gpi: 3, R: null } },
    ]);
    await expect(gis.resultsToLayers([{ lon: 1 }])).rejects.toThrow(/"lat"/);
  });
});
