import fc from "fast-check";
import {
  BasicMetrics,
  DataManager,
  MemoryReader,
  PairwiseIntercomparisonMetrics,
  TesmoError,
  type TimeFrame,
  TripleCollocationMetrics,
  Validation,
  type ValidationOptions,
  metrics,
  scaling,
} from "tesmo";
import { DAY, columnsIn, daily, dataset, wave } from "./synthetic.js";

const sm = (values: number[], start = 0) => dataset(daily({ sm: values }, start));
const [A, B, C] = [1, 2, 3].map((seed) => sm(wave(seed)));
const empty = dataset(null);
const fail = (): never => {
  throw new Error("broken");
};
const validation = (options: Partial<ValidationOptions>) =>
  new Validation({ datasets: { A, B, C }, spatialRef: "A", calculators: [new BasicMetrics()], ...options });
const run = async (options: Partial<ValidationOptions>) => (await validation(options).calc()).toRecords();
const field = async (name: string, options: Partial<ValidationOptions>) =>
  (await run(options)).map((record) => record[name]);

describe("combinations", () => {
  test("datasets are in code-unit order whatever the reference, and BIAS is the first minus the second", async () => {
    expect(await run({ datasets: { era5: A, SMAP: B }, spatialRef: "era5" })).toMatchObject([
      { datasets: ["SMAP.sm", "era5.sm"], BIAS: metrics.bias(wave(2), wave(1)) },
    ]);
  });

  test("onlyWithReference and requiredDataset leave out the combinations without that dataset", async () => {
    expect((await field("datasets", { spatialRef: "C", onlyWithReference: true })).map(String)).toEqual([
      "A.sm,C.sm",
      "B.sm,C.sm",
    ]);
    expect(
      await run({ datasets: { A, B, C, D: A }, calculators: [new TripleCollocationMetrics({ refname: "D" })] }),
    ).toHaveLength(3);
  });

  test("calculators share a record: the earlier wins, but the status is the first that is not 0", async () => {
    const own = { datasetCount: 2, calcMetrics: (frame: TimeFrame) => ({ R: 7, names: frame.columns.join() }) };
    const [record] = await run({ calculators: [own, new BasicMetrics({ minObs: 99 })] });
    expect(record).toMatchObject({ gpi: 1, R: 7, names: "A,B", n_obs: 60, status: 1 });
  });

  test("getProcessingJobs groups the points by ascending cell", () => {
    const reader = new MemoryReader([11, -3, 12].map((lon, gpi) => ({ gpi, lon, lat: 0, data: null })));
    const jobs = validation({ datasets: { A: { reader, columns: ["sm"] }, B } }).getProcessingJobs();
    expect(jobs.map((cell) => cell.map(({ gpi }) => gpi))).toEqual([[1], [0, 2]]);
  });
});

describe("matching", () => {
  const datasets = { A, B, C: sm(wave(3, 40)) };

  test("combined shares the rows; pairwise needs only a combination's columns and the scaling target", async () => {
    expect(await field("n_obs", { datasets })).toEqual([40, 40, 40]);
    expect(await field("n_obs", { datasets, matching: "pairwise" })).toEqual([60, 40, 40]);
    expect(await field("n_obs", { datasets, matching: "pairwise", scaling: "mean_std", scalingRef: "C" })).toEqual([
      40, 40, 40,
    ]);
  });

  test("the times are the temporal reference's, even where it is not in the combination", async () => {
    expect(await field("n_obs", { datasets, matching: "pairwise", temporalRef: "C" })).toEqual([40, 40, 40]);
  });

  test("the default window reaches exactly one hour", async () => {
    const rows = (shift: number) => field("n_obs", { datasets: { A, B: sm(wave(2), shift) }, handleErrors: "ignore" });
    expect([await rows(3_600_000), await rows(3_600_001)]).toEqual([[60], [0]]);
  });

  test("a matching function gets the frames and gives columns named NAME.column", async () => {
    const matching = (frames: Record<string, TimeFrame>) =>
      daily({ "A.sm": columnsIn(frames.A).sm, "B.sm": columnsIn(frames.B).sm });
    expect(await field("n_obs", { datasets: { A, B: sm(wave(2), 99 * DAY) }, matching })).toEqual([60]);
  });
});

describe("masks", () => {
  const rowsWith = async (maskingDatasets: ValidationOptions["maskingDatasets"]) =>
    (await run({ maskingDatasets }))[0].n_obs;

  test("any mask that is neither 0 nor NaN drops a time, and one without data drops nothing", async () => {
    expect(await rowsWith({ snow: sm([1, 0, NaN, -2]), frost: sm([1, 1]), rain: empty })).toBe(57);
  });

  test("a mask may have a window of its own", async () => {
    expect(await rowsWith({ snow: { ...sm([1], 5 * DAY), window: "2d" } })).toBe(55);
  });

  test("a mask that leaves no row is status 1, and no error", async () => {
    expect(await field("status", { maskingDatasets: { snow: A } })).toEqual([1, 1, 1]);
  });
});

describe("status", () => {
  const throwing = { ...C, reader: { grid: C.reader.grid, read: fail } };
  const misnamed = { ...B, columns: ["other"] };
  const failsWithC = {
    datasetCount: 2,
    calcMetrics: (frame: TimeFrame) => (frame.columns.includes("C") ? fail() : {}),
  };

  test.each<[string, number[], Partial<ValidationOptions>]>([
    ["a read that throws, before a missing column", [8, 8, 8], { datasets: { A, B: misnamed, C: throwing } }],
    ["no reference data", [7, 7, 7], { datasets: { A: empty, B, C } }],
    ["no other data", [7, 7, 7], { datasets: { A, B: empty, C: empty } }],
    ["no row in the period", [7, 7, 7], { period: [new Date(99 * DAY), new Date(100 * DAY)] }],
    ["a missing column, before an empty dataset", [6, 6, 6], { datasets: { A, B: misnamed, C: empty } }],
    [
      "a mask's missing column, before an empty dataset",
      [6, 6, 6],
      { datasets: { A, B, C: empty }, maskingDatasets: { misnamed } },
    ],
    [
      "an empty temporal reference, pairwise",
      [3, 3, 3],
      { datasets: { A, B, C: empty }, temporalRef: "C", matching: "pairwise" },
    ],
    ["a matching function that throws", [3, 3, 3], { matching: fail }],
    ["an empty dataset, combined", [4, 4, 4], { datasets: { A, B, C: empty } }],
    ["an empty dataset, pairwise", [0, 4, 4], { datasets: { A, B, C: empty }, matching: "pairwise" }],
    ["a constant column to scale", [5, 5, 5], { datasets: { A, B, C: sm(Array(60).fill(0.1)) }, scaling: "min_max" }],
    ["a scaler that throws", [5, 5, 5], { scaling: { scale: fail } }],
    ["a calculator that throws", [0, 2, 2], { calculators: [failsWithC] }],
  ])("%s gives %j, or rejects with that code", async (_, statuses, options) => {
    expect(await field("status", { ...options, handleErrors: "ignore" })).toEqual(statuses);
    await expect(run(options)).rejects.toMatchObject({ name: "TesmoError", status: statuses[2] });
  });

  test("a blank record keeps the job's position and metadata", async () => {
    const results = await validation({ handleErrors: "ignore" }).calc({
      jobs: [{ gpi: 9, lon: 1, lat: 2, metadata: { network: "N" } }],
    });
    expect(results.toRecords()[0]).toMatchObject({ gpi: 9, lon: 1, lat: 2, network: "N", status: 7, n_obs: 0, R: NaN });
  });

  test.each<[string, object]>([
    ["an unknown reference", { temporalRef: "X" }],
    ["an unknown scaling method", { scaling: "spline" }],
    ["an unknown matching", { matching: "outer" }],
    ["too few datasets for a calculator", { datasets: { A, B }, calculators: [new TripleCollocationMetrics()] }],
    ["another reference than its DataManager's", { datasets: new DataManager({ A, B }, "B") }],
  ])("the constructor throws on %s, even if errors are ignored", (_, options) => {
    expect(() => validation({ ...options, handleErrors: "ignore" })).toThrow(TesmoError);
  });
});

describe("scaling", () => {
  test("a scaler's target is the combination's own column of scalingRef, or else its first listed", async () => {
    const targets: string[] = [];
    const scale = (frame: TimeFrame, referenceIndex: number) => {
      targets.push(frame.columns[referenceIndex]);
      return Promise.resolve(frame);
    };
    await run({ datasets: { A: dataset(daily({ z: wave(1), a: wave(4) })), B, C }, scaling: { scale } });
    expect(targets).toEqual(["A.a", "A.a", "A.z", "A.z", "A.z"]);
  });

  test("sharing samples among combinations gives exactly what the plain functions give, and alters no frame", async () => {
    const value = fc.oneof({ arbitrary: fc.nat(30).map((k) => k / 10), weight: 15 }, fc.constant(NaN));
    const rows = fc.array(fc.tuple(value, value, value), { maxLength: 120, size: "max" });
    const methods = fc.constantFrom(null, "linreg", "mean_std", "min_max", "cdf_match", "lin_cdf_match");
    const calculator = new PairwiseIntercomparisonMetrics({ minObs: 2 });
    await fc.assert(
      fc.asyncProperty(rows, methods, fc.constantFrom("combined", "pairwise"), async (given, method, matching) => {
        const all = [[0, 0, 0], [4, 5, 6], ...given];
        const columns = [0, 1, 2].map((i) => all.map((row) => row[i]));
        const frames = columns.map((values) => daily({ sm: values }));
        const [A, B, C] = frames.map((frame) => dataset(frame));
        const expected = [
          [0, 1],
          [0, 2],
          [1, 2],
        ].map((pair) => {
          const needed = matching === "combined" ? [0, 1, 2] : method ? [0, ...pair] : pair;
          const column = (i: number) =>
            all.filter((row) => needed.every((j) => !Number.isNaN(row[j]))).map((row) => row[i]);
          const [x, y] = pair.map((i) =>
            method && i > 0 ? [...scaling.getScalingFunction(method)(column(i), column(0))] : column(i),
          );
          return calculator.calcMetrics(daily({ x, y }), { gpi: 1, lon: 0, lat: 0 });
        });
        expect(
          await run({ datasets: { A, B, C }, calculators: [calculator], scaling: method, matching }),
        ).toMatchObject(expected);
        expect(frames.map((frame) => columnsIn(frame).sm)).toEqual(columns);
      }),
    );
  });
});
