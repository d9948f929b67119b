// A results folder as maps.
import { extname } from "node:path";
import {
  type NamedColumns,
  TesmoError,
  checkArgument,
  columnPosition,
  extent,
  formatNumber,
  namesOf,
  numericColumn,
  plainFrame,
} from "@tesmo/core-series";
import { gis } from "@tesmo/gis";
import { chooseRows, labelColumn, rowsByLabel } from "@tesmo/plot";
import { type KnownColumn, type ResultTable, mainLayout, wholeTable } from "./layout.js";
import type { StudyResults } from "./study-results.js";

/** What to export. */
export interface ExportChoice {
  table?: string;
  datasets?: string;
  subset?: string;
  columns?: string[];
  /** In degrees. */
  cellSize?: number;
  overwrite: boolean;
}

/** For stations, which lie on no grid. */
const DEFAULT_CELL_SIZE = 0.25;

/** The step of positions that lie on a regular axis; NaN for any others. */
function regularStep(degrees: Float64Array): number {
  const distinct = Float64Array.from(new Set(degrees)).sort();
  const steps = distinct.subarray(1).map((value, i) => value - distinct[i]);
  // Positions stored as float32 give the step more exactly over their whole span.
  const span = distinct[distinct.length - 1] - distinct[0];
  const step = span / Math.round(span / extent(steps)[0]);
  return step >= 0.005 && step <= 10 && steps.every((other) => Math.abs(other / step - Math.round(other / step)) < 0.01)
    ? step
    : NaN;
}

/** The points' own grid, with each at the centre of its pixel, if they have one. */
function gridOf(rows: NamedColumns): gis.RasterParameters | number {
  const [lon, lat] = ["lon", "lat"].map((name) => numericColumn(rows, name, "export"));
  const [dx, dy] = [lon, lat].map(regularStep);
  if (Number.isNaN(dx + dy) || new Set(lon).size < 3 || new Set(lat).size < 3) return DEFAULT_CELL_SIZE;
  const [[west, east], [south, north]] = [lon, lat].map(extent);
  const [width, height] = [Math.round((east - west) / dx) + 1, Math.round((north - south) / dy) + 1];
  return { width, height, geotransform: [west - dx / 2, dx, 0, north + dy / 2, 0, -dy], crs: 4326 };
}

/** A row for each of the table's, and a column for each metric and combination, so that each can be a band. */
function bandsOf(rows: NamedColumns, metrics: readonly string[]): NamedColumns {
  const groups = rowsByLabel(labelColumn(rows, "datasets"));
  const bands = [...groups].flatMap(([datasets, own]) =>
    metrics.map((metric) => {
      const values = numericColumn(rows, metric, "export");
      const band = new Float64Array(values.length).fill(NaN);
      for (const row of own) band[row] = values[row];
      return { name: groups.size > 1 ? `${metric} ${datasets}` : metric, band };
    }),
  );
  const position = ["lon", "lat"].map((name) => numericColumn(rows, name, "export"));
  return {
    names: ["lon", "lat", ...bands.map(({ name }) => name)],
    columns: [...position, ...bands.map(({ band }) => band)],
  };
}

async function toRaster(
  results: StudyResults,
  layout: ResultTable,
  path: string,
  choice: ExportChoice,
): Promise<string> {
  const rows = chooseRows(wholeTable(results.source, layout), choice, "export");
  const isUsual = ({ name, role, part }: KnownColumn) => name === "n_obs" || (role === "metric" && !part);
  const bands = bandsOf(rows, choice.columns ?? namesOf(layout.columns.filter(isUsual)));
  const raster = await gis.resultsToRaster(plainFrame(bands), choice.cellSize ?? gridOf(rows));
  await raster.save(path, { overwrite: choice.overwrite });
  const [{ width, height }, { x }] = [raster.getRasterSize(), raster.getPixelSize()];
  return `${raster.getBandCount()} bands of ${layout.name}, ${width} × ${height} pixels of ${formatNumber(x)}°`;
}

async function toLayers(
  results: StudyResults,
  layouts: readonly ResultTable[],
  path: string,
  choice: ExportChoice,
): Promise<string> {
  const target = await gis.LayersWriter.create({ target: path, overwrite: choice.overwrite });
  for (const layout of layouts) {
    const rows = chooseRows(wholeTable(results.source, layout), choice, "export", true);
    const names = choice.columns
      ? [...new Set([...layout.columns.flatMap(({ name, role }) => (role === "key" ? name : [])), ...choice.columns])]
      : rows.names;
    const points = await gis.resultsToLayers(
      plainFrame({ names, columns: names.map((name) => rows.columns[columnPosition(rows, name, "export")]) }),
    );
    target.createLayer(layout.name, { geometryType: "Point", crs: 4326, fields: points.getFieldDefinitions() });
    target.addFeatures(points.getFeatures(), { layer: layout.name });
  }
  await target.close();
  return `points, in ${layouts.length > 1 ? "the layers" : "the layer"} ${namesOf(layouts).join(", ")}`;
}

/** Writes results as points or as a raster, by the suffix of `path`, and tells in words what the file holds. */
export function exportResults(results: StudyResults, path: string, choice: ExportChoice): Promise<string> {
  const suffix = extname(path).toLowerCase();
  checkArgument("export", `the suffix of ${path}`, suffix, [".gpkg", ".geojson", ".tif", ".tiff"]);
  const perPoint = results.source.layouts.filter(({ kind }) => kind === "point");
  if (choice.table !== undefined) checkArgument("export", "--table", choice.table, namesOf(perPoint));
  if (results.points === 0 || perPoint.length === 0)
    throw new TesmoError("INVALID_DATA", `${results.out} has no results by point to export`);
  const one = perPoint.find(({ name }) => name === choice.table) ?? mainLayout(perPoint);
  if (suffix.startsWith(".tif")) return toRaster(results, one, path, choice);
  if (choice.cellSize !== undefined)
    throw new TesmoError("INVALID_OPTION", `--cell-size is for a GeoTIFF, but ${path} holds points`);
  const isNarrowed = suffix !== ".gpkg" || [choice.table, choice.datasets, choice.subset, choice.columns].some(Boolean);
  return toLayers(results, isNarrowed ? [one] : perPoint, path, choice);
}
