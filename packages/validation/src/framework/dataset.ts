import {
  type Grid,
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
import { type UpscaleOptions, meanOfStations } from "./station-means.js";
import { type Preparation, applySteps, stepsOf, whyEmpty } from "./steps.js";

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

/** What a dataset has for one place. */
export interface Reading {
  /** `null` if there are no rows. */
  table: Table | null;
  /** Why there are none, in words. */
  absence?: string;
  /** The point that was read, and its distance in metres if it was searched for. */
  gpi?: number;
  distance?: number;
  /** How many points were averaged, for an upscaled dataset. */
  points?: number;
}

export const frameOrNull = ({ table }: Reading): TimeFrame | null => table && frameOf(table);

const NO_ROWS: Table = { time: new Float64Array(0), zone: "UTC", names: [], columns: [] };

const kilometres = (metres: number): string => `${formatNumber(metres / 1000, 3)} km`;

/** One checked dataset: finds its point for a place, reads it, and takes it through its steps. */
export class Source {
  private readonly order: ReturnType<typeof stepsOf>;

  constructor(
    readonly name: string,
    readonly dataset: Dataset,
    private readonly period: readonly [number, number],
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
    this.order = stepsOf(period, preparation);
  }

  /** Throws if the reader has none. */
  get grid(): Grid {
    const { grid } = this.dataset.reader;
    if (grid) return grid;
    const advice = "give its reader one, or pass jobs and set gridsCompatible on the other datasets";
    throw new TesmoError("INVALID_OPTION", `Dataset ${show(this.name)} has no grid; ${advice}`);
  }

  async readAt(gpi: number): Promise<Reading> {
    const { reader, readMethod = "read", args = [] } = this.dataset;
    if (reader.grid && !reader.grid.has(gpi)) return { table: null, absence: `its grid has no gpi ${gpi}` };
    const frame = (await callReader(reader, readMethod, [gpi, ...args])) as TimeFrame | null | undefined;
    const whole = frame == null ? NO_ROWS : tableOf(frame, "What a reader returns");
    const table = applySteps(this.order.steps, whole);
    if (table.time.length > 0) return { table, gpi };
    const period = this.preparation.upscale?.wholeRecords ? ([-Infinity, Infinity] as const) : this.period;
    const inPeriod = period.some(Number.isFinite) ? " in the period" : "";
    const explained = whyEmpty(this.order.steps, whole, period, inPeriod) ?? this.preparation.absence?.(gpi, inPeriod);
    const lack = whole.time.length > 0 ? "no row in the period" : `no rows at gpi ${gpi}`;
    return { table: null, gpi, absence: explained ?? lack };
  }

  /** The mean of those stations at the gpis that have rows. Its table has none if they share no time. */
  async readMean(gpis: readonly number[] | undefined, options: UpscaleOptions): Promise<Reading> {
    const readings: Reading[] = [];
    for (const gpi of gpis ?? []) readings.push(await this.readAt(gpi));
    const tables = readings.flatMap(({ table }) => table ?? []);
    if (tables.length > 0) return meanOfStations(tables, this.name, this.dataset.columns[0], options);
    return { table: null, points: 0, absence: readings[0]?.absence ?? "it has no point under this one to upscale" };
  }

  private async readUpscaled(gpi: number, upscale: NonNullable<Preparation["upscale"]>): Promise<Reading> {
    const mean = await this.readMean(upscale.lut[gpi], upscale);
    const table = mean.table && applySteps(this.order.afterUpscaling, mean.table);
    if (table?.time.length !== 0) return { ...mean, table };
    const absence =
      mean.table!.time.length > 0 ? "no row in the period" : "its points never all have a value at one time";
    return { ...mean, table: null, absence };
  }

  async readNear(lon: number, lat: number): Promise<Reading> {
    const { maxDist = Infinity } = this.dataset;
    const nearest = this.grid.nearest(lon, lat);
    if (!nearest) return { table: null, absence: "its grid has no points" };
    const { gpi, distance } = nearest;
    if (distance <= maxDist) return { ...(await this.readAt(gpi)), distance };
    const absence = `the nearest point is ${kilometres(distance)} away, beyond maxDist ${kilometres(maxDist)}`;
    return { table: null, absence };
  }

  /** Reads at a gpi, or at the point nearest to a longitude and latitude. */
  read(gpiOrLon: number, lat?: number): Promise<Reading> {
    return lat === undefined ? this.readAt(gpiOrLon) : this.readNear(gpiOrLon, lat);
  }

  /** Reads for a job, which is a point of `reference`. */
  async readFor(job: Job, reference: Source): Promise<Reading> {
    if (this.preparation.upscale) return this.readUpscaled(job.gpi, this.preparation.upscale);
    if (this === reference || this.dataset.gridsCompatible) return this.readAt(job.gpi);
    if (!this.dataset.useLut) return this.readNear(job.lon, job.lat);
    if (!reference.grid.has(job.gpi)) return { table: null, absence: `the look-up table has no gpi ${job.gpi}` };
    const { lon, lat } = reference.grid.gpi2lonlat(job.gpi);
    return this.readNear(lon, lat);
  }
}

/** The source of that name. Throws on an unknown one, with `what` naming the argument. */
export function sourceNamed(sources: readonly Source[], name: string, what: string): Source {
  const source = sources.find((candidate) => candidate.name === name);
  if (source) return source;
  const names = sources.map((candidate) => candidate.name);
  throw new TesmoError("INVALID_OPTION", `${what}: no dataset ${show(name)}. ${suggest(name, names)}`);
}
