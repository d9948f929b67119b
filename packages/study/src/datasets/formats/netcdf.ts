// Time series in netCDF: a file, or a folder of cells.
import { readdir } from "node:fs/promises";
import { type Periods, TesmoError, formatNumber } from "@tesmo/core-series";
import { NeedsSelection, hasNetcdfSignature, io } from "@tesmo/io";
import { columnsInUse } from "../../definition/columns-in-use.js";
import { about, keys, text, word } from "../../definition/shape.js";
import type { StudyDataset } from "../../definition/study.js";
import { spacingOf } from "../grid-spacing.js";
import { lengthInWords, lengthSuggestedBy } from "../time-step.js";
import { type Described, listOf, optionalCovers, positionsOf } from "./description.js";
import { type Format, type OpenDataset, missing, select } from "./format.js";
import { sampleOf } from "./sample-point.js";

const SUFFIX = /\.nc4?$/i;

async function holds(path: string, isFolder: boolean): Promise<boolean> {
  if (isFolder) return (await readdir(path)).some((name) => SUFFIX.test(name));
  // By name too, so that a damaged file gets its own reader's message.
  return SUFFIX.test(path) || hasNetcdfSignature(path);
}

/** The column that needs no naming: the only one of numbers, whatever text there is. */
function onlyColumn({ columns, description }: io.NetcdfReader): string | undefined {
  const numeric = columns.filter((column) => description.columns[column].isNumeric);
  return [numeric, columns].find(({ length }) => length === 1)?.[0];
}

function correctionsOf({ overrulesNames, columns }: io.NetcdfReader["description"]): string[] {
  const hasNewValues = Object.values(columns).some(({ isUnpackedAnew }) => isUnpackedAnew);
  return [
    overrulesNames ? "netCDF attributes now decide which variables give the position and the time" : [],
    hasNewValues ? "a netCDF variable's valid range or sign is now read otherwise" : [],
  ].flat();
}

async function open(dataset: StudyDataset, options: object): Promise<OpenDataset> {
  const openWith = (variables?: string[]) => io.openNetcdf(dataset.path, { ...options, variables });
  // Inflating variables is most of the cost of reading, so only those in use are asked for.
  const wanted =
    (dataset.columns ?? dataset.drop?.[0])
      ? [...new Set(columnsInUse(dataset).map(({ column }) => column))]
      : undefined;
  const reader = await openWith(wanted).catch((error: unknown) => {
    // Opened whole, it tells which columns there are.
    if (error instanceof TesmoError && error.code === "UNKNOWN_COLUMN") return openWith();
    throw error;
  });
  const { grid, columns, units, description } = reader;
  function bounds(gpi: number): Periods {
    const periods = reader.periods(gpi);
    if (periods) return periods;
    throw new TesmoError("FILE_UNREADABLE", `the file of gpi ${gpi} in ${dataset.path} has no bounds on its times`);
  }
  // Only the spatial reference is asked for its metadata, and finding it takes some reading.
  let types: OpenDataset["metadataTypes"];
  const metadataTypes = () => (types ??= reader.metadataTypes());
  const { stationOf } = reader;
  return {
    grid,
    columns,
    units,
    defaultColumn: onlyColumn(reader),
    corrections: correctionsOf(description),
    get metadataTypes() {
      return metadataTypes();
    },
    metadata: (gpi) => (Object.keys(metadataTypes()).length > 0 ? reader.metadata(gpi) : {}),
    stationOf: stationOf && ((gpi) => ({ name: stationOf(gpi) ?? `gpi ${gpi} of ${dataset.path}` })),
    timeMethods: new Map(columns.map((column) => [column, description.columns[column].timeMethod])),
    bounds: description.timeBounds === undefined ? undefined : bounds,
    read: (gpi) => reader.read(gpi),
    close: () => reader.close(),
  };
}

async function describe(dataset: StudyDataset, options: object): Promise<Described> {
  const reader = await io.openNetcdf(dataset.path, options).catch((error: unknown) => {
    if (error instanceof NeedsSelection) return error;
    throw error;
  });
  if (reader instanceof NeedsSelection) {
    const chosen = { ...dataset.select, ...reader.example };
    const {
      keys: found,
      notes = [],
      ...rest
    } = await describe({ ...dataset, select: chosen }, { ...options, select: chosen });
    return { ...rest, keys: { select: chosen, ...found }, notes: [`${reader.message}.`, ...notes] };
  }
  const { facts, columns = [], table, column = reader.columns[0], codes = [] } = sampleOf(reader);
  const metadata = Object.keys(reader.metadataTypes());
  const stations = reader.stationOf && Array.from(reader.grid.gpi, (gpi) => reader.stationOf!(gpi) ?? []).flat();
  const spacing = spacingOf(reader.grid);
  const { container, coordinates, calendar, timeUnits, timeBounds, leftOut, columns: declared } = reader.description;
  const marksOf = ({ missing, validRange }: (typeof declared)[string]): string =>
    listOf([
      ...missing.map((code) => formatNumber(code)),
      ...(validRange ? [`outside ${validRange.join(" to ")}`] : []),
    ]);
  const reasons = leftOut
    .filter(({ name }) => !metadata.includes(name))
    .map(({ name, reason }) => `${name} (${reason})`);
  reader.close();
  const { cellMethods, timeMethod } = declared[column];
  const length = timeMethod && table ? lengthSuggestedBy(table.time) : NaN;
  const ofPeriods = timeBounds ? "bounds" : length > 0 ? lengthInWords(length) : undefined;
  const covers = timeMethod === "point" ? "instant" : ofPeriods;
  return {
    facts: {
      format: container === "netCDF-4" ? container : `netCDF, ${container}`,
      layout: reader.layout,
      coordinates: `lon from ${coordinates.lon}, lat from ${coordinates.lat}, time from ${coordinates.time}`,
      time: `${timeUnits}, in the ${calendar} calendar`,
      "time bounds": timeBounds,
      cell_methods: cellMethods && `${cellMethods}, for ${column}`,
      "left out": listOf(reasons, 4) || undefined,
      positions: positionsOf(reader.grid),
      stations: listOf(stations ?? []) || undefined,
      metadata: listOf(metadata) || undefined,
      spacing: spacing > 0 ? `about ${(spacing / 1000).toPrecision(3)} km` : undefined,
      ...facts,
    },
    columns: columns.map((summary) => ({ ...summary, "missing if stored as": marksOf(declared[summary.name]) })),
    keys: {
      columns: [column],
      maxDist: spacing > 0 ? Number(spacing.toPrecision(2)) : undefined,
      missing: codes.length > 0 ? codes : undefined,
      covers,
    },
    optional: covers ? undefined : optionalCovers(table),
    notes: codes.map(
      (code) =>
        `${column} has ${code}, far from its other values. The file does not declare it; it is proposed as missing.`,
    ),
  };
}

const readerKeys = {
  missing,
  select,
  coordinates: about(
    "netCDF: the variables that give lon, lat and time. Default: found by their attributes.",
    keys({ lon: text, lat: text, time: text }),
  ),
  validRange: about(
    "netCDF: whether valid ranges are in stored or in unpacked units, or ignore to apply none.",
    word(["stored", "unpacked", "ignore"]),
  ),
};

export const netcdf: Format = { holds, readerKeys, open, describe, mayHideCodes: true };
