// Writes a raster through GDAL.
import { TesmoError, checkOptions } from "@tesmo/core-series";
import { driverToWrite } from "../files/formats.js";
import { checkTarget, publish } from "../files/publish.js";
import { type Dataset, type Gdal, withGdal } from "../gdal/gdal.js";
import { checkFitsAsciiGrid, restoreHeaderDigits } from "./ascii-grid-write.js";
import type { FileStore } from "./file-store.js";
import type { FullRasterParameters } from "./parameters.js";
import { MemoryStore } from "./store.js";
import { writeVrt } from "./vrt.js";

/** How to write a raster file. */
export interface SaveRasterOptions {
  /** GDAL's name for the format. Default: by the suffix, `.tif`, `.tiff` or `.asc`. */
  driver?: string;
  /** Whether an existing file may be replaced. Default: `false`. */
  overwrite?: boolean;
  /** Of a GeoTIFF. Default: `"deflate"`. */
  compress?: "deflate" | "none";
}

/** Where and how a raster is written. */
export interface Destination {
  path: string;
  driver: string;
  overwrite: boolean;
  /** GDAL's creation options, as `KEY=VALUE`. */
  options: readonly string[];
  /** By how much each overview is reduced. */
  overviews?: readonly number[];
}

export const SAVE_RULES = { driver: "text", overwrite: "true or false", compress: ["deflate", "none"] } as const;

/** The compressions that an update keeps. Any other that can be read becomes deflate. */
const KEPT_COMPRESSIONS = ["DEFLATE", "LZW", "PACKBITS", "NONE"];

/** Throws at once if the target exists or cannot hold such a raster. */
export function destinationOf(path: string, parameters: FullRasterParameters, given: SaveRasterOptions): Destination {
  const { overwrite = false, compress = "deflate" } = checkOptions("save", given, SAVE_RULES);
  checkTarget(path, overwrite);
  const driver = driverToWrite(path, "raster", given.driver);
  if (driver === "AAIGrid") checkFitsAsciiGrid(path, parameters);
  // Tiles let a window be read alone, but pad a small raster.
  const tiling = Math.min(parameters.width, parameters.height) > 512 ? ["TILED=YES"] : [];
  return {
    path,
    driver,
    overwrite,
    options: driver === "GTiff" ? [`COMPRESS=${compress.toUpperCase()}`, ...tiling] : [],
  };
}

function overviewsOf(gdal: Gdal, store: FileStore): number[] {
  const factors: number[] = [];
  for (;;) {
    try {
      const overview = store.open(gdal, [`OVERVIEW_LEVEL=${factors.length}`]);
      factors.push(Math.max(2, Math.round(store.parameters.width / gdal.widthOf(overview))));
    } catch {
      // This build of GDAL has no call that counts them.
      return [...new Set(factors)];
    }
  }
}

/** The destination that writes a file again as it is laid out. Throws if some of the file would be lost. */
export function destinationLike(store: FileStore): Promise<Destination> {
  const { path, label, driver } = store.file;
  const destination = { path, driver: driverToWrite(path, "raster", driver), overwrite: true, options: [] };
  return withGdal(["FILE_UNREADABLE", `Cannot read the raster ${label}`], (gdal) => {
    const dataset = store.open(gdal);
    if (driver === "GPKG" || driver === "VRT" || gdal.metadataItem(dataset, "SUBDATASET_1_NAME", "SUBDATASETS")) {
      throw new TesmoError(
        "FILE_UNWRITABLE",
        `Cannot update ${label}, which may hold more than this raster; save a copy`,
      );
    }
    if (driver !== "GTiff") return destination;
    const item = (key: string, otherwise: string): string =>
      gdal.metadataItem(dataset, key, "IMAGE_STRUCTURE") || otherwise;
    const [compression, overviews, { tile }] = [item("COMPRESSION", "NONE"), overviewsOf(gdal, store), store];
    const isTiled = tile.width !== store.parameters.width;
    const options = [
      `COMPRESS=${KEPT_COMPRESSIONS.includes(compression) ? compression : "DEFLATE"}`,
      `PREDICTOR=${item("PREDICTOR", "1")}`,
      `INTERLEAVE=${item("INTERLEAVE", "PIXEL")}`,
      `BLOCKYSIZE=${tile.height}`,
      ...(isTiled ? ["TILED=YES", `BLOCKXSIZE=${tile.width}`] : []),
      ...(overviews.length > 0 ? ["COPY_SRC_OVERVIEWS=YES"] : []),
    ];
    return { ...destination, options, overviews };
  });
}

/** A raster in memory as a dataset, with overviews of its present pixels. */
function openInMemory(gdal: Gdal, store: MemoryStore, factors: readonly number[] = []): Dataset {
  const plain = gdal.open(writeVrt(gdal, store), "raster");
  if (factors.length === 0) return plain;
  const overviews = factors.map((factor) => {
    const file = gdal.scratch(`overview${factor}.tif`);
    const size = [store.parameters.width, store.parameters.height].map((length) => String(Math.ceil(length / factor)));
    gdal.translate(plain, file, ["-outsize", ...size]);
    return file;
  });
  gdal.close(plain);
  return gdal.open(writeVrt(gdal, store, overviews), "raster");
}

/** A raster in a file passes through in parts, whatever its size. */
export async function saveStore(store: MemoryStore | FileStore, destination: Destination): Promise<void> {
  const { path, driver, options, overviews } = destination;
  const creation = driver === "GTiff" ? [...options, "BIGTIFF=IF_SAFER", "COPY_SRC_MDD=YES"] : options;
  // Without -strict, a driver that lacks the type would cut the numbers down to bytes.
  const args = [
    "-of",
    driver,
    ...(driver === "AAIGrid" ? [] : ["-strict"]),
    ...creation.flatMap((one) => ["-co", one]),
  ];
  await publish(path, destination, async (temporary) => {
    const written = await withGdal(["FILE_UNWRITABLE", `Cannot write ${path}`], (gdal) => {
      if (driver === "AAIGrid") checkFitsAsciiGrid(path, store.parameters);
      const source = store instanceof MemoryStore ? openInMemory(gdal, store, overviews) : store.open(gdal);
      // A GeoTIFF has room only for a mask that all bands share. Others go into a .msk file.
      const isInternal = store.extras.masks.every((mask) => mask === undefined || mask === "mask");
      gdal.configured({ GDAL_TIFF_INTERNAL_MASK: isInternal ? "YES" : "NO" }, () =>
        gdal.translate(source, gdal.onDisk(temporary), args),
      );
      return store.parameters;
    });
    if (driver === "AAIGrid") await restoreHeaderDigits(temporary, written);
  });
}
