import { DAY, clockOf } from "@tesmo/core-series";

/** Instants as a zone's clock shows them, for a scale in UTC: Vega knows no other zone than the machine's. */
export function wallTimes(zone: string): (instant: number) => number {
  const clock = clockOf(zone);
  return (instant) => clock.toWall(instant);
}

const FORMATS = {
  year: "%Y",
  quarter: "%b",
  month: "%b",
  week: "%-d %b",
  date: "%-d %b",
  hours: "%H:%M",
  minutes: "%H:%M",
};

/** The encoding of the field `time`, which holds {@link wallTimes}. The title gives the year where the ticks may not. */
export function timeEncoding(time: Float64Array, zone: string, width: number): Record<string, unknown> {
  const domain = [time[0], time[time.length - 1]].map(wallTimes(zone));
  if (domain[0] === domain[1]) [domain[0], domain[1]] = [domain[0] - DAY, domain[1] + DAY];
  const years = [...new Set(domain.map((instant) => new Date(instant).getUTCFullYear()))];
  const title = years.length === 1 ? `Time in ${years[0]} (${zone})` : `Time (${zone})`;
  const axis = { format: FORMATS, tickCount: Math.max(2, Math.round(width / 70)), labelFlush: false };
  return { field: "time", type: "temporal", title, scale: { type: "utc", domain }, axis };
}
