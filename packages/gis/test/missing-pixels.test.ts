import { join } from "node:path";
import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { folderWith, fileWith } from "../../io/test/scratch-files.js";
import { withGdal } from "../src/gdal/gdal.js";
import { gis } from "../src/index.js";
import { nodataRange } from "../src/rasters/nodata.js";
import { box, layersOf, polygon, valuesOf } from "./maps.js";

const { RasterReader, RasterUpdate, RasterWriter } = gis;
const GRID = { width: 3, height: 1, geotransform: [0, 1, 0, 1, 0, -1], crs: 4326 };
const FLOAT32_MIN = -3.4028234663852886e38;
const asciiGrid = (nodata, row) =>
  fileWith("a.asc", `ncols 3\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value ${nodata}\n${row}\n`);

async function rasterOf(bands: number[][], parameters = {}) {
  const raster = await RasterWriter.create({ ...GRID, bandCount: bands.length, ...parameters });
  bands.forEach((values, i) => raster.setArray({ width: 3, height: 1, values }, { band: i + 1, raw: true }));
  return raster;
}

/** A file that `gdal_translate` makes of these bands. */
async function translated(bands: number[][], args: string, dataType = "uint8", name = "b.tif", internal = "YES") {
  const folder = folderWith({});
  const [source, target] = [join(folder, "a.tif"), join(folder, name)];
  await (await rasterOf(bands, { dataType })).save(source);
  await withGdal(["FILE_UNWRITABLE", target], (gdal) =>
    gdal.configured({ GDAL_TIFF_INTERNAL_MASK: internal }, () =>
      gdal.translate(gdal.open(gdal.onDisk(source), "raster"), gdal.onDisk(target), args.split(" ")),
    ),
  );
  return target;
}

const HIDDEN = [
  [10, 7, 30],
  [255, 0, 1],
];
const saved = async (raster, name = "c.tif") => {
  const path = join(folderWith({}), name);
  await raster.save(path);
  return path;
};

async function ownMask() {
  const path = await translated(HIDDEN, "-of GTiff");
  const source = (band) =>
    `<SimpleSource><SourceFilename relativeToVRT="1">b.tif</SourceFilename><SourceBand>${band}</SourceBand></SimpleSource>`;
  const mask = `<MaskBand><VRTRasterBand dataType="Byte">${source(2)}</VRTRasterBand></MaskBand>`;
  const band = `<VRTRasterBand dataType="Byte" band="1">${source(1)}${mask}</VRTRasterBand>`;
  const xml = `<VRTDataset rasterXSize="3" rasterYSize="1"><GeoTransform>0,1,0,1,0,-1</GeoTransform>${band}</VRTDataset>`;
  writeFileSync(`${path}.vrt`, xml);
  return `${path}.vrt`;
}

describe.each([
  [
    "a float32 nodata with too few digits",
    async () => saved(await rasterOf([[10, FLOAT32_MIN, 30]], { dataType: "float32", nodata: -3.402823e38 })),
  ],
  ["a nodata that only nears the limit of float32", async () => asciiGrid("-3.40282e+38", "10 -3.4028235e38 30")],
  ["float32 pixels in an ASCII grid", async () => asciiGrid("-9999.9", "10 -9999.900390625 30")],
  [
    "float32 pixels that were widened",
    async () => saved(await rasterOf([[10, Math.fround(1e20), 30]], { nodata: 1e20 })),
  ],
  ["a mask inside the file", () => translated(HIDDEN, "-b 1 -mask 2")],
  ["a .msk file", () => translated(HIDDEN, "-b 1 -mask 2", "float32", "b.tif", "NO")],
  ["a band's own mask", ownMask],
  ["an alpha band", () => translated(HIDDEN, "-colorinterp gray,alpha")],
  [
    "the alpha band of four of uint16",
    () => translated(HIDDEN, "-b 1 -b 1 -b 1 -b 2 -colorinterp red,green,blue,alpha", "uint16"),
  ],
  ["a missing colour", () => translated(HIDDEN, "-b 1 -mo NODATA_VALUES=7")],
])("with %s", (_, make) => {
  const EXPECTED = [10, NaN, 30];
  const zone = layersOf(4326, polygon(box(0, 0, 3, 1)));

  test("the pixel is missing wherever it is read", async () => {
    const file = await RasterReader.open(await make());
    for (const raster of [file, await file.copy()]) {
      expect(await valuesOf(raster)).toEqual(EXPECTED);
      expect(await valuesOf(raster, { raw: true })).not.toContain(NaN);
      expect([...(await gis.sampleRaster(raster, [0.5, 1.5, 2.5], [0.5, 0.5, 0.5]))]).toEqual(EXPECTED);
      expect([...(await gis.sampleRaster(raster, [0.5, 0.7], [0.5, 0.5], { method: "bilinear" }))]).toEqual([10, NaN]);
      expect((await gis.zonalStats(zone, raster, { stats: ["count", "mean"] })).values).toEqual([[2, 20]]);
      expect(await valuesOf(await raster.resample(3, { method: "average" }))).toEqual([20]);
      const made = [
        await raster.resample(1),
        await gis.clipByExtent(raster, raster.getExtent()),
        await gis.clipByVector(raster, zone),
        await gis.mosaic([raster, raster]),
        await gis.composite([raster, raster]),
        await gis.calculate([raster], (value) => value),
      ];
      for (const result of made) expect(await valuesOf(result)).toEqual(EXPECTED);
    }
  });

  test("it stays missing through a save, and through getArray and setArray", async () => {
    const file = await RasterReader.open(await make());
    const copy = (await file.copy()).setArray(await file.getArray());
    for (const raster of [file, copy])
      expect(await valuesOf(await RasterReader.open(await saved(raster)))).toEqual(EXPECTED);
  });

  test("a value that is written there can be read again", async () => {
    const copy = await (await RasterReader.open(await make())).copy();
    copy.setArray({ width: 1, height: 1, values: [20] }, { col0: 1 });
    expect(await valuesOf(await RasterReader.open(await saved(copy)))).toEqual([10, 20, 30]);
  });
});

test("a float is nodata exactly if GDAL's comparison in float32 says so", () => {
  const f = Math.fround;
  const near = fc.tuple(
    fc.float({ noNaN: true, noDefaultInfinity: true, min: f(1e-30), max: f(1e38) }),
    fc.integer({ min: -12, max: 12 }),
    fc.boolean(),
  );
  fc.assert(
    fc.property(near, ([size, steps, isNegative]) => {
      const nodata = isNegative ? -size : size;
      const value = f(nodata * (1 + steps * 2 ** -24));
      const { low, high } = nodataRange(nodata, "float32");
      expect(value >= low && value <= high).toBe(Math.abs(value - nodata) < 2 ** -22 * Math.abs(f(value + nodata)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("an integer must equal nodata, also where it is read as float64", async () => {
  const row = [2147483647, 2147483646, 1];
  const wide = await translated([row], "-ot Int64 -a_nodata 2147483647", "int32");
  const ascii = await RasterReader.open(asciiGrid(row[0], row.join(" ")));
  const rasters = [await rasterOf([row], { dataType: "int32", nodata: row[0] }), await RasterReader.open(wide), ascii];
  for (const raster of [...rasters, await gis.mosaic([ascii]), await gis.composite([ascii])])
    expect(await valuesOf(raster)).toEqual([NaN, row[1], 1]);
});

test("nodata 0 takes no small number with it", async () => {
  expect(await valuesOf(await rasterOf([[0, 1e-300, -0]], { nodata: 0 }))).toEqual([NaN, 1e-300, NaN]);
});

test("an alpha band is not hidden itself, and gives way to nodata", async () => {
  const raster = await RasterUpdate.open(await translated(HIDDEN, "-colorinterp gray,alpha"));
  expect(await valuesOf(raster, { band: 2 })).toEqual([255, 0, 1]);
  expect(await valuesOf(raster.setNodata(10))).toEqual([NaN, 7, 30]);
});

test("the last of four new bands does not become an alpha band", async () => {
  const path = await saved(await rasterOf([HIDDEN[0], HIDDEN[0], HIDDEN[0], HIDDEN[1]], { dataType: "uint8" }));
  expect(await valuesOf(await RasterReader.open(path))).toEqual(HIDDEN[0]);
});

test("a value written under a shared mask leaves the other bands missing", async () => {
  const raster = await RasterUpdate.open(await translated(HIDDEN, "-b 1 -b 1 -mask 2", "float32"));
  raster.setArray({ width: 3, height: 1, values: [1, 2, 3] });
  expect(await valuesOf(raster, { band: 2 })).toEqual([10, NaN, 30]);
});

test("a masked pixel stays missing in an ASCII grid", async () => {
  const file = await RasterReader.open(await translated(HIDDEN, "-b 1 -mask 2"));
  for (const raster of [file, await file.copy()])
    expect(await valuesOf(await RasterReader.open(await saved(raster, "c.asc")))).toEqual([10, NaN, 30]);
});

test.each([
  [50000, "ZSTD"],
  [34887, "LERC"],
  [34925, "LZMA"],
  [7, "JPEG"],
  [52546, "JPEG XL"],
])("a GeoTIFF of compression %i is refused with its name and the remedy", async (code, name) => {
  const bytes = readFileSync(await translated(HIDDEN, "-co COMPRESS=NONE"));
  // The entry of tag 259, which holds one short number.
  bytes.writeUInt16LE(code, bytes.indexOf(Buffer.of(3, 1, 3, 0, 1, 0, 0, 0)) + 8);
  await expect(RasterReader.open(fileWith("a.tif", bytes))).rejects.toMatchObject({
    code: "FILE_UNREADABLE",
    message: expect.stringMatching(`compressed with ${name},.*gdal_translate -co COMPRESS=DEFLATE`),
  });
});
