import { formatNumber, isNumeric } from "@tesmo/core-series";
import { NeedsSelection, farValues, io } from "@tesmo/io";
import { spacingOf } from "../datasets/grid-spacing.js";
import { type Located, readerOptions } from "../datasets/open-dataset.js";
import { type Described, likeliestColumn, listOf, positionsOf } from "./description.js";
import { sampleOf } from "./sample-point.js";

export async function describeNetcdf(dataset: Located): Promise<Described> {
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
