/** Vector layers and rasters. GDAL reads and writes them, and is loaded on first use. */
export * as gis from "./gis.js";
