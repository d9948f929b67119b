import fc from "fast-check";
import { TripleCollocationMetrics, Validation, metrics } from "tesmo";
import { daily, dataset, warningsOf, wave } from "./synthetic.js";

// Three sequences of mean 0 that have no covariance with each other, and a fourth like them.
const [s, e, f, g] = [1, 2, 4, 7].map((mask) =>
  Array.from({ length: 16 }, (_, i) => ((i & mask).toString(2).split("1").length % 2 ? 1 : -1)),
);
const mix = (a: number, b: number, c: number, d: number) => s.map((_, i) => a * s[i] + b * e[i] + c * f[i] + d * g[i]);
const SOUND = { A: mix(1, 0.5, 0, 0), B: mix(1, 0, 0.5, 0), C: mix(1, 0, 0, 0.5) };
const WEAK = { ...SOUND, C: mix(0.05, 0, 0, 1) };
const INVALID: [string, typeof SOUND][] = [
  ["the product of its three covariances", { A: mix(1, 1, 0, 0), B: mix(1, 0, 1, 0), C: mix(0, 1, -1, 0) }],
  ["the error variance of A", { A: mix(1, 1, 0, 0), B: mix(1, 0.2, 0, 0), C: mix(0.2, 1, 0, 0) }],
  ["the correlation of A and C is 0.0447, weaker than minCorrelation 0.1", WEAK],
  ["fewer than three", { A: [1, 2], B: [2, 4], C: [3, 5] }],
];
const job = { gpi: 1, lon: 0, lat: 0 };
const calculated = (columns: typeof SOUND, options = {}) =>
  new TripleCollocationMetrics({ minObs: 2, ...options }).calcMetrics(daily(columns), job);

test("a sound triple is valid in all three forms, and gives no warning", () => {
  expect(metrics.tcolMetrics(SOUND.A, SOUND.B, SOUND.C).valid).toBe(true);
  expect(calculated(SOUND).valid).toBe(1);
  expect(warningsOf(() => daily(SOUND).tripleCollocation())).toEqual([]);
});

test.each(INVALID)("a triple is not valid, and the method names the rule: %s", (rule, columns) => {
  const { A, B, C } = columns;
  expect(metrics.tcolMetrics(A, B, C).valid).toBe(false);
  expect(metrics.tcolMetricsWithBootstrappedCi(A, B, C, { minimumDataLength: 0, nsamples: 5 }).valid).toBe(false);
  expect(calculated(columns)).toMatchObject({ status: 0, valid: 0 });
  const warnings = warningsOf(() => daily(columns).tripleCollocation());
  expect(warnings).toEqual([expect.stringContaining("not valid")]);
  expect(warnings[0]).toContain(rule);
});

test("minCorrelation moves the verdict and leaves the figures", () => {
  const options = { minCorrelation: 0.04 };
  const strict = metrics.tcolMetrics(WEAK.A, WEAK.B, WEAK.C);
  expect(metrics.tcolMetrics(WEAK.A, WEAK.B, WEAK.C, options)).toEqual({ ...strict, valid: true });
  expect(calculated(WEAK, options)).toEqual({ ...calculated(WEAK), valid: 1 });
  expect(warningsOf(() => daily(WEAK).tripleCollocation(options))).toEqual([]);
});

test.each([-0.1, 1.5, "0.1"])("minCorrelation cannot be %j", (value) => {
  const options = { minCorrelation: value as number };
  expect(() => metrics.tcolMetrics(s, e, f, options)).toThrow(/minCorrelation/);
  expect(() => new TripleCollocationMetrics(options)).toThrow(/minCorrelation/);
  expect(() => daily(SOUND).tripleCollocation(options)).toThrow(/minCorrelation/);
});

test("the verdict does not depend on the series' order, signs or units", () => {
  const factor = fc.constantFrom(-1e-60, 1e-60, -3, 1, 1e60);
  fc.assert(
    fc.property(
      fc.constantFrom(SOUND, ...INVALID.map(([, columns]) => columns)),
      factor,
      factor,
      factor,
      (columns, ...factors) => {
        const [x, y, z] = Object.values(columns).map((values, i) => values.map((value) => value * factors[i]));
        expect(metrics.tcolMetrics(z, x, y).valid).toBe(columns === SOUND);
      },
    ),
    { seed: 1 },
  );
});

test("valid is NaN unless the status is 0", async () => {
  expect(calculated(SOUND, { minObs: 17 })).toMatchObject({ status: 1, valid: NaN });
  expect(calculated(SOUND, { bootstrapCis: true })).toMatchObject({ status: 2, valid: NaN });
  const validation = new Validation({
    datasets: { A: dataset(daily({ sm: wave(1) })), B: dataset(null), C: dataset(null) },
    spatialRef: "A",
    calculators: [new TripleCollocationMetrics({ minObs: 0 })],
    handleErrors: "ignore",
  });
  expect((await validation.calc()).toRecords()).toMatchObject([{ status: 7, valid: NaN }]);
});
