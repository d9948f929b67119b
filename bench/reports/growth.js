// How each family's time grows with the rows, and with the width of its window. Then the other sizes.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import {
  TimeFrame,
  TimeSeries,
  calcAnomaly,
  calcClimatology,
  filters,
  grouping,
  hydro,
  metrics,
  ops,
  scaling,
  sortedArrays,
  temporalCollocation,
} from "tesmo";
import { figure, tableLine } from "../harness/report.js";
import { syntheticSeries } from "../harness/synthetic-series.js";

const RUNS = 5;

/** Each takes the data, and then a window in days if it has one. */
const FAMILIES = {
  "collocation, nearest": ({ series, other }, days) => temporalCollocation(series, other, days),
  "collocation, mean": ({ series, other }, days) => temporalCollocation(series, other, days, { method: "mean" }),
  "resample, mean": ({ series }, days) => series.resample(`${days}D`).mean(),
  "rolling, mean": ({ series }, days) => series.rolling(`${days}D`).mean(),
  "rolling, std": ({ series }, days) => series.rolling(`${days}D`).std(),
  "rolling, max": ({ series }, days) => series.rolling(`${days}D`).max(),
  "rolling, median": ({ series }, days) => series.rolling(`${days}D`).median(),
  "filters, moving average": ({ series }, days) => filters.movingAverage(series, { windowSize: days }),
  "filters, exponential": ({ x, day }, days) => filters.expFilter(x, day, { ctime: days }),
  climatology: ({ series }, days) => calcClimatology(series, { movingAvgOrig: days }),
  anomaly: ({ series }, days) => calcAnomaly(series, { windowSize: days }),
  "metrics, ubRMSD": ({ x, y }) => metrics.ubrmsd(x, y),
  "metrics, Spearman": ({ x, y }) => metrics.spearmanR(x, y),
  "metrics, Kendall": ({ x, y }) => metrics.kendallTau(x, y),
  "CDF matching": ({ x, y }) => scaling.cdfMatch(x, y),
  "rolling metrics": ({ time, x, y }, days) => metrics.rollingPrRmsd(time, x, y, days, true, 2),
  "ops, aligned sum": ({ series, other }) => ops.add(series, other, { alignTimesteps: true }),
  "ops, window integral": ({ series }, days) => ops.slidingWindowIntegration(series, { windowLength: `${days}d` }),
  "sortedArrays, closest": ({ time, other }) => sortedArrays.findClosestElementIndicesToValues(time, other.time),
  "hydro, annual statistics": ({ frame, time }) => hydro.createAnnualStatistics(frame, new Date(time[0]), null),
  "grouping, dekad means": ({ frame }) => grouping.groupByDayBin(frame).mean(),
};

function dataOf(rows) {
  const { time, x, y } = syntheticSeries(rows, 1);
  return {
    time,
    x,
    y,
    day: time.map((t) => t / 86_400_000),
    series: TimeSeries.from({ time, values: x }),
    other: TimeSeries.from({ time: syntheticSeries(rows, 2).time, values: y }),
    frame: TimeFrame.from({ time, columns: { x } }),
  };
}

/** The least processor time of a call, in milliseconds. Calls are timed in batches, to include their garbage. */
function timeOf(call, batch) {
  let least = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const start = process.cpuUsage();
    for (let i = 0; i < batch; i++) call();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000 / batch);
  }
  return least;
}

const [small, large] = [dataOf(100_000), dataOf(1_000_000)];
const print = (...cells) => console.log(tableLine(cells, 26, 14));

console.log(`\ngrowth: ms a call, the least of ${RUNS} runs, with a window of 3 days and a wide one of 30`);
print("", "100,000 rows", "1,000,000", "ratio", "wide window", "ratio");
for (const [name, family] of Object.entries(FAMILIES)) {
  const few = timeOf(() => family(small, 3), 10);
  const many = timeOf(() => family(large, 3), 1);
  const wide = family.length > 1 ? timeOf(() => family(large, 30), 1) : undefined;
  print(name, ...[few, many, many / few, ...(wide ? [wide, wide / many] : [])].map(figure));
}

// A process of its own, since on Linux a child's peak memory starts at what its parent holds.
const sizes = fileURLToPath(new URL("../harness/growth-sizes.js", import.meta.url));
execFileSync(process.execPath, [...process.execArgv, sizes], { stdio: "inherit" });
