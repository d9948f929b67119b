import {
  type Duration,
  HOUR,
  TesmoError,
  type TimeFrame,
  type TimeSeries,
  formatDuration,
  frameOf,
  isoWriter,
  seriesOf,
  sliceInterval,
  tableOf,
  selectColumns,
  MINUTE,
} from "@tesmo/core-series";
import { medianStep } from "@tesmo/study/internal";

/** Records of one place on common times. */
export interface Matched {
  /** A column for each record, in their order, and only complete rows. */
  frame: TimeFrame;
  /** The name of the record whose times were kept. */
  onto: string;
  window: Duration;
}

/** A record's first and last day, in words. */
export function periodOf({ time }: TimeSeries): string {
  const day = (instant: number): string => isoWriter("UTC")(instant).slice(0, 10);
  return time.length > 0 ? `${day(time[0])} to ${day(time[time.length - 1])}` : "no values";
}

/**
 * Matches records onto the one with the fewest rows in their common period, so that no row is counted many times. The
 * default window is an hour, or half the longest usual step of the others, which reaches any time of a daily product.
 */
export function matchRecords(records: ReadonlyMap<string, TimeSeries>, window?: Duration): Matched {
  const names = [...records.keys()];
  const all = [...records].map(([name, series]) => seriesOf({ ...tableOf(series), names: [name] }));
  const from = Math.max(...all.map(({ time }) => time[0]));
  const to = Math.min(...all.map(({ time }) => time[time.length - 1]));
  const counts = all.map((series) => sliceInterval(tableOf(series), from, to).time.length);
  const sparsest = counts.indexOf(Math.min(...counts));
  const others = all.toSpliced(sparsest, 1);
  window ??= formatDuration(
    Math.max(HOUR, ...others.map(({ time }) => Math.round(medianStep(time) / 2 / MINUTE) * MINUTE || 0)),
  );
  const matched = tableOf(all[sparsest].collocate(others, window).dropNa());
  if (matched.time.length === 0) {
    const periods = all.map((series, i) => `${names[i]}: ${periodOf(series)}`).join("; ");
    throw new TesmoError(
      "INVALID_DATA",
      `No rows match within ${window} (${periods})${from <= to ? "; try a wider --window" : ""}`,
    );
  }
  return { frame: frameOf(selectColumns(matched, names, "compare")), onto: names[sparsest], window };
}
