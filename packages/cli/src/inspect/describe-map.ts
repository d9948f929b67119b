// Rasters and vector layers.
import { TesmoError, columnsOf, formatNumber } from "@tesmo/core-series";
import { gis } from "@tesmo/gis";
import { type Description, listOf, summariseColumns } from "@tesmo/study/internal";

const RASTER = /\.(tiff?|asc|vrt|img|jp2)(\.gz)?$/i;
const LAYERS = /\.(shp|geojson|json|gpkg|kml|gml|fgb)(\.gz)?$/i;
/** The side of the window whose values are summed up. */
const WINDOW = 1024;

function crsName(crs: gis.Crs | null): string {
  if (!crs) return "none; a study takes it for degrees";
  if (crs.epsg) return `EPSG:${crs.epsg}`;
  const firstQuoted = /"([^"]*)"/.exec(crs.wkt ?? "");
  return firstQuoted?.[1] ?? "unnamed";
}

function extentOf({ xMin, xMax, yMin, yMax }: gis.Extent): string {
  const span = (from: number, to: number): string => `${formatNumber(from, 8)} to ${formatNumber(to, 8)}`;
  return `x ${span(xMin, xMax)}, y ${span(yMin, yMax)}`;
}

async function describeRaster(path: string): Promise<Description> {
  const raster = await gis.RasterReader.open(path);
  const { width, height, dataType, nodata } = raster.getParameters();
  const [nCols, nRows] = [Math.min(width, WINDOW), Math.min(height, WINDOW)];
  const window = { col0: (width - nCols) >> 1, row0: (height - nRows) >> 1, nCols, nRows };
  const names = raster
    .getBands()
    .slice(0, 50)
    .map(({ name }, i) => `${i + 1} ${name}`.trim());
  const columns: Float64Array[] = [];
  for (const i of names.keys()) columns.push((await raster.getArray({ ...window, band: i + 1 })).values);
  return {
    facts: {
      format: `raster of ${dataType}`,
      size: `${width} × ${height} pixels, ${raster.getBandCount()} bands`,
      "pixel size": Object.values(raster.getPixelSize())
        .map((size) => formatNumber(size))
        .join(" × "),
      CRS: crsName(raster.getCoordinateSystem()),
      extent: extentOf(raster.getExtent()),
      nodata: nodata === null ? "none" : String(nodata),
      sample:
        nCols * nRows < width * height ? `the middle ${nCols} × ${nRows} pixels, which the rest describes` : undefined,
    },
    columns: summariseColumns({ names, columns }),
    study: { metadata: { value: { path, band: 1 } } },
  };
}

async function describeLayers(path: string): Promise<Description> {
  const layers = await gis.LayersReader.open(path);
  const names = layers.getLayerNames();
  const facts = names.map((layer) => {
    const what = `${layers.getFeaturesCount({ layer })} of ${layers.getGeometryType({ layer })}`;
    return [
      `layer ${layer}`,
      `${what}, ${crsName(layers.getCoordinateSystem({ layer }))}, ${extentOf(layers.getExtent({ layer }))}`,
    ] as const;
  });
  const columns = names.flatMap((layer) =>
    summariseColumns(columnsOf(layers.dataFrame({ layer }), "inspect")).map((column) => ({
      ...column,
      name: names.length > 1 ? `${layer}: ${column.name}` : column.name,
    })),
  );
  const layer = names.find((name) =>
    layers.getFeatures({ layer: name }).some(({ geometry }) => geometry?.type.endsWith("Polygon")),
  );
  const [field] = layer === undefined ? [] : layers.getFieldNames({ layer });
  return {
    facts: { format: `vector layers: ${listOf(names)}`, ...Object.fromEntries(facts) },
    columns,
    study:
      layer === undefined
        ? undefined
        : { region: { path, layer }, metadata: field && { [field]: { path, layer, field } } },
  };
}

/** Whether a file is a map by its name. */
export const isMapName = (path: string): boolean => RASTER.test(path) || LAYERS.test(path);

/** A GeoPackage or an archive may hold either kind. */
export function describeMap(path: string): Promise<Description> {
  if (RASTER.test(path)) return describeRaster(path);
  return describeLayers(path).catch((error: unknown) => {
    if (!(error instanceof TesmoError) || !/\.(gpkg|zip)$/i.test(path)) throw error;
    return describeRaster(path).catch((other: unknown) =>
      Promise.reject((/\.zip$/i.test(path) ? other : error) as Error),
    );
  });
}
