import {
  BasicMetrics,
  MonthsMetricsAdapter,
  SubsetsMetricsAdapter,
  TesmoError,
  TimeFrame,
  TripleCollocationMetrics,
  TsDistributor,
  Validation,
} from "tesmo";
import { DAY, daily, dataset, wave } from "./synthetic.js";

const job = { gpi: 1, lon: 2, lat: 3, metadata: { network: "N" } };
const frame = daily({ a: wave(1), b: wave(2), c: wave(3) });
const days = (first: number, last: number) => new TsDistributor({ dateRanges: [[first * DAY, last * DAY]] });
const counter = { datasetCount: 2, calcMetrics: ({ time }: TimeFrame) => ({ n: time.length }) };

test("position and metadata appear once, and every other field for each subset, which may overlap", () => {
  const record = new SubsetsMetricsAdapter(new BasicMetrics(), { long: days(0, 19), short: days(0, 4) }).calcMetrics(
    frame,
    job,
  );
  expect(Object.keys(record).filter((field) => !field.includes("__"))).toEqual(["gpi", "lon", "lat", "network"]);
  expect(record).toMatchObject({ long__status: 0, long__n_obs: 20, short__status: 1, short__n_obs: 5, short__R: NaN });
});

test("nested adapters give a template's fields once", () => {
  const months = new MonthsMetricsAdapter(new BasicMetrics({ metadataTemplate: { soil: "?" } }));
  const record = new SubsetsMetricsAdapter(months, { early: days(0, 19) }).calcMetrics(frame, job);
  expect(Object.keys(record).filter((field) => /soil|network/.test(field))).toEqual(["soil"]);
  expect(record.early__DJF__n_obs).toBe(20);
});

test("a computed field that has a metadata field's name stays with its subset", () => {
  const record = new MonthsMetricsAdapter(new BasicMetrics()).calcMetrics(frame, { ...job, metadata: { n_obs: 0 } });
  expect(record).toMatchObject({ DJF__n_obs: 59, JJA__n_obs: 0 });
});

test("an adapter has its calculator's size and required dataset, and join puts a bar after the subset", () => {
  const adapter = new MonthsMetricsAdapter(new TripleCollocationMetrics({ refname: "b" }), { groupResults: "join" });
  expect(adapter).toMatchObject({ datasetCount: 3, requiredDataset: "b" });
  expect(adapter.calcMetrics(frame, job)["DJF|beta__b"]).toBe(1);
});

test.each([
  ["UTC", 1, 0],
  ["Europe/Vienna", 0, 1],
])("the last half second of January in UTC goes by its month in %s", (zone, Jan__n, Feb__n) => {
  const row = TimeFrame.from({ time: [31 * DAY - 500], zone, columns: { a: [1], b: [2] } });
  expect(
    new MonthsMetricsAdapter(counter, { monthSubsets: { Jan: [1], Feb: [2] } }).calcMetrics(row, job),
  ).toMatchObject({ Jan__n, Feb__n });
});

test("a failure's code is in every subset's status, and there is no plain one", async () => {
  const datasets = { A: dataset(daily({ sm: [1] })), B: dataset(daily({ sm: [1] }, 9 * DAY)) };
  const calculators = [new MonthsMetricsAdapter(new BasicMetrics())];
  const [record] = (
    await new Validation({ datasets, spatialRef: "A", calculators, handleErrors: "ignore" }).calc()
  ).toRecords();
  expect(
    Object.keys(record)
      .filter((field) => field.endsWith("status"))
      .map((field) => record[field]),
  ).toEqual([4, 4, 4, 4, 4]);
});

test.each<object>([{ groupResults: "nested" }, { monthSubsets: { bad: [0] } }, { monthSubsets: {} }])(
  "%j throws in the constructor",
  (options) => {
    expect(() => new MonthsMetricsAdapter(counter, options)).toThrow(TesmoError);
  },
);
