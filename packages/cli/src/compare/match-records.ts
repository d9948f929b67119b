// The choices that `compare` makes for its user, before a study's own code prepares and matches the records.
import {
  DAY,
  type Duration,
  Grid,
  HOUR,
  MINUTE,
  type Table,
  TesmoError,
  type TimeFrame,
  clockOf,
  dropMissing,
  formatDuration,
  frameOf,
  isoWriter,
  sliceInterval,
  warn,
} from "@tesmo/core-series";
import {
  type ResolvedStudy,
  type StudyPeriods,
  asksForPeriods,
  lengthSuggestedBy,
  loadOnePlace,
  medianStep,
  stepOfWholeDays,
} from "@tesmo/study/internal";
import type { PlaceRecord } from "./one-place.js";
import { type PeriodSettings, asFlags } from "./period-flags.js";

/** What the user has asked for. */
export interface Asked extends PeriodSettings {
  window?: Duration;
  /** Both ends included. */
  interval: [from: number, to: number];
  anomalies?: "moving" | "climatology";
}

/** Records of one place on common times. */
export interface Matched {
  /** A column for each record, in their order, and only complete rows. */
  frame: TimeFrame;
  /** The name of the record whose times were kept. */
  onto: string;
  /** Rows are paired within a window, or else by period. */
  window?: Duration;
  periods?: StudyPeriods;
  /** Nobody asked for periods, but the nearest rows of daily records would have been a tie. */
  isByDay: boolean;
}

/** A record's first and last day, in words. */
export function periodOf({ time }: Table): string {
  const day = (instant: number): string => isoWriter("UTC")(instant).slice(0, 10);
  return time.length > 0 ? `${day(time[0])} to ${day(time[time.length - 1])}` : "no values";
}

/** The rows that have a value within an interval. */
export const valuesIn = ({ table }: PlaceRecord, interval: Asked["interval"]): Table =>
  dropMissing(sliceInterval(table, ...interval), "any");

/** The position of the record that has the fewest rows in their common period, so that no row is counted many times. */
function sparsestOf(tables: readonly Table[]): number {
  const from = Math.max(...tables.map(({ time }) => time[0]));
  const to = Math.min(...tables.map(({ time }) => time[time.length - 1]));
  const counts = tables.map((table) => sliceInterval(table, from, to).time.length);
  return counts.indexOf(Math.min(...counts));
}

/** An hour, or half the longest usual step, which reaches any time of a daily product. */
const defaultWindow = (others: readonly Table[]): Duration =>
  formatDuration(Math.max(HOUR, ...others.map(({ time }) => Math.round(medianStep(time) / 2 / MINUTE) * MINUTE || 0)));

const isDaily = (table: Table): boolean => stepOfWholeDays(table) > 0 && lengthSuggestedBy(table.time) === DAY;

/** Whether two daily records are stamped half a day apart, in UTC or on their own clocks. */
function wouldTie(one: Table, other: Table): boolean {
  const wallOf = ({ time, zone }: Table): number => clockOf(zone).toWall(time[0]);
  const gaps = [one.time[0] - other.time[0], one.zone === other.zone ? wallOf(one) - wallOf(other) : NaN];
  return isDaily(one) && isDaily(other) && gaps.some((gap) => Math.abs(gap) % DAY === DAY / 2);
}

/** Prepares and matches records as a study of one point would, onto the sparsest. */
export async function matchRecords(records: readonly PlaceRecord[], asked: Asked): Promise<Matched> {
  const { files, interval, resample, minCoverage, anomalies } = asked;
  const names = records.map(({ name }) => name);
  const tables = records.map((record) => valuesIn(record, interval));
  const sparsest = sparsestOf(tables);
  const isUnsaid = asked.window === undefined && resample === undefined && files.every(({ covers }) => !covers);
  const isByDay = isUnsaid && tables.some((table) => wouldTie(table, tables[sparsest]));
  const datasets = records.map(({ name, dataset, table, bounds }, i) => {
    const daily = isByDay && isDaily(tables[i]) && { covers: bounds ? "bounds" : "day" };
    const own = { ...dataset, columns: [...table.names], gridsCompatible: true, ...files[i], ...daily };
    return [name, own] as const;
  });
  const window = asked.window ?? defaultWindow(tables.toSpliced(sparsest, 1));
  const study: ResolvedStudy = {
    datasets: Object.fromEntries(datasets),
    order: { datasets: names },
    masks: {},
    spatialRef: names[0],
    temporalRef: names[sparsest],
    scalingRef: names[0],
    period: interval.map((end) => (Number.isFinite(end) ? new Date(end).toISOString() : null)),
    calculators: ["pairwise"],
    seed: 0,
    ...{ window, resample, minCoverage, anomalies },
  };

  const grid = new Grid({ lon: [0], lat: [0] });
  const opened = records.map(({ name, table, bounds, timeMethods }) => {
    // Among instants, missing values go, so that matching finds the nearest real one.
    const frame = frameOf(asksForPeriods(study) ? table : dropMissing(table, "any"));
    return [name, { grid, columns: table.names, units: {}, bounds, timeMethods, read: () => frame }] as const;
  });
  const { matchOnePlace } = await loadOnePlace();
  const { table, reason, periods, warnings } = await matchOnePlace(study, new Map(opened), asFlags(names, files));
  warnings.forEach(warn);
  if (table)
    return { frame: frameOf(table), onto: names[sparsest], window: periods ? undefined : window, periods, isByDay };

  const spans = tables.map((own, i) => `${names[i]}: ${periodOf(own)}`).join("; ");
  if (periods) throw new TesmoError("INVALID_DATA", `No period has a value of every file (${spans}). ${reason}`);
  const overlap = tables.every(({ time }) => tables.every((other) => time[0] <= other.time[other.time.length - 1]));
  throw new TesmoError(
    "INVALID_DATA",
    `No rows match within ${window} (${spans})${overlap ? "; try a wider --window" : ""}`,
  );
}
