// Station archives, netCDF products and tables, as a study would open them.
import { type Table, formatNumber, tableOf, withoutNaN, isNumeric } from "@tesmo/core-series";
import {
  NeedsSelection,
  describeCsv,
  farValues,
  detectFormat,
  io,
  readTable,
  tableKind,
  worksheetNames,
} from "@tesmo/io";
import { checkFlagsApply } from "../cli/reader-flags.js";
import { datasetName } from "../datasets/dataset-name.js";
import { type Located, readerOptions } from "../datasets/open-dataset.js";
import { isTimeUnit } from "../datasets/units-of-measure.js";
import type { StudyDataset } from "../definition/study.js";
import { spacingOf } from "../datasets/grid-spacing.js";
import {
  type Description,
  likeliestColumn,
  listOf,
  positionsOf,
  rangeOf,
  summariseColumns,
  timeFacts,
} from "./description.js";

/** A description, and the keys that a study would give the dataset. */
type Described = Omit<Description, "study"> & { keys: Partial<StudyDataset> };

const POINTS_TO_TRY = 25;

/** Of a few points spread over the grid, the one with the most values: many pixels of a product are sea. */
function fullestPoint(reader: io.NetcdfReader | io.IsmnReader): { gpi: number; table: Table } | undefined {
  const { gpi } = reader.grid;
  const countOf = ({ columns }: Table) => columns.reduce((n, c) => n + (isNumeric(c) ? withoutNaN(c).length : 0), 0);
  const started = performance.now();
  let fullest: { gpi: number; table: Table } | undefined;
  for (let i = 0; i < gpi.length; i += Math.ceil(gpi.length / POINTS_TO_TRY)) {
    const table = tableOf(reader.read(gpi[i]));
    if (!fullest || countOf(table) > countOf(fullest.table)) fullest = { gpi: gpi[i], table };
    if (countOf(fullest.table) > 0 && performance.now() - started > 1000) break;
  }
  return fullest;
}

function sampleOf(reader: io.NetcdfReader | io.IsmnReader): Pick<Description, "facts" | "columns"> & { table?: Table } {
  const point = fullestPoint(reader);
  if (!point) return { facts: {} };
  const { lon, lat } = reader.grid.gpi2lonlat(point.gpi);
  const place = `gpi ${point.gpi} (lon ${lon.toFixed(3)}, lat ${lat.toFixed(3)}), which the rest describes`;
  const units = Object.fromEntries(Object.entries(reader.units).filter(([, unit]) => !isTimeUnit(unit)));
  return {
    table: point.table,
    facts: { sample: place, ...timeFacts(point.table) },
    columns: summariseColumns(point.table, units),
  };
}

async function describeIsmn(dataset: Located): Promise<Described> {
  const reader = await io.openIsmn(dataset.path, readerOptions(dataset));
  const sensors = Array.from(reader.grid.gpi, (gpi) => reader.metadata(gpi));
  const { facts, columns } = sampleOf(reader);
  const days = sensors
    .flatMap(({ start, end }) => (start && end ? [start, end] : []).map((day) => day.toISOString()))
    .sort();
  const hasGood = columns?.some(({ name, content }) => name === reader.columns[1] && /\bG \(/.test(content));
  return {
    facts: {
      format: `ISMN, ${listOf(sensors.map(({ format }) => format)) || "no sensor of this variable"}`,
      variable: reader.columns[0],
      networks: listOf(sensors.map(({ network }) => network)),
      stations: listOf(sensors.map(({ station }) => station)),
      sensors: positionsOf(reader.grid),
      "depths in m": listOf(sensors.map(({ depthFrom, depthTo }) => rangeOf(Float64Array.of(depthFrom, depthTo)))),
      "all periods": days.length > 0 ? `${days[0].slice(0, 10)} to ${days[days.length - 1].slice(0, 10)}` : undefined,
      "left out": listOf(reader.skipped.map(({ file }) => file)) || undefined,
      ...facts,
    },
    columns,
    keys: { columns: [reader.columns[0]], flags: [hasGood ? "G" : "U"] },
    notes: hasGood ? [] : ["The sample has no row flagged G; old downloads mark usable rows with U."],
  };
}

async function describeNetcdf(dataset: Located): Promise<Described> {
  const reader = await io.openNetcdf(dataset.path, readerOptions(dataset)).catch((error: unknown) => {
    if (error instanceof NeedsSelection) return error;
    throw error;
  });
  if (reader instanceof NeedsSelection) {
    const select = { ...dataset.select, ...reader.example };
    const { keys, notes = [], ...rest } = await describeNetcdf({ ...dataset, select });
    return { ...rest, keys: { select, ...keys }, notes: [`${reader.message}.`, ...notes] };
  }
  const { facts, columns = [], table } = sampleOf(reader);
  const column = likeliestColumn(columns) ?? reader.columns[0];
  const values = table?.columns[table.names.indexOf(column)];
  const codes = values && isNumeric(values) ? farValues(values) : [];
  const spacing = spacingOf(reader.grid);
  const { container, calendar, timeUnits, leftOut, columns: declared } = reader.description;
  const marksOf = ({ missing, validRange }: (typeof declared)[string]): string =>
    listOf([
      ...missing.map((code) => formatNumber(code)),
      ...(validRange ? [`outside ${validRange.join(" to ")}`] : []),
    ]);
  reader.close();
  return {
    facts: {
      format: container === "netCDF-4" ? container : `netCDF, ${container}`,
      layout: reader.layout,
      time: `${timeUnits}, in the ${calendar} calendar`,
      "left out":
        listOf(
          leftOut.map(({ name, reason }) => `${name} (${reason})`),
          4,
        ) || undefined,
      positions: positionsOf(reader.grid),
      spacing: spacing > 0 ? `about ${(spacing / 1000).toPrecision(3)} km` : undefined,
      ...facts,
    },
    columns: columns.map((summary) => ({ ...summary, "missing if stored as": marksOf(declared[summary.name]) })),
    keys: {
      columns: [column],
      maxDist: spacing > 0 ? Number(spacing.toPrecision(2)) : undefined,
      missing: codes.length > 0 ? codes : undefined,
    },
    notes: codes.map(
      (code) =>
        `${column} has ${code}, far from its other values. The file does not declare it; it is proposed as missing.`,
    ),
  };
}

const DELIMITERS: Record<string, string> = { "\t": "tab", " ": "runs of blanks" };

async function readAndTell(dataset: Located): Promise<{ table: Table; facts: Description["facts"] }> {
  const [{ path }, options] = [dataset, readerOptions(dataset)];
  const kind = await tableKind(path);
  if (kind !== "text") {
    const worksheets = kind === "workbook" ? await worksheetNames(path) : undefined;
    return {
      table: tableOf(await readTable(path, options)),
      facts: {
        format: worksheets ? "Excel workbook" : "Parquet",
        worksheets: worksheets && listOf(worksheets),
        "worksheet read": dataset.worksheetName ?? worksheets?.[0],
      },
    };
  }
  const { frame, how } = await describeCsv(path, options);
  return {
    table: tableOf(frame),
    facts: {
      format: `table in text${how.compression ? `, packed with ${how.compression}` : ""}`,
      encoding: how.encoding,
      delimiter: DELIMITERS[how.delimiter] ?? how.delimiter,
      "decimal mark": how.decimal,
      "thousands mark": how.thousands,
      layout: `${how.headerLine ? `header in line ${how.headerLine}` : "no header"}, rows from line ${how.firstLine}`,
      time: `${how.timeFields.join(" and ")}, as ${how.timeFormat.replace(/^as /, "")}`,
      zone: `${frame.zone}, for times without an offset`,
    },
  };
}

async function describeTable(dataset: Located): Promise<Described> {
  const { table, facts } = await readAndTell(dataset);
  const columns = summariseColumns(table);
  const column = likeliestColumn(columns);
  return {
    facts: { ...facts, ...timeFacts(table) },
    columns,
    keys: { columns: column === undefined ? undefined : [column], lon: 0, lat: 0 },
    notes: ["A table has no position: put its place in lon and lat, or give stations, a list of places."],
  };
}

const DESCRIBERS = { ismn: describeIsmn, netcdf: describeNetcdf, table: describeTable };

export async function describeDataset(dataset: StudyDataset): Promise<Description> {
  const format = dataset.format ?? (await detectFormat(dataset.path));
  checkFlagsApply(dataset, [format]);
  const { keys, ...description } = await DESCRIBERS[format]({ ...dataset, format });
  const { path, ...given } = dataset;
  return { ...description, study: { datasets: { [datasetName(path)]: { path, ...keys, ...given } } } };
}
