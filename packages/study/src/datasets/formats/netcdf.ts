// Time series in netCDF: a file, or a folder of cells.
import { readdir } from "node:fs/promises";
import { type Periods, TesmoError, formatNumber, isNumeric } from "@tesmo/core-series";
import { NeedsSelection, farValues, hasNetcdfSignature, io } from "@tesmo/io";
import { columnsInUse } from "../../definition/columns-in-use.js";
import { about, byName, either, number, text } from "../../definition/shape.js";
import type { StudyDataset } from "../../definition/study.js";
import { spacingOf } from "../grid-spacing.js";
import { lengthInWords, lengthSuggestedBy } from "../time-step.js";
import { type Described, likeliestColumn, listOf, optionalCovers, positionsOf } from "./description.js";
import { type Format, type OpenDataset, missing } from "./format.js";
import { sampleOf } from "./sample-point.js";

const SUFFIX = /\.nc4?$/i;

async function holds(path: string, isFolder: boolean): Promise<boolean> {
  if (isFolder) return (await readdir(path)).some((name) => SUFFIX.test(name));
  // By name too, so that a damaged file gets its own reader's message.
  return SUFFIX.test(path) || hasNetcdfSignature(path);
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
  return {
    grid,
    columns,
    units,
    defaultColumn: columns.length === 1 ? columns[0] : undefined,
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
    const select = { ...dataset.select, ...reader.example };
    const { keys, notes = [], ...rest } = await describe({ ...dataset, select }, { ...options, select });
    return { ...rest, keys: { select, ...keys }, notes: [`${reader.message}.`, ...notes] };
  }
  const { facts, columns = [], table } = sampleOf(reader);
  const column = likeliestColumn(columns) ?? reader.columns[0];
  const values = table?.columns[table.names.indexOf(column)];
  const codes = values && isNumeric(values) ? farValues(values) : [];
  const spacing = spacingOf(reader.grid);
  const { container, calendar, timeUnits, timeBounds, leftOut, columns: declared } = reader.description;
  const marksOf = ({ missing, validRange }: (typeof declared)[string]): string =>
    listOf([
      ...missing.map((code) => formatNumber(code)),
      ...(validRange ? [`outside ${validRange.join(" to ")}`] : []),
    ]);
  const reasons = leftOut.map(({ name, reason }) => `${name} (${reason})`);
  reader.close();
  const { cellMethods, timeMethod } = declared[column];
  const length = timeMethod && table ? lengthSuggestedBy(table.time) : NaN;
  const ofPeriods = timeBounds ? "bounds" : length > 0 ? lengthInWords(length) : undefined;
  const covers = timeMethod === "point" ? "instant" : ofPeriods;
  return {
    facts: {
      format: container === "netCDF-4" ? container : `netCDF, ${container}`,
      layout: reader.layout,
      time: `${timeUnits}, in the ${calendar} calendar`,
      "time bounds": timeBounds,
      cell_methods: cellMethods && `${cellMethods}, for ${column}`,
      "left out": listOf(reasons, 4) || undefined,
      positions: positionsOf(reader.grid),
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
  select: about("netCDF: a value for each further dimension, such as { level: 850 }.", byName(either(number(), text))),
};

export const netcdf: Format = { holds, readerKeys, open, describe, mayHideCodes: true };
