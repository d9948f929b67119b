// A raster on disk. No file stays open: each read opens it again, and takes only the tiles that it needs.
import { TesmoError, checkOptions } from "@tesmo/core-series";
import { stampOf } from "@tesmo/files";
import { type Located, locate } from "../files/locate.js";
import { type Dataset, type Gdal, withGdal } from "../gdal/gdal.js";
import { asciiGridType, checkedAsciiGrid } from "./ascii-grid-read.js";
import { DATA_TYPES, type DataType, type StoredArray, bytesOf } from "./data-types.js";
import { type Plane, type RasterStore, typeOf } from "./store.js";
import { describeVrt } from "./vrt.js";
import { type PixelWindow, type Size, partSize } from "./windows.js";

/** How to find and read a raster file. */
export interface OpenRasterOptions {
  /** GDAL's name for the format, such as `"GTiff"`. Default: by the suffix, else by the content. */
  driver?: string;
  /** The file inside a `.zip`. It may be left out if the archive holds one raster. */
  member?: string;
}

export interface FileStore extends RasterStore {
  readonly file: Located;
  /** The size of the file's tiles or strips. */
  readonly tile: Size;
  /** Opens the file inside a `withGdal`. Throws if it is no longer the file that was described. */
  open(gdal: Gdal, options?: string[]): Dataset;
}

function readWindow(gdal: Gdal, dataset: Dataset, plane: Plane, window: PixelWindow, type: DataType): StoredArray {
  // The raw format has no signed bytes.
  if (type === "int8") return new Int8Array(readWindow(gdal, dataset, plane, window, "int16"));
  const { col0, row0, nCols, nRows } = window;
  const raw = gdal.scratch("window.raw");
  const band = typeof plane === "number" ? plane + 1 : plane;
  const choice = `-b ${band} -srcwin ${col0} ${row0} ${nCols} ${nRows} -ot ${DATA_TYPES[type].gdalName}`;
  // The raw file's header is never read, and some places and CRSs have no form in it.
  const unlabelled = '-mask none -a_nodata none -a_ullr 0 1 1 0 -a_srs LOCAL_CS["none"] -nogcp -norat';
  gdal.translate(dataset, raw, `-of ENVI ${choice} ${unlabelled}`.split(" "));
  const stored = new DATA_TYPES[type].Array(nCols * nRows);
  bytesOf(stored).set(gdal.read(raw).subarray(0, stored.byteLength));
  return stored;
}

export async function openFileStore(where: string, path: string, options: OpenRasterOptions): Promise<FileStore> {
  const found = await locate(path, "raster", checkOptions(where, options, { driver: "text", member: "text" }));
  const stamp = stampOf(found.path);
  const ascii = found.driver === "AAIGrid" ? await checkedAsciiGrid(found) : undefined;
  const file = ascii?.file ?? found;
  const failure = ["FILE_UNREADABLE", `Cannot read the raster ${file.label}`] as const;

  const open = (gdal: Gdal, options?: string[]): Dataset => {
    if (stampOf(file.path) !== stamp) {
      throw new TesmoError("FILE_UNREADABLE", `${file.label} has changed or gone since it was opened; open it again`);
    }
    return gdal.configured({ AAIGRID_DATATYPE: "Float64" }, () =>
      gdal.open(file.nameIn(gdal), "raster", { driver: file.driver, options }),
    );
  };

  const { driver, ...description } = await withGdal(failure, (gdal) => {
    const [dataset, vrt] = [open(gdal), gdal.scratch("description.vrt")];
    const nodata = gdal.nodataOf(dataset);
    if (nodata.length === 0) throw new Error("it has no bands of its own");
    gdal.translate(dataset, vrt, ["-of", "VRT", "-co", "COPY_SRC_MDD=YES"]);
    // libtiff carries on without the tags that a file cut short has lost, such as its place or its nodata.
    const damage = gdal.warnings.find((warning) => /IO error|tags apparently corrupt/.test(warning));
    if (damage) throw new Error(damage);
    return { driver: gdal.driverOf(dataset), ...describeVrt(Buffer.from(gdal.read(vrt)).toString(), nodata) };
  });
  // An ASCII grid under another suffix is only recognised now. It is opened again, so that it gets its checks.
  if (driver === "AAIGrid" && file.driver !== driver) return openFileStore(where, path, { ...options, driver });
  if (ascii) description.extras.narrowType = asciiGridType(ascii.isWhole, description.parameters.nodata);
  return {
    ...description,
    file: { ...file, driver },
    part: partSize(description.tile),
    open,
    readEach: (plane, windows, visit, mask) =>
      withGdal(failure, (gdal) => {
        const dataset = open(gdal);
        const read = (from: Plane, window: PixelWindow): StoredArray =>
          readWindow(gdal, dataset, from, window, typeOf(from, description.parameters));
        windows.forEach((window, i) => visit(read(plane, window), i, mask === undefined ? mask : read(mask, window)));
      }),
  };
}
