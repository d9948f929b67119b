import {
  FTMetrics,
  HSAFMetrics,
  IntercomparisonMetrics,
  MetadataMetrics,
  PairwiseIntercomparisonMetrics,
  RollingMetrics,
  TCMetrics,
  TripleCollocationMetrics,
  metrics,
  scaling,
} from "tesmo";
import { daily, near, wave } from "./synthetic.js";

const job = { gpi: 1, lon: 2, lat: 3 };
const [a, b, c, d] = [1, 2, 3, 4].map((seed) => wave(seed, 120));
const frame = daily({ a, b, c, d });
const close = (value: number) => near([value])[0];

test("MetadataMetrics takes otherName, and looks up no column", () => {
  expect(new MetadataMetrics({ otherName: "absent" }).calcMetrics(frame, job)).toEqual({ ...job, status: 0 });
});

describe.each([
  FTMetrics,
  HSAFMetrics,
  IntercomparisonMetrics,
  TCMetrics,
  PairwiseIntercomparisonMetrics,
  TripleCollocationMetrics,
])("%p", (Class) => {
  test("has all its fields with too few rows, the counts filled and the metrics NaN", () => {
    const record = new Class({ minObs: 121 }).calcMetrics(frame, job);
    expect(Object.keys(record)).toEqual(Object.keys(new Class({ minObs: 120 }).calcMetrics(frame, job)));
    expect([record.status, record.n_obs ?? record.ALL_n_obs]).toEqual([1, 120]);
    expect(Object.keys(record).filter((field) => !Number.isNaN(record[field]) && !field.endsWith("n_obs"))).toEqual([
      "gpi",
      "lon",
      "lat",
      "status",
    ]);
  });

  test.each([0, 1, 2, 3])("gives status 0 for %i rows if minObs allows them", (n) => {
    const short = daily({ a: wave(1, n), b: wave(2, n), c: wave(3, n), d: wave(4, n) });
    expect(new Class({ minObs: 0 }).calcMetrics(short, job).status).toBe(0);
  });
});

test("freeze/thaw: a flag is frozen only if equal to frozenFlag, and a temperature only below 0", () => {
  const states = daily({ ssf: [2, 2, 2, 3, 1, 1, NaN], unused: Array(7).fill(NaN), t: [-1, 0, 5, -1, -2, -3, -1] });
  const counts = (frozenFlag?: number) =>
    new FTMetrics({ otherName: "t", minObs: 1, frozenFlag }).calcMetrics(states, job);
  expect(counts()).toMatchObject({
    n_obs: 6,
    ssf_fr_temp_fr: 1,
    ssf_fr_temp_un: 2,
    ssf_un_temp_fr: 3,
    ssf_un_temp_un: 0,
  });
  expect(counts(1)).toMatchObject({ ssf_fr_temp_fr: 2, ssf_un_temp_un: 2 });
});

describe("intercomparison", () => {
  test("pairs begin with the reference, only urmsd is scaled, and switched-off correlations are NaN", () => {
    const record = new IntercomparisonMetrics({ refname: "b", otherNames: ["c", "a"], calcRho: false }).calcMetrics(
      frame,
      job,
    );
    expect(Object.keys(record).filter((field) => field.startsWith("R_"))).toEqual([
      "R_between_b_and_c",
      "R_between_b_and_a",
    ]);
    expect(record).toMatchObject({
      BIAS_between_b_and_a: close(metrics.bias(b, a)),
      urmsd_between_b_and_a: close(metrics.ubrmsd(b, scaling.meanStd(a, b))),
      rho_between_b_and_a: NaN,
      tau_between_b_and_a: NaN,
    });
  });

  test("a NaN in any column in use drops the row for every pair, and datasetNames label the fields", () => {
    const options = { otherNames: ["k1", "k2"], datasetNames: ["X", "Y", "Z"], metricsBetweenNonref: true };
    const record = new IntercomparisonMetrics(options).calcMetrics(
      daily({ a: a.with(0, NaN), b, c, d: d.with(1, NaN) }),
      job,
    );
    expect(record).toMatchObject({ n_obs: 119, BIAS_between_Y_and_Z: close(metrics.bias(b.slice(1), c.slice(1))) });
  });

  test("TCMetrics has each triple with the reference, whose own fields need tcMetricsForRef", () => {
    const record = new TCMetrics({ otherNames: ["b", "c", "d"], tcMetricsForRef: false }).calcMetrics(frame, job);
    expect(record.snr_d_between_a_and_b_and_d).toEqual(close(metrics.tcolMetrics(a, b, d).snr[2]));
    expect(Object.keys(record).filter((field) => field.startsWith("snr_"))).toHaveLength(6);
    expect(new TCMetrics().calcMetrics(frame, job).beta_a_between_a_and_b_and_c).toBe(1);
  });

  test("too few or repeated names throw in the constructor", () => {
    expect(() => new IntercomparisonMetrics({ otherNames: [] })).toThrow(/1 or more different names/);
    expect(() => new IntercomparisonMetrics({ otherNames: ["b", "b"] })).toThrow(/different names/);
    expect(() => new TCMetrics({ otherNames: ["b"] })).toThrow(/2 or more/);
    expect(() => new HSAFMetrics({ datasetNames: ["X", "Y"] })).toThrow(/datasetNames/);
  });
});

test("H SAF: everything in a season, the scaling too, uses its rows alone, and an empty season is no failure", () => {
  const record = new HSAFMetrics().calcMetrics(frame, job);
  const [x, y, z] = [a, b, c].map((values) => values.slice(0, 59));
  expect(record).toMatchObject({
    status: 0,
    ALL_n_obs: 120,
    DJF_n_obs: 59,
    JJA_n_obs: 0,
    a_b_JJA_R: NaN,
    a_b_DJF_R: close(metrics.pearsonR(x, y)),
    b_c_DJF_bias: close(metrics.bias(scaling.minMax(y, x), scaling.minMax(z, x))),
    c_DJF_err_var: close(metrics.tcolMetrics(x, y, z).errStd[2] ** 2),
  });
});

describe("rolling", () => {
  const spike = daily({ x: [0, 0, 0, 0, 0, NaN], y: [0, 0, 6, 0, 0, 0] });
  const calculator = new RollingMetrics({ minObs: 5, windowSize: "1d", minPeriods: 1 });
  const rmsd = (window?: object) => [...(calculator.calcMetrics(spike, job, window).RMSD as Float64Array)];

  test("the window is [t − w, t + w] if centred and (t − w, t] if not, over the complete rows", () => {
    expect(rmsd()).toEqual(near([0, 12, 12, 12, 0].map(Math.sqrt)));
    expect(rmsd({ center: false })).toEqual(near([0, 0, 6, 0, 0]));
    expect(rmsd({ minPeriods: 3 })).toEqual(near([NaN, 12, 12, 12, NaN].map(Math.sqrt)));
  });

  test("an undefined override leaves the constructor's value", () => {
    expect(rmsd({ windowSize: undefined })).toEqual(rmsd());
  });

  test("too few rows give their count and empty arrays", () => {
    const none = new Float64Array(0);
    expect(new RollingMetrics().calcMetrics(spike, job)).toMatchObject({ status: 1, n_obs: 5, time: none, R: none });
  });
});

describe("intervals and efficiencies", () => {
  const pairwise = (options: object) =>
    new PairwiseIntercomparisonMetrics(options).calcMetrics(frame, job) as Record<string, number>;

  test("a seed repeats the limits, those of RSS are n times those of mse, and a larger alpha narrows them", () => {
    const options = { bootstrapCis: true, seed: 1 };
    const record = pairwise(options);
    expect(pairwise(options)).toEqual(record);
    expect(pairwise({ ...options, seed: 2 }).mse_ci_lower).not.toBe(record.mse_ci_lower);
    expect(record.RSS_ci_upper).toEqual(close(120 * record.mse_ci_upper));
    expect(pairwise({ ...options, bootstrapAlpha: 0.5 }).mse_ci_lower).toBeGreaterThan(record.mse_ci_lower);
  });

  test("too few rows to bootstrap give status 2 and NaN, unless they are too few for minObs too", () => {
    const options = { bootstrapCis: true, bootstrapMinObs: 121 };
    expect(pairwise(options)).toMatchObject({ status: 2, n_obs: 120, R: NaN, mse_ci_lower: NaN });
    expect(pairwise({ ...options, minObs: 121 }).status).toBe(1);
  });

  test("the limits of the reference's beta are 1", () => {
    const record = new TripleCollocationMetrics({ refname: "b", bootstrapCis: true, seed: 1 }).calcMetrics(
      daily({ a, b, c }),
      job,
    );
    expect(record).toMatchObject({ beta_ci_lower__b: 1, beta_ci_upper__b: 1 });
  });

  test("autocorrelation adds n_eff and widens the limits of persistent series", () => {
    const [plain, corrected] = [pairwise({}), pairwise({ autocorrelation: true })];
    expect(plain).not.toHaveProperty("n_eff");
    expect(corrected.n_eff).toBeLessThan(120);
    expect(corrected.BIAS_ci_lower).toBeLessThan(plain.BIAS_ci_lower);
    expect(pairwise({ autocorrelation: true, minObs: 121 }).n_eff).toBeNaN();
  });

  test("kge and nse take x as the observations, and the _yx fields take y", () => {
    const { kge, nse, kge_yx, nse_yx } = pairwise({ calcEfficiency: true });
    expect([kge, nse, kge_yx, nse_yx]).toEqual(
      near([metrics.kge(a, b), metrics.nashSutcliffe(a, b), metrics.kge(b, a), metrics.nashSutcliffe(b, a)]),
    );
  });
});
