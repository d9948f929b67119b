/**
 * Vector layers and rasters. GDAL reads and writes them, and is loaded on first use.
 *
 * @module
 */
export { type Crs, type CrsInput, transformPoints } from "./crs.js";
export type { Extent } from "./extent.js";
export type { Geometry, GeometryType, Position } from "./layers/geometry.js";
export type { Feature, FieldDefinition, FieldType, FieldValue, LayerOption } from "./layers/layer.js";
export { LayersReader } from "./layers/layers-reader.js";
export { LayersSet, type SpatialFilterOptions, type TwoLayersOptions } from "./layers/layers-set.js";
export { type CreateLayerOptions, LayersEditor } from "./layers/layers-editor.js";
export { LayersUpdate } from "./layers/layers-update.js";
export { LayersWriter } from "./layers/layers-writer.js";
export type { FeatureInput } from "./layers/edits.js";
export type { SpatialMethod } from "./layers/overlay.js";
export { gridPointsInPolygons, pointsInPolygons } from "./layers/points-in-polygons.js";
export { resultsToLayers } from "./layers/results-to-layers.js";
export type { SaveLayersOptions } from "./layers/write.js";
export type { OpenLayersOptions } from "./layers/read.js";
export type { Block, GetArrayOptions, SetArrayOptions } from "./rasters/blocks.js";
export { clipByExtent } from "./rasters/clip.js";
export { calculate, composite, mosaic } from "./rasters/combine.js";
export type { DataType } from "./rasters/data-types.js";
export { type CreateRasterOptions, RasterEditor, RasterUpdate, RasterWriter } from "./rasters/editors.js";
export type { OpenRasterOptions } from "./rasters/file-store.js";
export type { Geotransform } from "./rasters/geotransform.js";
export type { Band, FullRasterParameters, RasterParameters } from "./rasters/parameters.js";
export { Raster, RasterReader } from "./rasters/raster.js";
export type { PixelSize, ResampleOptions, TransformRasterOptions } from "./rasters/resample.js";
export { resultsToRaster } from "./rasters/results-to-raster.js";
export { type SampleRasterOptions, sampleRaster } from "./rasters/sample.js";
export type { SaveRasterOptions } from "./rasters/save.js";
export { clipByVector } from "./zones/clip-by-vector.js";
export type { CoverOptions } from "./zones/footprints.js";
export { type RasterizeOptions, rasterize } from "./zones/rasterize.js";
export type { ZonalStatistic } from "./zones/statistics.js";
export { type ZonalStatsOptions, zonalStats } from "./zones/zonal-stats.js";
