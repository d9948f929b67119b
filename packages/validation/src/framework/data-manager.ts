import { type TimeFrame, checkArgument, checkOptions } from "@tesmo/core-series";
import type { Job } from "../calculators/calculator.js";
import { combinationsOf, slotsOf } from "./combinations.js";
import { type Dataset, type Period, type Reading, Source, frameOrNull, periodOf, sourceNamed } from "./dataset.js";
import { UPSCALE_RULES, type UpscaleOptions, type UpscalingLut, upscaleStations } from "./upscaling.js";

/** The options of {@link DataManager}. */
export interface DataManagerOptions {
  /** Every read is cut to it. */
  period?: Period;
  /** The datasets in `upscalingLut` are read as by `Upscaling.getUpscaledTs`, with the other fields as its options. */
  upscaleParms?: UpscaleOptions & { upscalingLut: UpscalingLut };
}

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
  /** @internal How to read each upscaled dataset for a gpi of the reference. */
  readonly upscalers = new Map<string, (gpi: number) => Promise<Reading>>();

  constructor(
    readonly datasets: Record<string, Dataset>,
    readonly refName: string,
    options: DataManagerOptions = {},
  ) {
    checkArgument("DataManager", "datasets", datasets, "an object");
    checkOptions("DataManager", options, { period: "a list", upscaleParms: "an object" });
    this.period = periodOf("DataManager", options.period);
    this.sources = Object.entries(datasets).map(([name, dataset]) => new Source(name, dataset, this.period));
    this.reference = sourceNamed(this.sources, refName, "The spatial reference");
    const { upscalingLut = {}, ...upscaling } = options.upscaleParms ?? {};
    checkOptions("DataManager: upscaleParms", upscaling, UPSCALE_RULES);
    for (const [name, lut] of Object.entries<UpscalingLut[string]>(upscalingLut)) {
      const source = sourceNamed(this.sources, name, "DataManager: upscalingLut");
      if (source === this.reference || source.dataset.gridsCompatible) continue;
      this.upscalers.set(name, async (gpi) => {
        const reading = await upscaleStations(source, lut[gpi], upscaling);
        if (reading.table?.time.length !== 0) return reading;
        return { ...reading, table: null, absence: "its points never all have a value at one time" };
      });
    }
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
      const frame = frameOrNull(await this.readFor(source, { gpi, lon, lat }));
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
    return combinationsOf(slotsOf(this.datasets), [n])
      .filter((slots) => slots.some(({ dataset }) => dataset === this.refName))
      .map((slots) => slots.map(({ label }) => label));
  }

  /** @internal */
  readFor(source: Source, job: Job): Promise<Reading> {
    const upscaler = this.sources.includes(source) && this.upscalers.get(source.name);
    return upscaler ? upscaler(job.gpi) : source.readFor(job, this.reference);
  }

  /** @internal */
  get others(): Source[] {
    return this.sources.filter((source) => source !== this.reference);
  }
}
