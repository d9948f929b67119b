import {
  AGGREGATES,
  HOUR,
  type Rules,
  type Table,
  TesmoError,
  type TimeData,
  type TimeFrame,
  type TimeSeries,
  checkArgument,
  checkOptions,
  dropMissing,
  dropRepeatedTimes,
  frameOf,
  numericColumn,
  rowsWithValues,
  selectColumns,
  seriesOf,
  sideBySide,
  tableOf,
} from "@tesmo/core-series";
import { collocateTable } from "@tesmo/timeseries-ops";
import { acrossRows } from "../adapters/column-combine-adapter.js";
import { pearsonR } from "../statistics/formulas.js";
import { Pair } from "../statistics/pair.js";
import { type Dataset, type Period, type Reading, Source, frameOrNull, periodOf, sourceNamed } from "./dataset.js";

/** For each dataset, the gpis of its stations under each gpi of the reference. */
export type UpscalingLut = Record<string, Record<number, readonly number[]>>;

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

const MATCH_RULES = { hours: "a number from 0", dropMissing: "true or false" } as const;
const STABILITY_RULES = { rMin: "a number", seeMax: "a number from 0", minN: "an integer from 0" } as const;
export const UPSCALE_RULES: Rules<UpscaleOptions> = {
  upscalingMethod: ["average"],
  temporalStability: "true or false",
  ...MATCH_RULES,
  ...STABILITY_RULES,
};

const where = "Upscaling";
const valueCount = ({ time }: Table, column: Table["columns"][number]): number =>
  rowsWithValues([column], time.length, 1).length;
const keepColumns = (table: Table, test: (position: number) => boolean): Table =>
  selectColumns(
    table,
    table.names.filter((_, i) => test(i)),
    where,
  );
const rowMeans = (table: Table): Float64Array =>
  acrossRows(
    table.names.map((_, i) => numericColumn(table, i, where)),
    table.time.length,
    AGGREGATES.mean,
  );

function matchStations(tables: readonly Table[], { hours = 6, dropMissing: drops }: StationMatchOptions): Table {
  const counts = tables.map((table) => valueCount(table, table.columns[0]));
  const { time, zone } = dropRepeatedTimes(tables[counts.indexOf(Math.max(...counts))]);
  const all = {
    ...sideBySide(
      tables.map((table) => collocateTable(time, table, Math.round(hours * HOUR), {}, where)),
      where,
    ),
    zone,
  };
  const kept = drops ? dropMissing(all, "any") : all;
  return keepColumns(kept, (i) => valueCount(kept, kept.columns[i]) > 0);
}

function stableStations(table: Table, { rMin = 0.6, seeMax = 0.05, minN = 4 }: StabilityOptions): Table {
  if (table.names.length < minN) return table;
  const means = rowMeans(table);
  return keepColumns(table, (i) => {
    const { moments } = Pair.of(where, means, numericColumn(table, i, where));
    const r = pearsonR(moments);
    return r >= rMin && Math.sqrt((moments.squaresY * (1 - r * r)) / (moments.n - 2)) <= seeMax;
  });
}

/** The mean of a dataset's stations at the given gpis, and how many went into it. */
export async function upscaleStations(
  source: Source,
  gpis: readonly number[] | undefined,
  options: UpscaleOptions,
): Promise<Reading> {
  const readings: Reading[] = [];
  for (const gpi of gpis ?? []) readings.push(await source.readAt(gpi));
  const tables = readings.flatMap(({ table }) => table ?? []);
  if (tables.length === 0)
    return { table: null, points: 0, absence: readings[0]?.absence ?? "it has no point under this one to upscale" };
  if (tables.length === 1) return { table: tables[0], points: 1 };

  const [column] = source.dataset.columns;
  const matched = matchStations(
    tables.map((table, i) => ({ ...selectColumns(table, [column], source.name), names: [String(i)] })),
    options,
  );
  const stations = options.temporalStability ? stableStations(matched, options) : matched;
  return { table: { ...stations, names: [column], columns: [rowMeans(stations)] }, points: stations.names.length };
}

/** Averages the stations that fall under one point of a coarser reference, to compare them at its scale. */
export class Upscaling {
  private readonly sources: Source[];

  constructor(
    datasets: Record<string, Dataset>,
    private readonly upscalingLut: UpscalingLut,
    options: { period?: Period } = {},
  ) {
    checkArgument(where, "datasets", datasets, "an object");
    checkArgument(where, "upscalingLut", upscalingLut, "an object");
    const period = periodOf(where, checkOptions(where, options, { period: "a list" }).period);
    this.sources = Object.entries(datasets).map(([name, dataset]) => new Source(name, dataset, period));
  }

  /** All columns side by side, each matched onto the times of the frame whose first column has the most values. */
  static temporalMatch(frames: readonly TimeData[], options: StationMatchOptions = {}): TimeFrame {
    checkOptions("temporalMatch", options, MATCH_RULES);
    if (!frames?.length) throw new TesmoError("INVALID_ARGUMENT", "temporalMatch takes a list of one or more frames");
    return frameOf(
      matchStations(
        frames.map((frame, i) => tableOf(frame, `temporalMatch: frames[${i}]`)),
        options,
      ),
    );
  }

  /** The columns that follow the row means of all columns, each judged on the rows that it has. */
  static tstabilityFilter(frame: TimeFrame, options: StabilityOptions = {}): TimeFrame {
    return frameOf(stableStations(tableOf(frame), checkOptions("tstabilityFilter", options, STABILITY_RULES)));
  }

  /** The row means, NaN left out, as a series named `upscaled`. */
  static upscale(frame: TimeFrame, options: { method?: "average" } = {}): TimeSeries {
    checkOptions("upscale", options, { method: ["average"] });
    const table = tableOf(frame);
    return seriesOf({ ...table, names: ["upscaled"], columns: [rowMeans(table)] });
  }

  /**
   * The mean of the dataset's first listed column over the stations under a reference gpi that have data. One such
   * station gives its whole frame, and none gives `null`.
   */
  async getUpscaledTs(gpi: number, otherName: string, options: UpscaleOptions = {}): Promise<TimeFrame | null> {
    checkOptions("getUpscaledTs", options, UPSCALE_RULES);
    const source = sourceNamed(this.sources, otherName, "getUpscaledTs");
    return frameOrNull(await upscaleStations(source, this.upscalingLut[otherName]?.[gpi], options));
  }

  /** A dataset's frame at a gpi, or at its point nearest to a longitude and latitude, within `maxDist`. */
  async readDs(name: string, gpiOrLon: number, lat?: number): Promise<TimeFrame | null> {
    return frameOrNull(await sourceNamed(this.sources, name, "readDs").read(gpiOrLon, lat));
  }
}
