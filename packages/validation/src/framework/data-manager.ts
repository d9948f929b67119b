import { type TimeFrame, checkArgument, checkOptions } from "@tesmo/core-series";
import { combinationsOf, membersOf } from "./combinations.js";
import { type Dataset, type Period, Source, frameOrNull, periodOf, sourceNamed } from "./dataset.js";
import type { Preparation } from "./preparation.js";
import { UPSCALE_RULES, type UpscaleOptions } from "./station-means.js";
import type { UpscalingLut } from "./upscaling.js";

/** The options of {@link DataManager}. */
export interface DataManagerOptions {
  /** Every read is cut to it. */
  period?: Period;
  /** The datasets in `upscalingLut` are read as by `Upscaling.getUpscaledTs`, with the other fields as its options. */
  upscaleParms?: UpscaleOptions & { upscalingLut: UpscalingLut };
}

/** What a study asks of its datasets and masks, by name. */
export type Preparations = ReadonlyMap<string, Preparation>;

/**
 * Finds and reads each dataset for a point of the reference. A read keeps all columns, is cut to the period, and gives
 * `null` if no row is left. If a dataset's nearest point has no data, no second one is tried.
 */
export class DataManager {
  /** @internal */
  readonly sources: readonly Source[];
  /** @internal */
  readonly reference: Source;
  /** @internal */
  readonly period: [number, number];

  constructor(datasets: Record<string, Dataset>, refName: string, options?: DataManagerOptions);
  /** @internal */
  constructor(
    datasets: Record<string, Dataset>,
    refName: string,
    options: DataManagerOptions,
    preparations: Preparations,
  );
  constructor(
    readonly datasets: Record<string, Dataset>,
    readonly refName: string,
    options: DataManagerOptions = {},
    preparations: Preparations = new Map(),
  ) {
    checkArgument("DataManager", "datasets", datasets, "an object");
    checkOptions("DataManager", options, { period: "a list", upscaleParms: "an object" });
    this.period = periodOf("DataManager", options.period);
    const { upscalingLut = {}, ...upscaling } = options.upscaleParms ?? {};
    checkOptions("DataManager: upscaleParms", upscaling, UPSCALE_RULES);
    const luts = new Map(Object.entries<UpscalingLut[string]>(upscalingLut));
    this.sources = Object.entries(datasets).map(([name, dataset]) => {
      const lut = name === refName || dataset?.gridsCompatible ? undefined : luts.get(name);
      return new Source(name, dataset, this.period, lut ? { upscale: { ...upscaling, lut } } : preparations.get(name));
    });
    this.reference = sourceNamed(this.sources, refName, "The spatial reference");
    for (const name of luts.keys()) sourceNamed(this.sources, name, "DataManager: upscalingLut");
  }

  /** A dataset's frame at a gpi, or at its point nearest to a longitude and latitude, within `maxDist`. */
  async readDs(name: string, gpiOrLon: number, lat?: number): Promise<TimeFrame | null> {
    return frameOrNull(await sourceNamed(this.sources, name, "readDs").read(gpiOrLon, lat));
  }

  /** The same as {@link readDs}. */
  readOther(name: string, gpiOrLon: number, lat?: number): Promise<TimeFrame | null> {
    return this.readDs(name, gpiOrLon, lat);
  }

  /** {@link readDs} of the reference. */
  readReference(gpiOrLon: number, lat?: number): Promise<TimeFrame | null> {
    return this.readDs(this.refName, gpiOrLon, lat);
  }

  /** The frames of the other datasets that have data for a point, by name. */
  async getOtherData(gpi: number, lon: number, lat: number): Promise<Record<string, TimeFrame>> {
    const frames: [string, TimeFrame][] = [];
    for (const source of this.others) {
      const frame = frameOrNull((await source.draftFor({ gpi, lon, lat }, this.reference)).finish());
      if (frame) frames.push([source.name, frame]);
    }
    return Object.fromEntries(frames);
  }

  /** Those and the reference's; `{}` if the reference, or every other dataset, has none. */
  async getData(gpi: number, lon: number, lat: number): Promise<Record<string, TimeFrame>> {
    const reference = await this.readReference(gpi);
    const others = reference ? await this.getOtherData(gpi, lon, lat) : {};
    return reference && Object.keys(others).length > 0 ? { [this.refName]: reference, ...others } : {};
  }

  /** For each other dataset, the reference grid's `calcLut` onto it if it has `useLut`, else `null`. */
  getLuts(): Record<string, Float64Array | null> {
    const lutOf = (source: Source): Float64Array | null =>
      source.dataset.useLut ? this.reference.grid.calcLut(source.grid, { maxDist: source.dataset.maxDist }) : null;
    return Object.fromEntries(this.others.map((source) => [source.name, lutOf(source)]));
  }

  /** The combinations of `n` datasets (default 2) that include the reference, each a sorted list of `NAME.column`. */
  getResultsNames(options: { n?: number } = {}): string[][] {
    const { n = 2 } = checkOptions("getResultsNames", options, { n: "an integer from 1" });
    return combinationsOf(membersOf(this.datasets), [n])
      .filter((members) => members.some(({ dataset }) => dataset === this.refName))
      .map((members) => members.map(({ label }) => label));
  }

  /** @internal */
  get others(): Source[] {
    return this.sources.filter((source) => source !== this.reference);
  }
}
