import {
  TesmoError,
  type TimeData,
  type TimeFrame,
  type TimeSeries,
  checkArgument,
  checkOptions,
  frameOf,
  seriesOf,
  tableOf,
} from "@tesmo/core-series";
import { type Dataset, type Period, Source, frameOrNull, periodOf, sourceNamed } from "./dataset.js";
import {
  MATCH_RULES,
  STABILITY_RULES,
  type StabilityOptions,
  type StationMatchOptions,
  UPSCALE_RULES,
  type UpscaleOptions,
  matchStations,
  rowMeans,
  stableStations,
} from "./station-means.js";

/** For each dataset, the gpis of its stations under each gpi of the reference. */
export type UpscalingLut = Record<string, Record<number, readonly number[]>>;

const where = "Upscaling";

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
    const tables = frames.map((frame, i) => tableOf(frame, `temporalMatch: frames[${i}]`));
    return frameOf(matchStations(tables, options));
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
    return frameOrNull(await source.readMean(this.upscalingLut[otherName]?.[gpi], options));
  }

  /** A dataset's frame at a gpi, or at its point nearest to a longitude and latitude, within `maxDist`. */
  async readDs(name: string, gpiOrLon: number, lat?: number): Promise<TimeFrame | null> {
    return frameOrNull(await sourceNamed(this.sources, name, "readDs").read(gpiOrLon, lat));
  }
}
