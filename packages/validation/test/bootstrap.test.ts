import fc from "fast-check";
import { TimeFrame, metrics } from "tesmo";
import { Random } from "@tesmo/core-series";

const random = new Random(1);
const truth = random.normal(200);
const [x, y, z] = [0.3, 0.5, 0.7].map((error) => random.normal(200).map((noise, i) => 1e3 + truth[i] + error * noise));

test("a metric resampled through its moments has the bounds of the same metric resampled row by row", () => {
  const metric = fc.constantFrom(
    metrics.bias,
    metrics.ubrmsd,
    metrics.pearsonR,
    metrics.rss,
    metrics.kge,
    metrics.mseVar,
  );
  const options = fc.oneof(
    fc.record({ method: fc.constantFrom("percentile", "basic", "BCa") }),
    fc.record({ blockLength: fc.integer({ min: 1, max: 199 }) }),
  );
  fc.assert(
    fc.property(metric, options, fc.nat(), (compute, chosen, seed) => {
      const [fast, naive] = [compute, (a, b) => compute(a, b)].map((f) =>
        metrics.withBootstrappedCi(f, x, y, { ...chosen, seed, nsamples: 60 }),
      );
      expect([fast.lower, fast.upper]).toEqual([expect.closeTo(naive.lower, 8), expect.closeTo(naive.upper, 8)]);
    }),
    { numRuns: 30 },
  );
});

test("the percentile interval of the bias is close to Student's", () => {
  const { lower, upper } = metrics.withAnalyticalCi("bias", x, y);
  expect(metrics.withBootstrappedCi("bias", x, y, { seed: 1, nsamples: 20_000 })).toMatchObject({
    lower: expect.closeTo(lower, 2),
    upper: expect.closeTo(upper, 2),
  });
});

test("a seed repeats the result, and another seed does not", () => {
  const lower = (seed: number) => metrics.withBootstrappedCi("spearman_r", x, y, { seed, nsamples: 50 }).lower;
  expect(lower(1)).toBe(lower(1));
  expect(lower(1)).not.toBe(lower(2));
});

test("blocks are consecutive rows, the same for both series, cut to the sample's length", () => {
  const rows = Float64Array.from(x.keys());
  const resamples: Float64Array[] = [];
  metrics.withBootstrappedCi((a, b) => resamples.push(a, b), rows, rows, { blockLength: 7, nsamples: 1, seed: 3 });
  expect(resamples[2]).toEqual(resamples[3]);
  expect(resamples[2]).toHaveLength(200);
  expect(resamples[2].every((row, i, all) => i % 7 === 0 || row === all[i - 1] + 1)).toBe(true);
});

test("the intervals of a triple hold their values, and the reference's beta is 1 throughout", () => {
  const { errStd, beta } = metrics.tcolMetricsWithBootstrappedCi(x, y, z, { seed: 1, refInd: 1, method: "BCa" });
  expect(errStd.value.every((value, i) => errStd.lower[i] < value && value < errStd.upper[i])).toBe(true);
  expect([beta.lower[1], beta.upper[1]]).toEqual([1, 1]);
});

test.each([
  [{ minimumDataLength: 201 }, /200 complete rows/],
  [{ method: "BCa", autocorrelation: true }, /independent rows/],
  [{ blockLength: 201 }, /exceeds/],
  [{ nsamples: 1e9 }, /at most/],
])("%j is refused", (options: any, message) => {
  expect(() => metrics.withBootstrappedCi("bias", x, y, options)).toThrow(message);
});

test(".metrics() gives the functions' intervals on request, and prints them under their metrics", () => {
  const frame = TimeFrame.from({ time: [...x.keys()], columns: { x, y } });
  const table = frame.metrics({ autocorrelation: 0.5 });
  const { lower, nEff } = metrics.withAnalyticalCi("pearson_r", x, y, { autocorrelation: 0.5 });
  expect(table.toJSON()[0]).toMatchObject({ R_ci_lower: lower, n_eff: nEff });
  expect(String(table)).toMatch(new RegExp(`lower +${lower.toFixed(3)}[^]*corrected for autocorrelation`));
  expect(frame.metrics({ intervals: "bootstrap", seed: 4 }).toJSON()[0].RMSD_ci_upper).toBe(
    metrics.withBootstrappedCi("rmsd", x, y, { seed: 4 }).upper,
  );
});
