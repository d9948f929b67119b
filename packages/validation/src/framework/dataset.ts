import {
  Grid,
  type Table,
  TesmoError,
  type TimeBound,
  type TimeFrame,
  checkOptions,
  formatNumber,
  frameOf,
  show,
  suggest,
  tableOf,
  toInterval,
} from "@tesmo/core-series";
import { type AnyReader, callReader } from "../adapters/basic-adapter.js";
import type { Job } from "../calculators/calculator.js";
import type { Recipe } from "./absence.js";
import { Draft, type Reading, type Station } from "./draft.js";
import type { Interval, Preparation } from "./preparation.js";
import type { UpscaleOptions } from "./station-means.js";
import { stepsOf } from "./steps.js";

/** A reader, and what to take from it. */
export interface Dataset {
  reader: AnyReader;
  /** The columns to validate. Each makes its own combinations. */
  columns: string[];
  /** How far, in metres, its nearest point may be. Default no limit. */
  maxDist?: number;
  /** The reader's method to call. Default `"read"`. */
  readMethod?: string;
  /** Passed to that method after the gpi. */
  args?: unknown[];
  /** It has the spatial reference's gpis, so it is read at the job's and needs no grid. Default false. */
  gridsCompatible?: boolean;
  /** Finds its point from where the reference's grid has the job's gpi, not from the job's position. Default false. */
  useLut?: boolean;
}

/**
 * From one instant to another, both included. Text names a whole year, month or day, in UTC.
 *
 * @inline
 */
export type Period = readonly [TimeBound, TimeBound];

export function periodOf(where: string, period: Period = [null, null]): [from: number, to: number] {
  const interval = period.length === 2 && toInterval(period[0], period[1], `${where}: period`);
  if (interval && interval[0] <= interval[1]) return interval;
  throw new TesmoError("INVALID_OPTION", `${where}: period must be [start, end], in that order`);
}

export const frameOrNull = ({ table }: Reading): TimeFrame | null => table && frameOf(table);

const NO_ROWS: Table = { time: new Float64Array(0), zone: "UTC", names: [], columns: [] };

const kilometres = (metres: number): string => `${formatNumber(metres / 1000, 3)} km`;

/** One checked dataset: finds its point for a place, reads it, and takes it through its steps. */
export class Source {
  private readonly recipe: Recipe;

  constructor(
    readonly name: string,
    readonly dataset: Dataset,
    period: Interval,
    readonly preparation: Preparation = {},
  ) {
    const where = `Dataset ${show(name)}`;
    checkOptions(where, dataset, {
      reader: "an object",
      columns: "a list of names",
      maxDist: "a number from 0",
      readMethod: "text",
      args: "a list",
      gridsCompatible: "true or false",
      useLut: "true or false",
    });
    const { reader, columns, readMethod = "read" } = dataset;
    if (typeof (reader as Record<string, unknown> | undefined)?.[readMethod] !== "function") {
      const advice = reader && "then" in reader ? "; it is a promise, so await it" : "";
      throw new TesmoError("INVALID_OPTION", `${where} needs a reader with a method ${show(readMethod)}${advice}`);
    }
    if (reader.grid && typeof reader.grid.has !== "function") {
      throw new TesmoError(
        "INVALID_OPTION",
        `${where}: its reader's grid must be a Grid, as from new Grid({ lon, lat })`,
      );
    }
    if (!columns?.length || new Set(columns).size < columns.length) {
      throw new TesmoError("INVALID_OPTION", `${where} needs columns: one or more different names`);
    }
    this.recipe = { name, columns, period, preparation, ...stepsOf(period, preparation) };
  }

  /** Throws if the reader has none. */
  get grid(): Grid {
    const { grid } = this.dataset.reader;
    if (grid) return grid;
    const advice = "give its reader one, or pass jobs and set gridsCompatible on the other datasets";
    throw new TesmoError("INVALID_OPTION", `Dataset ${show(this.name)} has no grid; ${advice}`);
  }

  private async stationAt(gpi: number): Promise<Station> {
    const { reader, readMethod = "read", args = [] } = this.dataset;
    if (reader.grid && !reader.grid.has(gpi)) return { gpi, absence: `its grid has no gpi ${gpi}` };
    const frame = (await callReader(reader, readMethod, [gpi, ...args])) as TimeFrame | null | undefined;
    return { gpi, whole: frame == null ? NO_ROWS : tableOf(frame, "What a reader returns") };
  }

  private async draftAt(gpis: readonly number[] = [], distance?: number): Promise<Draft> {
    const stations: Station[] = [];
    for (const gpi of gpis) stations.push(await this.stationAt(gpi));
    return new Draft(this.recipe, stations, distance);
  }

  private without(absence: string): Promise<Draft> {
    return Promise.resolve(new Draft(this.recipe, [{ gpi: NaN, absence }]));
  }

  /** The point of `grid` that is nearest to a position, if it lies within `maxDist`. `which` names it in a reason. */
  private draftNear(lon: number, lat: number, grid = this.grid, which = "the nearest point"): Promise<Draft> {
    const { maxDist = Infinity } = this.dataset;
    const nearest = grid.nearest(lon, lat);
    if (!nearest) return this.without("its grid has no points");
    const { gpi, distance } = nearest;
    if (distance <= maxDist) return this.draftAt([gpi], distance);
    return this.without(`${which} is ${kilometres(distance)} away, beyond maxDist ${kilometres(maxDist)}`);
  }

  /** The mean of those stations at the gpis that have rows. Its table has none if they share no time. */
  async readMean(gpis: readonly number[] | undefined, options: UpscaleOptions): Promise<Reading> {
    return (await this.draftAt(gpis)).advance({}).mean(options);
  }

  /** Reads at a gpi, or at the point nearest to a longitude and latitude. An upscaled dataset gives that one station. */
  async read(gpiOrLon: number, lat?: number): Promise<Reading> {
    const draft = await (lat === undefined ? this.draftAt([gpiOrLon]) : this.draftNear(gpiOrLon, lat));
    return draft.advance({}).station(0);
  }

  /** Reads for a job, which is a point of `reference`. No step has been taken yet. */
  async draftFor(job: Job, reference: Source): Promise<Draft> {
    const { upscale, locate } = this.preparation;
    if (upscale) return this.draftAt(upscale.lut[job.gpi]);
    if (this === reference || this.dataset.gridsCompatible) return this.draftAt([job.gpi]);
    if (locate) {
      const gpi = locate(job.gpi);
      if (typeof gpi === "string") return this.without(gpi);
      const { lon, lat } = this.grid.gpi2lonlat(gpi);
      return this.draftNear(
        job.lon,
        job.lat,
        new Grid({ gpi: [gpi], lon: [lon], lat: [lat] }),
        "the station of that name",
      );
    }
    if (!this.dataset.useLut) return this.draftNear(job.lon, job.lat);
    if (!reference.grid.has(job.gpi)) return this.without(`the look-up table has no gpi ${job.gpi}`);
    const { lon, lat } = reference.grid.gpi2lonlat(job.gpi);
    return this.draftNear(lon, lat);
  }
}

/** The source of that name. Throws on an unknown one, with `what` naming the argument. */
export function sourceNamed(sources: readonly Source[], name: string, what: string): Source {
  const source = sources.find((candidate) => candidate.name === name);
  if (source) return source;
  const names = sources.map((candidate) => candidate.name);
  throw new TesmoError("INVALID_OPTION", `${what}: no dataset ${show(name)}. ${suggest(name, names)}`);
}
