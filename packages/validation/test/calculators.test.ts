import {
  BasicMetrics,
  BasicMetricsPlusMSE,
  MetadataMetrics,
  PairwiseIntercomparisonMetrics,
  TesmoError,
  TripleCollocationMetrics,
  getDatasetNames,
  metrics,
} from "tesmo";
import { daily, wave } from "./synthetic.js";

const job = { gpi: 1, lon: 2, lat: 3 };
const [a, b, c] = [wave(1), wave(2), wave(3)];
const frame = daily({ a, b, c });

test("a template picks the metadata and fills its gaps, and a computed field wins a clash", () => {
  const described = { ...job, metadata: { network: "N", depth: 5, status: 9 } };
  expect(new MetadataMetrics().calcMetrics(frame, described)).toEqual({ ...job, status: 0, network: "N", depth: 5 });
  const templated = new MetadataMetrics({ metadataTemplate: { network: "", soil: "?" } });
  expect(templated.calcMetrics(frame, described)).toEqual({ ...job, status: 0, network: "N", soil: "?" });
});

test("a column is found by name, then by role, or else throws", () => {
  const bias = (otherName: string, data = frame) => new BasicMetrics({ otherName }).calcMetrics(data, job).BIAS;
  expect([bias("c"), bias("k2"), bias("k1", daily({ k1: c, ref: a }))]).toEqual(Array(3).fill(metrics.bias(a, c)));
  expect(() => bias("k3")).toThrow(TesmoError);
});

test.each([BasicMetrics, BasicMetricsPlusMSE, PairwiseIntercomparisonMetrics, TripleCollocationMetrics])(
  "%p gives status 1, the count of complete rows, and every metric as NaN below minObs",
  (Calculator) => {
    const gappy = daily({ a: a.with(0, NaN), b, c });
    const full = new Calculator({ minObs: 59 }).calcMetrics(gappy, job);
    const blank = Object.fromEntries(Object.keys(full).map((field) => [field, NaN]));
    expect(full.status).toBe(0);
    expect(new Calculator({ minObs: 60 }).calcMetrics(gappy, job)).toEqual({ ...blank, ...job, status: 1, n_obs: 59 });
  },
);

test("a constant column is status 0 with undefined correlations", () => {
  const record = new PairwiseIntercomparisonMetrics().calcMetrics(daily({ a, b: a.map(() => 0.1) }), job);
  expect(record).toMatchObject({ status: 0, R: NaN, p_rho: NaN, tau_ci_lower: NaN, mse_corr: 0 });
});

test("switched-off fields are NaN in the basic calculator and absent in the pairwise one", () => {
  expect(new BasicMetrics().calcMetrics(frame, job)).toMatchObject({ tau: NaN, p_tau: NaN });
  const record = new PairwiseIntercomparisonMetrics({ calcKendall: false, analyticalCis: false }).calcMetrics(
    frame,
    job,
  );
  expect(Object.keys(record).filter((field) => /tau|rho|_ci_/.test(field))).toEqual(["rho", "p_rho"]);
});

test("the triple calculator gives errors in the units of refname", () => {
  const { errStd } = metrics.tcolMetrics(a, b, c, { refInd: 1 });
  expect(new TripleCollocationMetrics({ refname: "b" }).calcMetrics(frame, job)).toMatchObject({
    beta__b: 1,
    err_std__c: errStd[2],
  });
});

test("getDatasetNames sorts by code unit, the reference included", () => {
  const datasets = { era5: {}, SMAP: {}, ASCAT: {} };
  expect(getDatasetNames("era5", datasets, { n: 2 })).toEqual(["ASCAT", "era5"]);
  expect(() => getDatasetNames("era5", datasets, { n: 4 })).toThrow(TesmoError);
});
