import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { publish } from "../src/files/publish.js";
import { gis } from "../src/index.js";
import { DATA_TYPES } from "../src/rasters/data-types.js";

const { RasterReader, RasterUpdate, RasterWriter } = gis;
const root = fs.mkdtempSync(join(tmpdir(), "rasters é "));
afterAll(() => fs.rmSync(root, { recursive: true }));
const folder = () => fs.mkdtempSync(join(root, "case-"));
const HEADER = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n";

function fileWith(name, content) {
  const path = join(folder(), name);
  fs.writeFileSync(path, content);
  return path;
}

async function rasterOf(rows, parameters = {}) {
  const size = { width: rows[0].length, height: rows.length };
  const raster = await RasterWriter.create({ ...size, geotransform: [0, 1, 0, rows.length, 0, -1], ...parameters });
  return raster.setArray({ ...size, values: rows.flat() });
}

const valuesOf = async (raster, options = {}) => [...(await raster.getArray(options)).values];
const valuesIn = async (path, options = {}) => valuesOf(await RasterReader.open(path, options));

describe("files", () => {
  test("replacing an ASCII grid does not take away the CRS of a Shapefile of the same name", async () => {
    const path = join(folder(), "a.asc");
    await (await rasterOf([[1]], { crs: 4326 })).save(path);
    fs.writeFileSync(path.replace(".asc", ".shp"), "");
    await (await rasterOf([[2]], { crs: 4326 })).save(path, { overwrite: true });
    await expect((await rasterOf([[3]])).save(path, { overwrite: true })).rejects.toThrow(/a.prj.*belongs to a.shp/);
    expect([await valuesIn(path), fs.existsSync(path.replace(".asc", ".prj"))]).toEqual([[2], true]);
  });

  test.each(Object.keys(DATA_TYPES))("a GeoTIFF of %s keeps its extremes and every label", async (dataType) => {
    const [least, most] = DATA_TYPES[dataType].range ?? [-(2 ** 100), 2 ** -100];
    const geotransform = [0.1 + 0.2, 1 / 120, 0.001, 47 + 1 / 3, 0.002, -1 / 7];
    const nodata = dataType.startsWith("float") ? 0.1 + 0.2 : 7;
    const raster = await rasterOf([[least, most, NaN]], { dataType, nodata, geotransform, crs: 4326, bandCount: 2 });
    raster.setBand({ name: 'Höhe <"土"> & co', scale: 0.01, offset: -5 }, { band: 2 });
    const path = join(folder(), "ü.TIF");
    await raster.save(path);
    const read = await RasterReader.open(path);
    expect(read.getParameters()).toEqual({ ...raster.getParameters(), crs: expect.objectContaining({ epsg: 4326 }) });
    expect(read.getBands()).toEqual(raster.getBands());
    expect(await valuesOf(read)).toEqual([least, most, NaN]);
  });

  test("an ASCII grid keeps all digits, and loses its .prj when replaced by a grid without a CRS", async () => {
    const path = join(folder(), "a.asc");
    const geotransform = [1 / 3, 1 / 120, 0, 0, 0, -1 / 120];
    await (await rasterOf([[NaN, 0.1 + 0.2]], { geotransform, crs: 4326, nodata: NaN })).save(path);
    expect((await RasterReader.open(path)).getGeotransform()).toEqual(geotransform);
    expect(await valuesIn(path)).toEqual([NaN, 0.1 + 0.2]);
    const plain = await rasterOf([[1]]);
    await expect(plain.save(path)).rejects.toThrow(/exists already/);
    await plain.save(path, { overwrite: true });
    expect(fs.readdirSync(join(path, ".."))).toEqual(["a.asc"]);
  });

  test("an archive needs a member only if it holds several rasters", async () => {
    const grid = Buffer.from(`${HEADER}1 2 3\n4`);
    expect(await valuesIn(fileWith("a.asc.gz", gzipSync(grid)))).toEqual([1, 2, 3, 4]);
    expect(await valuesIn(fileWith("a.zip", zipSync({ "x/a.asc": grid, "notes.txt": grid })))).toEqual([1, 2, 3, 4]);
    const two = fileWith("a.zip", zipSync({ "a.asc": grid, "b.asc": grid }));
    await expect(RasterReader.open(two)).rejects.toThrow(/a.asc, b.asc/);
    await expect(RasterUpdate.open(two, { member: "b.asc" })).rejects.toThrow(/archives are only read/);
  });

  test.each([
    ["1 2 n/a 4", /"n\/a" at column 0, row 1/],

    ["1 2 3", /3 values/],
    ["1 2 3 4 5", /5 values/],
  ])("an ASCII grid of 2 × 2 holding %j is refused", async (body, message) => {
    await expect(valuesIn(fileWith("a.asc", HEADER + body))).rejects.toThrow(message);
  });

  test.each([
    ["a first row that starts with nan", Buffer.from(`${HEADER}nan 2\n3 4`)],
    ["a byte-order mark", Buffer.from(`\ufeff${HEADER}nan 2\n3 4`)],
    ["UTF-16", Buffer.from(`\ufeff${HEADER}NaN 2\r\n3 4`, "utf16le")],
  ])("an ASCII grid with %s is read, with its .prj", async (_, grid) => {
    const path = join(folder(), "a.asc");
    await (await rasterOf([[0]], { crs: 32633 })).save(path);
    fs.writeFileSync(path, grid);
    const zip = fileWith(
      "a.zip",
      zipSync({ "x/a.asc": grid, "x/a.prj": fs.readFileSync(path.replace(/asc$/, "prj")) }),
    );
    for (const file of [path, zip]) {
      expect(await valuesIn(file)).toEqual([NaN, 2, 3, 4]);
      expect((await RasterReader.open(file)).getCoordinateSystem().wkt).toMatch(/UTM.zone.33N/i);
    }
    expect(await valuesIn(fileWith("a.asc.gz", gzipSync(grid)))).toEqual([NaN, 2, 3, 4]);
  });

  test("an edit made while a raster closes throws, since it would not be written", async () => {
    const raster = await rasterOf([[1]]);
    const closing = raster.close();
    expect(() => raster.setNodata(1)).toThrow(/closed/);
    await closing;
  });

  test("a missing, truncated or replaced file throws with its name", async () => {
    const path = join(folder(), "cut.tif");
    await expect(RasterReader.open(path)).rejects.toMatchObject({ code: "FILE_NOT_FOUND" });
    await (await rasterOf([[1, 2, 3]], { crs: 4326, nodata: 2 })).save(path);
    const [whole, reader] = [fs.readFileSync(path), await RasterReader.open(path)];
    for (const length of [0, 9, 200, whole.length - 8]) {
      fs.writeFileSync(path, whole.subarray(0, length));
      await expect(valuesIn(path)).rejects.toThrow(/Cannot read the raster .*cut.tif/);
    }
    await expect(reader.getArray()).rejects.toThrow(/has changed/);
  });

  test("an update reaches the disk on close, and keeps the metadata", async () => {
    const path = join(folder(), "a.tif");
    await (await rasterOf([[1, 2]])).save(path);
    const notes = '<Metadata domain="OWN"><MDI key="SOURCE">survey</MDI></Metadata>';
    const band = '<PAMRasterBand band="1"><UnitType>furlong</UnitType></PAMRasterBand>';
    fs.writeFileSync(`${path}.aux.xml`, `<PAMDataset>${notes}${band}</PAMDataset>`);
    const update = (await RasterUpdate.open(path)).setArray({ width: 1, height: 1, values: [9] });
    expect(await valuesIn(path)).toEqual([1, 2]);
    await update.close();
    expect(await valuesIn(path)).toEqual([9, 2]);
    expect(fs.readFileSync(path, "latin1")).toMatch(/survey[^]*furlong/);
    expect(() => update.setNodata(1)).toThrow(/closed/);
  });

  test("an update does not overwrite what another program has written since it was opened", async () => {
    const path = fileWith("a.asc", `${HEADER}1 2 3 4`);
    const update = (await RasterUpdate.open(path)).setNodata(4);
    fs.writeFileSync(path, `${HEADER}10 20 30 40`);
    await expect(update.close()).rejects.toThrow(/a\.asc: it has changed/);
    expect(fs.readFileSync(path, "utf8")).toContain("10 20");
  });

  test("a failed update or write leaves the old file whole, and nothing else", async () => {
    const path = fileWith("a.asc", `${HEADER}1 2 3 4`);
    const update = (await RasterUpdate.open(path)).setGeotransform([0, 1, 1, 0, 1, -1]);
    await expect(update.close()).rejects.toThrow(/north up/);
    const half = (temporary) => {
      fs.writeFileSync(temporary, "ncols");
      throw new Error("disk full");
    };
    await expect(publish(path, { overwrite: true }, half)).rejects.toThrow(/a.asc: disk full/);
    expect(fs.readdirSync(join(path, ".."))).toEqual(["a.asc"]);
    expect(fs.readFileSync(path, "utf8")).toBe(`${HEADER}1 2 3 4`);
  });

  test("windows and samples agree across the parts in which a large file is read", async () => {
    const [width, height, path] = [1100, 1100, join(folder(), "a.tif")];
    const parameters = { width, height, geotransform: [0, 1, 0, 0, 0, 1], dataType: "int32" };
    const writer = await RasterWriter.create(parameters, { target: path, compress: "none" });
    await writer.setArray({ width, height, values: new Float64Array(width * height).map((_, i) => i) }).close();
    const raster = await RasterReader.open(path);
    const corner = 1023 * width + 1023;
    const window = { col0: 1023, row0: 1023, nCols: 2, nRows: 2 };
    expect(await valuesOf(raster, window)).toEqual([corner, corner + 1, corner + width, corner + width + 1]);
    const sampled = await gis.sampleRaster(raster, [1024, 0.5, 1100], [1024, 1099.9, 3], { method: "bilinear" });
    expect([...sampled]).toEqual([corner + (width + 1) / 2, 1099 * width, NaN]);
  });
});

describe("pixels", () => {
  test("integers round half away from zero, and a block that does not fit changes nothing", async () => {
    const raster = await rasterOf([[2.5, -2.5]], { dataType: "int8" });
    const set = (values) => () => raster.setArray({ width: 2, height: 1, values });
    expect(set([1, 127.5])).toThrow(/column 1, row 0 is 127.5/);
    expect(set([1, NaN])).toThrow(/setNodata/);
    expect(await valuesOf(raster)).toEqual([3, -3]);
  });

  test("a raster past the limit is refused", async () => {
    await expect(rasterOf([[1]], { width: 1e5, height: 1e5 })).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  test("a pixel owns its centre under any rotation", async () => {
    const raster = await rasterOf([[1]]);
    const place = fc.integer({ min: -1000, max: 1000 });
    const property = fc.property(place, place, place, (angle, col, row) => {
      const [cos, sin] = [30 * Math.cos(angle), 30 * Math.sin(angle)];
      const { x, y } = raster.setGeotransform([5e5, cos, sin, 5e6, sin, -cos]).pixelToWorld(col + 0.5, row + 0.5);
      expect(raster.worldToPixel(x, y)).toEqual({ col, row });
    });
    fc.assert(property, { seed: 1 });
  });

  test("bilinear sampling is NaN only where a missing pixel has weight", async () => {
    const raster = await rasterOf([[1, 3, NaN]], { nodata: -1 });
    const values = await gis.sampleRaster(raster, [0.1, 1, 1.5, 1.6], [0.5, 0.5, 0.9, 0.5], { method: "bilinear" });
    expect([...values]).toEqual([1, 2, 3, NaN]);
  });

  test("averaging leaves missing pixels out, and rounds the counts up", async () => {
    const raster = await rasterOf([[1, 3, NaN, 5, 7]]);
    expect(await valuesOf(await raster.resample(2, { method: "average" }))).toEqual([2, 5, 7]);
  });

  test("a transformed raster has the same values at the same places", async () => {
    const raster = await rasterOf([[1, 2]], { crs: 4326, geotransform: [14, 1, 0, 48, 0, -1] });
    const utm = await raster.transform(32633, { pixelSize: 5000 });
    expect([...(await gis.sampleRaster(utm, [14.5, 15.5], [47.5, 47.5], { crs: 4326 }))]).toEqual([1, 2]);
  });

  test("an extent on pixel edges takes no neighbours, and one that only touches throws", async () => {
    const raster = await rasterOf([[1, 2, 3, 4, 5]], { geotransform: [0, 0.1, 0, 1, 0, -1] });
    const clip = (xMin, xMax) => gis.clipByExtent(raster, { xMin, xMax, yMin: -9, yMax: 9 });
    expect(await valuesOf(await clip(0.3, 0.4))).toEqual([4]);
    await expect(clip(0.5, 1)).rejects.toThrow(/does not overlap/);
  });

  test.each([-1, null])("in a mosaic the last valid pixel wins (nodata %s)", async (nodata) => {
    const at = (x, row) => rasterOf([row], { nodata, geotransform: [x, 1, 0, 1, 0, -1] });
    const parts = [await at(0, [1, 2]), await at(-1, [3, NaN, 4]), await at(3, [5])];
    expect(await valuesOf(await gis.mosaic(parts))).toEqual([3, 1, 4, NaN, 5]);
    await expect(gis.mosaic([parts[0], await at(0.5, [1])])).rejects.toThrow(/rasters\[1\].*line up/);
  });

  test("composite and calculate take values from equal grids only", async () => {
    const packed = (await rasterOf([[10, NaN]], { dataType: "uint8", nodata: 0 })).setBand({ name: "a", scale: 0.5 });
    const plain = await rasterOf([[1, 2]]);
    expect(await valuesOf(await gis.composite([plain, packed]), { band: "a" })).toEqual([5, NaN]);
    expect(await valuesOf(await gis.calculate([packed, plain], (a, b) => a - b))).toEqual([4, NaN]);
    await expect(gis.composite([plain, await rasterOf([[1]])])).rejects.toThrow(/another extent/);
  });

  test("resultsToRaster holds every row in the pixel that owns it", async () => {
    const tenths = fc.integer({ min: -50, max: 50 }).map((n) => n / 10);
    const property = fc.asyncProperty(fc.array(fc.tuple(tenths, tenths), { minLength: 1 }), async (places) => {
      const raster = await gis.resultsToRaster(
        places.map(([lon, lat]) => ({ gpi: 1, lon, lat, name: "x", R: 0.5 })),
        0.1,
      );
      expect(raster.getBands().map(({ name }) => name)).toEqual(["R"]);
      const values = await gis.sampleRaster(
        raster,
        places.map(([lon]) => lon),
        places.map(([, lat]) => lat),
      );
      expect([...values]).toEqual(places.map(() => 0.5));
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
