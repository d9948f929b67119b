// Small synthetic inputs, and plain views of results.
import { type TimeData, tableOf } from "@tesmo/core-series";
import { type Dataset, MemoryReader, TimeFrame } from "tesmo";

export const DAY = 86_400_000;

/** One row a day, from `start` milliseconds after the epoch. */
export function daily(columns: Record<string, number[]>, start = 0): TimeFrame {
  return TimeFrame.from({ time: Object.values(columns)[0].map((_, day) => start + day * DAY), columns });
}

/** A shared wave, plus a disturbance that differs with `seed`. */
export function wave(seed: number, length = 60): number[] {
  return Array.from({ length }, (_, i) => seed * (2 + Math.sin(i / 5) + 0.2 * Math.sin(i * i * (seed + 0.37))));
}

/** A dataset of one point, gpi 1 at 0° 0°, that lists all its columns. */
export function dataset(data: TimeFrame | null, options: Partial<Dataset> = {}): Dataset {
  const reader = new MemoryReader([{ gpi: 1, lon: 0, lat: 0, data }]);
  return { reader, columns: data ? [...data.columns] : ["sm"], ...options };
}

export function columnsIn(data: unknown): Record<string, number[]> {
  const { names, columns } = tableOf(data as TimeData);
  return Object.fromEntries(names.map((name, i) => [name, [...(columns[i] as Float64Array)]]));
}

/** Matches a list of numbers to nine decimals, and NaN with NaN. */
export const near = (values: ArrayLike<number>) =>
  Array.from(values, (value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9)));

/** The warnings that some work gives. */
export function warningsOf(work: () => unknown): string[] {
  const warnings: string[] = [];
  const original = process.emitWarning;
  process.emitWarning = (message) => void warnings.push(String(message));
  try {
    work();
  } finally {
    process.emitWarning = original;
  }
  return warnings;
}
