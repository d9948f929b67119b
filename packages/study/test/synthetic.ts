// Synthetic records that exist twice: as files for a study, and as readers for `Validation`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DAY, Grid, frameOf } from "@tesmo/core-series";
import { PairwiseIntercomparisonMetrics, Validation, runStudy } from "tesmo";
import { scratchFolder } from "./scratch.js";

export const folder = scratchFolder();

/** Daily instants from the start of 2016, by default to the end of 2019. */
export const days = (count = 1461, hours = 0) =>
  Array.from({ length: count }, (_, i) => Date.UTC(2016, 0, 1, hours) + i * DAY);
export const each = <Value>(value: (day: number) => Value) => days().map((_, day) => value(day));
export const truth = (day: number) => 0.3 + 0.1 * Math.sin(day / 58.13) + 0.05 * Math.sin(day / 3);
export const noise = (day: number, seed: number) =>
  ((Math.abs(Math.sin(day * 12.9898 + seed * 78.233)) * 43758.5453) % 1) - 0.5;
export const noisy = (seed: number, width = 0.05) => each((day) => truth(day) + width * noise(day, seed));

let written = 0;

export function file(text: string, name = `${written++}.csv`): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export function csv(columns, time = days(), name?: string): string {
  const rows = time.map((instant, i) => [
    new Date(instant).toISOString(),
    ...Object.values<any>(columns).map((c) => c[i]),
  ]);
  return file([["time", ...Object.keys(columns)], ...rows].join("\n"), name);
}

/** A study's table of one place. */
export const place = (columns, time = days()) => ({ path: csv(columns, time), lon: 0, lat: 0 });

/** A study's stations on the equator, each as `[longitude, values]`. */
export function stations(...list: [number, number[]][]) {
  return {
    path: csv(Object.fromEntries(list.map(([, values], i) => [`s${i}`, values]))),
    stations: file(["name,lon,lat", ...list.map(([lon], i) => `s${i},${lon},0`)].join("\n")),
  };
}

export const frame = (columns, time = days()) =>
  frameOf({
    time: Float64Array.from(time),
    zone: "UTC",
    names: Object.keys(columns),
    columns: Object.values<number[]>(columns).map((values) => Float64Array.from(values.slice(0, time.length))),
  });

/** What `place` is to a study. */
export const reader = (columns, time = days()) => ({
  grid: new Grid({ lon: [0], lat: [0] }),
  read: () => frame(columns, time),
});
export const dataset = (source) => ({ reader: source, columns: ["sm"] });

export const records = async (study) => (await runStudy(study)).toRecords() as any[];

export async function rows(study, table: string): Promise<any[]> {
  const result = (await runStudy(study)).toDataFrame(table);
  return result.values.map((row) => Object.fromEntries(result.columns.map((name, i) => [name, row[i]])));
}

export async function validate(options): Promise<any[]> {
  const defaults = { spatialRef: "A", calculators: [new PairwiseIntercomparisonMetrics({ seed: 0 })] };
  return (await new Validation({ ...defaults, ...options }).calc()).toRecords();
}

/** Expects every figure of the `Validation` in the study's records, and gives those. */
export async function expectSame(study, options): Promise<any[]> {
  const [found, expected] = [await records(study), await validate(options)];
  expect(expected[0].status).toBe(0);
  const sorted = (list) => list.toSorted((x, y) => String(x.datasets).localeCompare(String(y.datasets)));
  expect(sorted(found)).toMatchObject(sorted(expected));
  return found;
}
