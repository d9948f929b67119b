// The arithmetic of upscaling: several stations' tables become one.
import {
  AGGREGATES,
  HOUR,
  type Rules,
  type Table,
  dropMissing,
  dropRepeatedTimes,
  numericColumn,
  rowsWithValues,
  selectColumns,
  sideBySide,
} from "@tesmo/core-series";
import { collocateTable } from "@tesmo/timeseries-ops";
import { acrossRows } from "../adapters/column-combine-adapter.js";
import { pearsonR } from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";

/**
 * How stations are brought onto common times.
 *
 * @inline
 */
export interface StationMatchOptions {
  /** The half width of the window. Default 6. */
  hours?: number;
  /** Drops the times at which any station lacks a value. Default false. */
  dropMissing?: boolean;
}

/**
 * Which stations count as following the mean of all (Wagner et al. 2008).
 *
 * @inline
 */
export interface StabilityOptions {
  /** The least Pearson correlation with the mean. Default 0.6. */
  rMin?: number;
  /** The greatest standard error of estimate of the regression on the mean, in the data's units. Default 0.05. */
  seeMax?: number;
  /** With fewer stations, none is left out. Default 4. */
  minN?: number;
}

/** The options of {@link Upscaling.getUpscaledTs}. */
export interface UpscaleOptions extends StationMatchOptions, StabilityOptions {
  upscalingMethod?: "average";
  /** Leaves out the stations that {@link Upscaling.tstabilityFilter} rejects. Default false. */
  temporalStability?: boolean;
}

export const MATCH_RULES = { hours: "a number from 0", dropMissing: "true or false" } as const;
export const STABILITY_RULES = { rMin: "a number", seeMax: "a number from 0", minN: "an integer from 0" } as const;
export const UPSCALE_RULES: Rules<UpscaleOptions> = {
  upscalingMethod: ["average"],
  temporalStability: "true or false",
  ...MATCH_RULES,
  ...STABILITY_RULES,
};

const where = "Upscaling";
const valueCount = ({ time }: Table, column: Table["columns"][number]): number =>
  rowsWithValues([column], time.length, 1).length;
function keepColumns(table: Table, test: (position: number) => boolean): Table {
  const kept = table.names.filter((_, i) => test(i));
  return selectColumns(table, kept, where);
}

export function rowMeans(table: Table): Float64Array {
  const columns = table.names.map((_, i) => numericColumn(table, i, where));
  return acrossRows(columns, table.time.length, AGGREGATES.mean);
}

export function matchStations(tables: readonly Table[], { hours = 6, dropMissing: drops }: StationMatchOptions): Table {
  const counts = tables.map((table) => valueCount(table, table.columns[0]));
  const { time, zone } = dropRepeatedTimes(tables[counts.indexOf(Math.max(...counts))]);
  const collocated = tables.map((table) => collocateTable(time, table, Math.round(hours * HOUR), {}, where));
  const all = { ...sideBySide(collocated, where), zone };
  const kept = drops ? dropMissing(all, "any") : all;
  return keepColumns(kept, (i) => valueCount(kept, kept.columns[i]) > 0);
}

export function stableStations(table: Table, { rMin = 0.6, seeMax = 0.05, minN = 4 }: StabilityOptions): Table {
  if (table.names.length < minN) return table;
  const means = rowMeans(table);
  return keepColumns(table, (i) => {
    const { moments } = Pair.of(where, means, numericColumn(table, i, where));
    const r = pearsonR(moments);
    return r >= rMin && Math.sqrt((moments.squaresY * (1 - r * r)) / (moments.n - 2)) <= seeMax;
  });
}

/** The mean of one column over a dataset's stations, and how many went into it. A lone station keeps its whole table. */
export function meanOfStations(
  tables: readonly Table[],
  dataset: string,
  column: string,
  options: UpscaleOptions,
): { table: Table; points: number } {
  if (tables.length === 1) return { table: tables[0], points: 1 };
  const numbered = tables.map((table, i) => ({ ...selectColumns(table, [column], dataset), names: [String(i)] }));
  const matched = matchStations(numbered, options);
  const stations = options.temporalStability ? stableStations(matched, options) : matched;
  return { table: { ...stations, names: [column], columns: [rowMeans(stations)] }, points: stations.names.length };
}
