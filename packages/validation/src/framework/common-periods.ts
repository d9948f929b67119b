// The periods on which all datasets meet at a point, in a study that asks for periods.
import { type Periods, dropRepeatedTimes, endToEnd, sortByTime, take } from "@tesmo/core-series";
import { type Aggregation, type Length, nearestRows, periodsOfRows } from "@tesmo/timeseries-ops";

/** Where the common periods come from: all periods of one length, or the rows of the dataset `giver`. */
export type PeriodChoice = { length: Length; zone: string } | { giver: string };

/** The common periods at one point. From aggregation on, a row's time is the start of its period. */
export interface CommonPeriods {
  readonly onto: Aggregation["onto"];
  readonly zone: string;
  /** The middles of the periods that have these ascending starts. */
  middlesOf(starts: Float64Array): Float64Array;
}

/** Periods stamped at their starts, in the zone in which they were cut. */
export type ZonedPeriods = Periods & { zone: string };

const middles = ({ start, end }: Periods): Float64Array => start.map((instant, row) => (instant + end[row]) / 2);

/** The periods that listed ones have at these ascending times, all of which are among theirs. */
export function periodsAt(listed: Periods, time: Float64Array): Periods {
  if (time === listed.time) return listed;
  const rows = nearestRows(listed.time, time, 0);
  return { time, start: take(listed.start, rows), end: take(listed.end, rows) };
}

/** All periods of one length. */
export function regularPeriods(onto: { length: Length; zone: string }): CommonPeriods {
  const cover = { ...onto, stamp: "start" } as const;
  return { onto, zone: onto.zone, middlesOf: (starts) => middles(periodsOfRows(starts, onto.zone, cover)) };
}

/** The periods of a dataset's rows. Those of an upscaled dataset's stations count together. */
export function givenPeriods(stations: readonly ZonedPeriods[]): CommonPeriods {
  const zone = stations[0]?.zone ?? "UTC";
  const [starts, ends] = (["start", "end"] as const).map((side) => endToEnd(stations.map((periods) => periods[side])));
  const { time, columns } = dropRepeatedTimes(sortByTime({ time: starts, zone, names: ["end"], columns: [ends] }));
  const onto = { time, start: time, end: columns[0] as Float64Array };
  return { onto, zone, middlesOf: (wanted) => middles(periodsAt(onto, wanted)) };
}
