import { TimeSeries, calcAnomaly, calcClimatology, filters, metrics, scaling, temporalCollocation } from "tesmo";
import { readArray, writeArray } from "../harness/arrays.js";
import { syntheticSeries } from "../harness/synthetic-series.js";

const ROWS = 100_000;
const MOST_ANSWERS = 5000;

export const title = "single functions on 100,000 uneven rows, about one an hour";
export const work = { count: 1, unit: "call" };
export const tolerance = { relative: 1e-9, absolute: 1e-12 };
// pytesmo gives these as float32.
export const tolerances = { "rolling metrics": { relative: 1e-6, absolute: 1e-7 } };

export function writeInputs(folder) {
  for (const [name, values] of Object.entries(syntheticSeries(ROWS, 1))) writeArray(folder, name, values);
  writeArray(
    folder,
    "other-time",
    syntheticSeries(ROWS, 2).time.map((t) => t + 1000),
  );
}

export function setUp(folder) {
  const [time, otherTime, x, y] = ["time", "other-time", "x", "y"].map((name) => readArray(folder, name));
  const series = TimeSeries.from({ time, values: x });
  const other = TimeSeries.from({ time: otherTime, values: y });
  return {
    climatology: () => [calcClimatology(series)],
    anomaly: () => [calcAnomaly(series)],
    "moving average": () => [filters.movingAverage(series, { windowSize: 35 })],
    resample: () => [series.resample("1D").mean()],
    collocation: () => [temporalCollocation(series, other, "1h")],
    "CDF matching": () => [scaling.cdfMatch(x, y)],
    "Kendall's tau": () => [[metrics.kendallTau(x, y)]],
    "rolling metrics": () => {
      const { r, p, rmsd } = metrics.rollingPrRmsd(time, x, y, 15, true, 10);
      return [r, p, rmsd];
    },
  };
}

/** The length of each column of a result, and values spread evenly over it. */
export function answers(columns) {
  const found = {};
  columns.forEach((column, i) => {
    const values = typeof column.values === "function" ? column : column.values;
    found[`${i} length`] = values.length;
    const step = Math.ceil(values.length / MOST_ANSWERS);
    for (let row = 0; row < values.length; row += step) found[`${i} ${row}`] = values[row];
  });
  return found;
}
