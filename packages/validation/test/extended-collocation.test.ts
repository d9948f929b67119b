import { metrics } from "tesmo";
import { daily, near, wave } from "./synthetic.js";

// Whole periods of different frequencies are exactly uncorrelated. Each has variance 1.
const tone = (cycles: number) =>
  Array.from({ length: 64 }, (_, i) => Math.sqrt(63 / 32) * Math.sin((Math.PI * cycles * i) / 32));
const mix = (...weights: number[]) =>
  tone(1).map((_, i) => weights.reduce((sum, weight, k) => sum + weight * tone(k + 1)[i], 0));
const four = daily({ a: mix(1, 0.5), b: mix(2, 0, 1), c: mix(3, 0, 0.6, 0.8), d: mix(1, 0, 0, 0, 0.1) });

test("ecol recovers the variances and the error correlation that went in", () => {
  const found = metrics.ecol(four, { correlated: [["c", "b"]] });
  const keys = ["sig_b", "sig_c", "err_a", "err_c", "snr_d", "err_cov_c_b", "err_corr_c_b"];
  expect(keys.map((key) => found[key])).toEqual(near([4, 9, 0.25, 1, 20, 0.6, 0.6]));
});

test("a known error covariance is taken off", () => {
  expect(metrics.ecol(four, { errCov: ["b", "c", 0.6] }).err_b).toBeCloseTo(1, 9);
});

test("three columns give triple collocation, on their complete rows", () => {
  const [a, b, c] = [wave(1).with(3, NaN), wave(2), wave(3)];
  const found = metrics.ecol(daily({ a, b, c }));
  expect([found.snr_a, found.snr_b, found.snr_c]).toEqual(near(metrics.tcolMetrics(a, b, c).snr));
});

test("absEst decides the sign of a negative variance", () => {
  const frame = daily({ a: mix(1), b: mix(1, 0.5), c: mix(1, -1) });
  expect([metrics.ecol(frame).err_a, metrics.ecol(frame, { absEst: false }).err_a]).toEqual(near([1, -1]));
});

test("what cannot be estimated throws", () => {
  const three = daily({ a: wave(1), b: wave(2), c: wave(3) });
  expect(() => metrics.ecol(three, { correlated: [["a", "b"]] })).toThrow(/too few independent columns/);
  expect(() => metrics.ecol(three, { correlated: [["a", "z"]] })).toThrow(/no column "z"/);
  expect(() => metrics.ecol(three, { correlated: [["a", "a"]] })).toThrow(/two different columns/);
});
