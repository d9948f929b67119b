import fc from "fast-check";
import { MemoryReader, TimeFrame } from "@tesmo/core-series";
import { DefaultScaler, PairwiseIntercomparisonMetrics, Validation, metrics, scaling } from "../src/index.js";
import { completeRows, onRows } from "../src/statistics/complete-rows.js";

const time = Array.from({ length: 200 }, (_, day) => day * 86_400_000);
const valuesOf = (seed: number) =>
  time.map((_, day) => (day % 17 === 3 ? NaN : Math.sin(day / 9) + Math.sin(day * seed)));

function datasets() {
  const dataset = (seed: number) => {
    const points = [0, 1, 2].map((gpi) => ({
      gpi,
      lon: gpi,
      lat: 0,
      data: TimeFrame.from({ time, columns: { sm: valuesOf(seed + gpi) } }),
    }));
    return { reader: new MemoryReader(points), columns: ["sm"] };
  };
  return { A: dataset(1), B: dataset(5) };
}

const complete = (seed: number) => valuesOf(seed).filter(Number.isFinite);

test("a calculator of one's own, or one that overrides ours, may keep its frames while later jobs run", async () => {
  const kept: TimeFrame[][] = [[], []];
  class Keeping extends PairwiseIntercomparisonMetrics {
    override calcMetrics(frame: TimeFrame, job) {
      kept[0].push(frame);
      return super.calcMetrics(frame, job);
    }
  }
  const own = { datasetCount: 2, calcMetrics: (frame: TimeFrame) => (kept[1].push(frame), {}) };
  await new Validation({
    datasets: datasets(),
    spatialRef: "A",
    scaling: "cdf_match",
    calculators: [new Keeping(), own],
  }).calc();
  for (const frames of kept) {
    expect(frames.map((frame) => frame.column("B").values)).toEqual(
      [0, 1, 2].map((gpi) => [...scaling.cdfMatch(complete(5 + gpi), complete(1 + gpi))]),
    );
    expect([...frames[0].time]).toEqual(time.filter((_, day) => day % 17 !== 3));
  }
});

test("a scaler of one's own may keep what it makes of its frames", async () => {
  const kept: Float64Array[] = [];
  const scale = (frame: TimeFrame) => (kept.push(scaling.meanStd(frame.column("B"), frame.column("A"))), frame);
  await new Validation({
    datasets: datasets(),
    spatialRef: "A",
    scaling: { scale },
    calculators: [new PairwiseIntercomparisonMetrics()],
  }).calc();
  expect(kept.map((values) => [...values])).toEqual(
    [0, 1, 2].map((gpi) => [...scaling.meanStd(complete(5 + gpi), complete(1 + gpi))]),
  );
});

test("validations that run side by side do not share their jobs' memory", async () => {
  const scale = async (frame: TimeFrame) => (await Promise.resolve(), frame);
  const run = () =>
    new Validation({
      datasets: datasets(),
      spatialRef: "A",
      scaling: { scale },
      calculators: [new PairwiseIntercomparisonMetrics()],
    }).calc();
  for (const results of await Promise.all(Array.from({ length: 8 }, run)))
    expect(results.toRecords().map(({ tau }) => tau)).toEqual(
      [0, 1, 2].map((gpi) => metrics.kendallTau(valuesOf(1 + gpi), valuesOf(5 + gpi))),
    );
});

test("completeRows are those in which every column is finite", () => {
  const cell = fc.oneof(
    { arbitrary: fc.double({ noNaN: true, noDefaultInfinity: true }), weight: 8 },
    fc.constantFrom(NaN, Infinity, -Infinity),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell, cell)), (table) => {
      const columns = [0, 1, 2].map((i) => Float64Array.from(table, (row) => row[i]));
      const expected = table.filter((row) => row.every(Number.isFinite));
      const rows = completeRows(columns);
      expect(rows === undefined).toBe(expected.length === table.length);
      expect([...(rows ? onRows(columns[1], rows) : columns[1])]).toEqual(expected.map((row) => row[1]));
    }),
  );
});

test("a scaler that builds on DefaultScaler may keep its results, and scale them again", async () => {
  const kept: TimeFrame[] = [];
  class Keeping extends DefaultScaler {
    override scale(frame: TimeFrame, referenceIndex: number) {
      kept.push(super.scale(frame, referenceIndex));
      const limited = new DefaultScaler("cdf_match", { minVal: -1 }).scale(frame, referenceIndex);
      return new DefaultScaler("min_max").scale(limited, referenceIndex);
    }
  }
  await new Validation({
    datasets: datasets(),
    spatialRef: "A",
    scaling: new Keeping("mean_std"),
    calculators: [new PairwiseIntercomparisonMetrics()],
  }).calc();
  expect(kept.map((frame) => frame.column("B").values)).toEqual(
    [0, 1, 2].map((gpi) => [...scaling.meanStd(complete(5 + gpi), complete(1 + gpi))]),
  );
});

test("a proxy around a built-in calcMetrics is called, and may keep its frames", async () => {
  const kept: TimeFrame[] = [];
  const calculator = new PairwiseIntercomparisonMetrics();
  calculator.calcMetrics = new Proxy(calculator.calcMetrics, {
    apply: (method, self, args) => (kept.push(args[0]), Reflect.apply(method, self, args)),
  });
  await new Validation({ datasets: datasets(), spatialRef: "A", calculators: [calculator] }).calc();
  expect(kept.map((frame) => frame.column("A").values)).toEqual([1, 2, 3].map(complete));
});
