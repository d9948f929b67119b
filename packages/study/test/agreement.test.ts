// A study, a `Validation` and `tesmo compare` must give the same figures wherever they were asked the same.
import { jest } from "@jest/globals";
import { HOUR } from "@tesmo/core-series";
import fc from "fast-check";
import { AnomalyAdapter, AnomalyClimAdapter, PairwiseIntercomparisonMetrics, runStudy } from "tesmo";
import { compare } from "../../cli/src/commands/compare.js";
import { dataset, frame, noise, place, reader, truth, validate } from "./synthetic.js";

const START = Date.UTC(2016, 0, 1);
const FIGURES = ["n_obs", "R", "rho", "BIAS", "RMSD", "urmsd"];
const NAMES = ["A", "B", "C"];

/** A synthetic record of 200 days, with gaps and repeated times. */
const record = fc
  .record({ step: fc.constantFrom(3, 6, 24, 31), first: fc.nat(23), seed: fc.nat(1000), gaps: fc.constantFrom(0, 0.3) })
  .map(({ step, first, seed, gaps }) => {
    const hours = Array.from({ length: Math.floor(4800 / step) }, (_, i) => first + i * step)
      .filter((hour) => noise(hour, seed + 1) + 0.5 >= gaps)
      .flatMap((hour) => (noise(hour, seed + 2) > 0.48 ? [hour, hour] : hour));
    const sm = hours.map((hour, row) => (1 + (seed % 3)) * truth(hour / 24) + 0.1 * noise(row, seed));
    return { sm, time: hours.map((hour) => START + hour * HOUR) };
  });

const settings = fc.record({
  records: fc.array(record, { minLength: 2, maxLength: 3 }),
  scaling: fc.constantFrom(undefined, "mean_std", "cdf_match"),
  anomalies: fc.constantFrom(undefined, "moving", "climatology"),
  period: fc.constantFrom(undefined, ["2016-02", "2016-06-10"]),
});

const ADAPTERS = { moving: AnomalyAdapter, climatology: AnomalyClimAdapter };
const figuresOf = (rows) => rows.map((row) => FIGURES.map((name) => row[name]));
const closeTo = (rows) => figuresOf(rows).map((figures) => figures.map((figure) => expect.closeTo(figure, 9)));
const byName = <Item>(items: Item[]) => Object.fromEntries(items.map((item, i) => [NAMES[i], item]));

let log;
beforeAll(() => {
  log = jest.spyOn(console, "log").mockImplementation(() => {});
  jest.spyOn(process, "emitWarning").mockImplementation(() => {});
});
afterAll(() => jest.restoreAllMocks());

/** Expects the same figures three times. `compare` goes first, since it chooses the temporal reference itself. */
async function expectAgreement({ records, scaling, anomalies, period }, flags, keys, prepared) {
  const places = records.map(({ sm, time }) => place({ sm }, time));
  const paths = places.map(({ path }) => path);
  await compare.run(paths, { ...flags, scaling, anomalies, period: period?.join(), json: true });
  const compared = JSON.parse(log.mock.lastCall[0]);
  const temporalRef = NAMES[paths.findIndex((path) => path.endsWith(`/${compared.temporalRef}.csv`))];

  const study = {
    datasets: byName(places),
    temporalRef,
    scaling,
    anomalies,
    period,
    calculators: ["pairwise"],
    ...keys,
  };
  const studied = (await runStudy(study)).toRecords();
  expect(studied[0].status).toBe(0);
  expect(figuresOf(compared.metrics)).toEqual(closeTo(studied));

  const readers = records.map(prepared).map((own) => (anomalies ? new ADAPTERS[anomalies](own) : own));
  const calculators = [new PairwiseIntercomparisonMetrics()];
  const options = { datasets: byName(readers.map(dataset)), temporalRef, scaling, period, calculators };
  expect(figuresOf(await validate({ ...options, window: keys.window ?? 0 }))).toEqual(closeTo(studied));
}

test("instants that are matched within a window", () =>
  fc.assert(
    fc.asyncProperty(settings, fc.constantFrom("12h", "1d"), (asked, window) =>
      expectAgreement(asked, { window }, { window }, ({ sm, time }) => reader({ sm }, time)),
    ),
    { numRuns: 30 },
  ));

test("records that are brought onto days", () =>
  fc.assert(
    fc.asyncProperty(settings, fc.constantFrom(0, 0.5), (asked, minCoverage) => {
      const daily = ({ sm, time }) => ({
        ...reader({ sm }),
        read: () => frame({ sm }, time).aggregate("day", { minCoverage }),
      });
      return expectAgreement(
        asked,
        { resample: "day", "min-coverage": String(minCoverage) },
        { resample: "day", minCoverage },
        daily,
      );
    }),
    { numRuns: 30 },
  ));
