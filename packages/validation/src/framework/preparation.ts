// What can be asked of a dataset's rows, and what its steps know and tell.
import type { Table } from "@tesmo/core-series";
import type { AggregateMethod } from "@tesmo/timeseries-ops";
import type { AnomalyAdapterOptions, AnomalyClimAdapterOptions } from "../adapters/anomaly-adapters.js";
import type { TimestampOptions } from "../adapters/timestamp-adapter.js";
import type { CommonPeriods, ZonedPeriods } from "./common-periods.js";
import type { MaskCover, MaskRows } from "./masks.js";
import type { UpscaleOptions } from "./station-means.js";

/** From one instant to another, both included. */
export type Interval = readonly [from: number, to: number];

/** A test of rows, with the text that it was written as. */
export interface TableTest {
  source: string;
  holds(table: Table): (row: number) => boolean;
}

/** How a dataset comes onto the common periods. */
export interface PeriodPreparation {
  /** The periods of the rows of a point. Without it, they are instants. */
  ofRows?: (table: Table, gpi: number) => ZonedPeriods;
  /** Its own periods are the common ones, so it is not aggregated. */
  isGiver?: boolean;
  /** One for each of its columns. */
  methods: readonly AggregateMethod[];
  minCoverage?: number;
}

/** What is asked of a dataset's rows. */
export interface Preparation {
  /** Finds its point for a gpi of the reference, in place of the nearest one. Text says why there is none. */
  locate?: (gpi: number) => number | string;
  /** Tests that a row must all pass. */
  keep?: readonly TableTest[];
  timeOffset?: TimestampOptions & { fields?: string | string[] };
  /** The columns that `factor`, `periods` and `anomalies` change. */
  columns?: string[];
  factor?: number;
  offset?: number;
  /** Makes the dataset a mask, whose one column `drop` is 1 where any of these tests holds. */
  drop?: readonly TableTest[];
  /** The masks that remove its own rows, by name. */
  masks?: readonly string[];
  periods?: PeriodPreparation;
  anomalies?: { method: "moving" | "climatology"; hasCommonBaseline?: boolean } & AnomalyAdapterOptions &
    AnomalyClimAdapterOptions;
  /** Averages the stations that `lut` lists for a gpi of the reference. With `wholeRecords`, it does so before the period is cut. */
  upscale?: UpscaleOptions & { lut: Record<number, readonly number[]>; wholeRecords?: boolean };
  /** Why the reader has no rows for a point, if that is known. `inPeriod` is " in the period", or empty without one. */
  absence?: (gpi: number, inPeriod: string) => string | undefined;
}

/** What the datasets at a point must learn from each other. Each is known only once the steps before it are done. */
export interface Shared {
  masks?: ReadonlyMap<string, MaskRows>;
  periods?: CommonPeriods;
  baseline?: Interval;
}

/** What a dataset's steps have seen at a point, over all its stations. */
export interface Notes {
  /** By mask, of the rows in the period. */
  maskCover?: Map<string, MaskCover>;
  /** Its rows, or its last station's, before they came onto the common periods. */
  unaggregated?: Table;
  /** The periods of each station, if the dataset gives the common ones. */
  periods?: ZonedPeriods[];
  /** Its values that were left out since an earlier one has the same period. */
  doubled?: number;
  /** Its periods that have values, and those of them that `minCoverage` removed. */
  valued?: number;
  thin?: number;
  /** Its rows with periods that were aggregated, and those that lie partly outside their new period. */
  counted?: number;
  straddling?: number;
  /** Its first and last value within the baseline of a climatology. The first is the greater if it has none there. */
  span?: Interval;
}

/** One thing that is done to a dataset's table. */
export interface Step {
  /** It waits until this is known. */
  needs?: keyof Shared;
  apply: (table: Table, at: { gpi: number; shared: Shared; notes: Notes }) => Table;
  /** Why it left none of so many rows, if it is a step that can. */
  whyEmpty?: (rows: number, inPeriod: string) => string;
  /** The mask that it applies. */
  mask?: string;
}
