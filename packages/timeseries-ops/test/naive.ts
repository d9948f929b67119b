import fc from "fast-check";
import { TimeSeries } from "tesmo";

export const HOUR = 3_600_000;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]) => sum(values) / values.length;

/** The summaries of values without NaN, straight from their definitions. */
export const SUMMARIES = {
  sum,
  mean,
  min: (values: number[]) => (values.length ? Math.min(...values) : NaN),
  max: (values: number[]) => (values.length ? Math.max(...values) : NaN),
  median(values: number[]) {
    const sorted = values.toSorted((a, b) => a - b);
    return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
  },
  std: (values: number[]) =>
    values.length > 1 ? Math.sqrt(sum(values.map((value) => (value - mean(values)) ** 2)) / (values.length - 1)) : NaN,
};

export const present = (values: number[]) => values.filter((value) => !Number.isNaN(value));

const cell = fc.oneof(fc.constant(NaN), fc.integer({ min: -3, max: 3 }), fc.integer({ min: -999, max: 999 }));

/** Series with repeated times and NaN, whose rows are up to `longestStep` hours apart. */
export const anySeries = (longestStep = 5, start = 0) =>
  fc.array(fc.tuple(fc.nat(longestStep), cell), { maxLength: 60, size: "max" }).map((rows) => {
    let now = start;
    return TimeSeries.from({ time: rows.map(([step]) => (now += step * HOUR)), values: rows.map((row) => row[1]) });
  });

export const hourly = (values: number[]) => TimeSeries.from({ time: values.map((_, i) => i * HOUR), values });

export const valuesOf = (series: TimeSeries) => [...series.toFloat64Array()];

export const closeTo = (values: number[]) =>
  values.map((value) => (Number.isFinite(value) ? expect.closeTo(value, 8) : value));
