import fc from "fast-check";
import { TesmoError, metrics } from "tesmo";
import { daily, near, wave } from "./synthetic.js";

const x = [1, 2, 3, 6];
const y = [2, 1, 5, 2];
const VALUES = [
  ["bias", 0.5],
  ["aad", 2],
  ["mad", 1.5],
  ["rss", 22],
  ["msd", 5.5],
  ["rmsd", Math.sqrt(5.5)],
  ["nrmsd", Math.sqrt(5.5) / 5],
  ["ubrmsd", Math.sqrt(5.25)],
  ["mseBias", 0.25],
  ["mseVar", (Math.sqrt(3.5) - 1.5) ** 2],
  ["mseCorr", 2 * (1.5 * Math.sqrt(3.5) - 0.25)],
  ["nashSutcliffe", 1 - 22 / 14],
  ["indexOfAgreement", 1 - 22 / 38],
  ["pearsonR", 1 / Math.sqrt(126)],
  ["spearmanR", 1.5 / Math.sqrt(22.5)],
  ["kendallTau", 1 / Math.sqrt(30)],
  ["kge", 1 - Math.hypot(1 / Math.sqrt(126) - 1, 3 / Math.sqrt(14) - 1, 2.5 / 3 - 1)],
] as const;
const ramp = (n: number) => [...Array(n).keys()];

describe("metrics of a pair", () => {
  test.each(VALUES)(
    "%s follows its formula on the finite rows, is NaN for none, and refuses unequal lengths",
    (name, value) => {
      expect(metrics[name]([NaN, ...x, 1], [1, ...y, Infinity])).toBeCloseTo(value, 12);
      expect(metrics[name]([NaN], [1])).toBeNaN();
      expect(() => metrics[name](x, [1])).toThrow(TesmoError);
    },
  );

  test("no metric changes its arguments or gives an infinity", () => {
    const value = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.constantFrom(NaN, Infinity, 0.1));
    fc.assert(
      fc.property(fc.array(fc.tuple(value, value)), (rows) => {
        const build = () => [0, 1].map((side) => Float64Array.from(rows, (row) => row[side]));
        const [a, b] = build();
        for (const [name] of VALUES) expect(Math.abs(metrics[name](a, b))).not.toBe(Infinity);
        expect([a, b]).toEqual(build());
      }),
    );
  });

  test("a constant series has a variance of exactly 0", () => {
    const constant = Array(7).fill(0.1);
    for (const name of ["pearsonR", "spearmanR", "kendallTau", "kge", "nashSutcliffe"] as const)
      expect(metrics[name](constant, ramp(7))).toBeNaN();
    expect(metrics.mseCorr(constant, ramp(7))).toBe(0);
  });

  test("ddof lowers the divisor, which must stay positive", () => {
    expect(metrics.rmsd(x, y, { ddof: 2 })).toBeCloseTo(Math.sqrt(11), 12);
    expect(metrics.mse(x, y, { ddof: 1 })).toMatchObject({ mse: expect.closeTo(7.25, 12), mseBias: 0.25 });
    expect(Object.values(metrics.mse(x, y, { ddof: 4 }))).toEqual([NaN, NaN, NaN, NaN]);
  });

  test("the KGE of 2012 counts a common factor as bias alone", () => {
    const doubled = x.map((v) => 2 * v);
    expect([metrics.kge(x, doubled), metrics.kge(x, doubled, { variant: 2012 })]).toEqual(near([1 - Math.SQRT2, 0]));
  });

  test("pearsonrRecursive in parts equals pearsonR of the whole", () => {
    const { params } = metrics.pearsonrRecursive(x.slice(0, 1), y.slice(0, 1));
    expect(metrics.pearsonrRecursive(x.slice(1), y.slice(1), params).r).toBeCloseTo(metrics.pearsonR(x, y), 12);
  });
});

describe("p-values", () => {
  test("for four rows, Student's t gives 1 − |r|, also for a tiny r", () => {
    for (const other of [y, [1 + 1e-8, -1, -1, 1]]) {
      const { r, p } = metrics.pearsonTest(ramp(4), other);
      expect(p).toBeCloseTo(1 - Math.abs(r), 12);
    }
  });

  test("two rows give 1 for Pearson and NaN for Spearman; more in a line give 0", () => {
    expect(metrics.pearsonTest([1, 2], [2, 1])).toEqual({ r: -1, p: 1 });
    expect(metrics.spearmanTest([1, 2], [2, 1])).toEqual({ rho: -1, p: NaN });
    expect(metrics.pearsonTest(x, x)).toEqual({ r: 1, p: 0 });
  });

  test("Kendall's is exact for a short series without ties, and at most 1", () => {
    expect(metrics.kendallTest(ramp(4), [1, 0, 3, 2]).p).toBeCloseTo(18 / 24, 12);
    expect(metrics.kendallTest(ramp(4), [3, 0, 1, 2]).p).toBe(1);
  });

  test("Kendall's is exact at any length with at most one discordant pair", () => {
    const factorial = (n: number) => ramp(n).reduce((product, i) => product * (i + 1), 1);
    expect(metrics.kendallTest(ramp(150), ramp(150)).p * factorial(150)).toBeCloseTo(2, 9);
    expect(metrics.kendallTest(ramp(150), [1, 0, ...ramp(150).slice(2)]).p * factorial(149)).toBeCloseTo(2, 9);
  });

  test("Kendall's is normal with ties, with the corrected variance", () => {
    // S = 2 and V = (66 − 18) / 18, so p = erfc(√(3/4)).
    expect(metrics.kendallTest([1, 2, 3], [1, 1, 2]).p).toBeCloseTo(0.2206713619, 9);
  });
});

describe("analytical intervals", () => {
  const [a, b] = [wave(1), wave(2)];

  test("for two rows, the bias has Cauchy's quantile", () => {
    const { lower, upper } = metrics.withAnalyticalCi("bias", [0, 2], [0, 0], { alpha: 0.5 });
    expect([lower, upper]).toEqual(near([0, 2]));
  });

  test("for three rows, ubrmsd has the quantiles of an exponential law", () => {
    const { lower, upper } = metrics.withAnalyticalCi(metrics.ubrmsd, [-1, 0, 1], [0, 0, 0]);
    expect([lower, upper]).toEqual(near([0.025, 0.975].map((q) => (-Math.log(q)) ** -0.5)));
  });

  test.each([
    ["pearson_r", 4, () => 1 / 57],
    ["spearman_r", 4, (r: number) => (1 + (r * r) / 2) / 57],
    ["kendall_tau", 5, () => 0.437 / 56],
  ] as const)("%s uses Fisher's z from %i rows on", (name, least, variance) => {
    const { value, upper } = metrics.withAnalyticalCi(name, a, b);
    expect(Math.atanh(upper) - Math.atanh(value)).toBeCloseTo(1.959963985 * Math.sqrt(variance(value)), 8);
    const perfect = (n: number) => metrics.withAnalyticalCi(name, ramp(n), ramp(n));
    expect(perfect(least)).toMatchObject({ value: 1, lower: 1, upper: 1 });
    expect(perfect(least - 1)).toMatchObject({ value: 1, lower: NaN, upper: NaN });
  });

  test("autocorrelation lowers the effective size, and a negative one counts as 0", () => {
    const nEff = (u: number[], autocorrelation: boolean | number) =>
      metrics.withAnalyticalCi("bias", u, ramp(4), { autocorrelation }).nEff;
    expect(metrics.lag1Autocorrelation([0, 1, NaN, 2, 3])).toBe(0.25);
    expect([nEff(ramp(4), true), nEff(x, 0.5), nEff([0, 1, 0, 1], true)]).toEqual(near([2.4, 4 / 3, 4]));
  });

  test("other metrics have no formula, and options out of range throw", () => {
    expect([metrics.hasAnalyticalCi("RSS"), metrics.hasAnalyticalCi(metrics.bias)]).toEqual([false, true]);
    expect(() => metrics.withAnalyticalCi("rmsd", a, b)).toThrow(TesmoError);
    for (const options of [{ alpha: 0 }, { alpha: 1 }, { autocorrelation: 1 }]) {
      expect(() => metrics.withAnalyticalCi("bias", a, b, options)).toThrow(TesmoError);
    }
  });
});

describe("triple collocation", () => {
  // The signal and the three errors are orthogonal, each with a variance of 8/7.
  const square = (mask: number) => ramp(8).map((i) => ([1, 2, 4].filter((bit) => i & mask & bit).length % 2 ? 1 : -1));
  const record = (gain: number, error: number, mask: number) =>
    square(1).map((v, i) => gain * (v + error * square(mask)[i]));
  const [a, b, c] = [record(1, 0.1, 2), record(-2, 0.5, 3), record(4, 1, 4)];
  const errors = [0.1, 0.5, 1].map((error) => error * Math.sqrt(8 / 7));

  test("it recovers known errors in the reference's units, positive even for a negative beta", () => {
    expect(metrics.tcolMetrics(a, b, c)).toEqual({
      valid: true,
      beta: near([1, -0.5, 0.25]),
      errStd: near(errors),
      snr: near([20, 20 * Math.log10(2), 0]),
    });
    expect(metrics.tcolMetrics(a, b, c, { refInd: 2 }).errStd).toEqual(near(errors.map((error) => 4 * error)));
  });

  test("a constant series or two rows make all nine numbers NaN", () => {
    for (const result of [metrics.tcolMetrics(a, b, Array(8).fill(0.1)), metrics.tcolMetrics([1, 2], [1, 3], [2, 5])]) {
      expect(Object.values(result).flat()).toEqual([...Array(9).fill(NaN), false]);
    }
  });

  test(".tripleCollocation gives a row for each column", () => {
    const table = daily({ a, b, c }).tripleCollocation();
    expect(table.column("dataset").values).toEqual(["a", "b", "c"]);
    expect(table.column("err_std").values).toEqual(near(errors));
    expect(() => daily({ a, b }).tripleCollocation()).toThrow(TesmoError);
  });
});

test(".metrics takes each pair on its own rows, with the reference as x", () => {
  const frame = daily({ x, y, z: [NaN, 0, 0, 0] });
  expect(frame.metrics({ metrics: ["BIAS"] }).column("n_obs").values).toEqual([4, 3, 3]);
  expect(frame.metrics({ reference: "y" }).column("BIAS").values).toEqual(near([-0.5, 8 / 3]));
});
