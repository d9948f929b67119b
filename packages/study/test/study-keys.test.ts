import {
  AnomalyAdapter,
  AnomalyClimAdapter,
  BasicMetrics,
  BasicMetricsPlusMSE,
  DefaultScaler,
  FTMetrics,
  HSAFMetrics,
  IntercomparisonMetrics,
  PairwiseIntercomparisonMetrics,
  RollingMetrics,
  TCMetrics,
  TripleCollocationMetrics,
  runStudy,
} from "tesmo";
import {
  dataset,
  days,
  each,
  expectSame,
  frame,
  noisy,
  place,
  reader,
  records,
  rows,
  stations,
  truth,
  validate,
} from "./synthetic.js";

const both = (sm: number[], time = days()) => [place({ sm }, time), dataset(reader({ sm }, time))] as const;
const [A, a] = both(noisy(1, 0.03));
const [B, b] = both(noisy(2, 0.06));
const [C, c] = both(noisy(3, 0.09));
const [T, t] = both(each(truth));
const calculators = ["pairwise"];

/** The same keys, given to a study and to a `Validation`. */
const alike = (datasets, keys) => {
  const side = (i: number) => Object.fromEntries(Object.entries<any>(datasets).map(([name, pair]) => [name, pair[i]]));
  return expectSame({ datasets: side(0), calculators, ...keys }, { datasets: side(1), ...keys });
};

describe("calculators", () => {
  test("by default pairwise and triple, which recovers the errors that were put in", async () => {
    const found = await expectSame(
      { datasets: { A, B, C } },
      {
        datasets: { A: a, B: b, C: c },
        calculators: [new PairwiseIntercomparisonMetrics(), new TripleCollocationMetrics({ refname: "A" })],
      },
    );
    for (const [name, width] of Object.entries({ A: 0.03, B: 0.06, C: 0.09 }))
      expect(found[1][`err_std__${name}`]).toBeCloseTo(width / Math.sqrt(12), 2);
  });

  const roles = { otherNames: ["k1", "k2"], datasetNames: ["B", "A", "C"] };
  test.each([
    [{ basic: { calcTau: true } }, new BasicMetrics({ calcTau: true })],
    ["mse", new BasicMetricsPlusMSE()],
    [
      { pairwise: { calcEfficiency: true, autocorrelation: true } },
      new PairwiseIntercomparisonMetrics({ calcEfficiency: true, autocorrelation: true }),
    ],
    [{ triple: { refname: "C" } }, new TripleCollocationMetrics({ refname: "C" })],
  ])("%j gives Validation's figures", async (entry, calculator) => {
    const found = await expectSame(
      { datasets: { A, B, C }, calculators: [entry] },
      { datasets: { A: a, B: b, C: c }, calculators: [calculator] },
    );
    expect(found[0].n_obs).toBe(1461);
  });

  test.each([
    ["intercomparison", new IntercomparisonMetrics(roles)],
    ["tc", new TCMetrics(roles)],
    ["hsaf", new HSAFMetrics({ datasetNames: roles.datasetNames })],
  ])("%s takes scalingRef or refname as its reference, not the first name", async (name, calculator) => {
    const job = { gpi: 0, lon: 0, lat: 0 };
    const expected = calculator.calcMetrics(
      frame({ ref: noisy(2, 0.06), k1: noisy(1, 0.03), k2: noisy(3, 0.09) }),
      job,
    );
    for (const keys of [{ scalingRef: "B", calculators: [name] }, { calculators: [{ [name]: { refname: "B" } }] }])
      expect(await records({ datasets: { A, B, C }, ...keys })).toMatchObject([expected]);
  });

  test("freezeThaw finds its flag by name", async () => {
    const [state, celsius] = [each((day) => (day < 100 ? 2 : 1)), each((day) => (day < 150 ? -5 : 5))];
    const expected = new FTMetrics().calcMetrics(frame({ ref: state, k1: celsius }), { gpi: 0, lon: 0, lat: 0 });
    const datasets = { A: place({ celsius }), Z: place({ state }) };
    const [found] = await records({ datasets, calculators: [{ freezeThaw: { flag: "Z" } }] });
    expect(found).toMatchObject(expected);
    expect(Object.values(found)).toEqual(expect.arrayContaining([100, 50, 1311]));
  });

  test("rolling has a row for each matched time", async () => {
    const found = await rows({ datasets: { A, B }, calculators: [{ rolling: { windowSize: "5d" } }] }, "rolling");
    const [{ R }] = await validate({
      datasets: { A: a, B: b },
      calculators: [new RollingMetrics({ windowSize: "5d" })],
    });
    expect(found).toHaveLength(1461);
    expect(found.map((row) => row.R)).toEqual([...R]);
  });

  test("seed decides the bootstrap's limits, and nothing else", async () => {
    const period = ["2016-01", "2016-04"];
    const options = { bootstrapCis: true, calcKendall: false, calcSpearman: false };
    const run = async (seed: number) =>
      (
        await expectSame(
          { datasets: { A, B }, period, seed, calculators: [{ pairwise: options }] },
          { datasets: { A: a, B: b }, period, calculators: [new PairwiseIntercomparisonMetrics({ ...options, seed })] },
        )
      )[0];
    const [one, two] = [await run(1), await run(2)];
    const differing = Object.keys(one).filter((field) => String(one[field]) !== String(two[field]));
    expect(differing.length).toBeGreaterThan(0);
    expect(differing.filter((field) => !field.includes("_ci_"))).toEqual([]);
  });
});

describe("matching", () => {
  const short = both(noisy(3), days(100));

  test("period includes both ends", async () => {
    expect(await alike({ A: [A, a], B: [B, b] }, { period: ["2016-02", "2016-03"] })).toMatchObject([{ n_obs: 60 }]);
    expect(await records({ datasets: { A, B }, period: [2019, null] })).toMatchObject([{ n_obs: 365 }]);
  });

  test("window is the half width", async () => {
    const late = both(noisy(2), days(1461, 3));
    expect(await alike({ A: [A, a], B: late }, { window: "3h" })).toMatchObject([{ n_obs: 1461 }]);
    expect(await records({ datasets: { A, B: late[0] }, window: "2h" })).toMatchObject([
      { status: 4, reason: expect.stringMatching(/2h/) },
    ]);
  });

  test.each([
    ["combined", [100, 100, 100]],
    ["pairwise", [1461, 100, 100]],
  ])("matching %s", async (matching, counts) => {
    expect((await alike({ A: [A, a], B: [B, b], C: short }, { matching })).map(({ n_obs }) => n_obs)).toEqual(counts);
  });

  test("onlyWithReference keeps the pairs of spatialRef", async () => {
    const found = await alike({ A: [A, a], B: [B, b], C: [C, c] }, { spatialRef: "C", onlyWithReference: true });
    expect(found.map(({ datasets }) => datasets.join())).toEqual(["A.sm,C.sm", "B.sm,C.sm"]);
  });

  test("temporalRef gives the times, and a denser one a warning", async () => {
    const sparse = both(
      noisy(2),
      days(300).filter((_, day) => day % 3 === 1),
    );
    expect(await alike({ A: [A, a], B: sparse }, { window: "1d", temporalRef: "B" })).toMatchObject([{ n_obs: 100 }]);
    expect((await runStudy({ datasets: { A, B: sparse[0] }, window: "1d" })).warnings).toEqual([
      expect.stringMatching(/100 rows serve 300 times of A.*temporalRef: B/),
      expect.stringMatching(/^B: .*covers: 3d/),
    ]);
  });
});

describe("scaling and anomalies", () => {
  test("scaling removes the bias, in scalingRef's units", async () => {
    const datasets = { A: [A, a], B: both(noisy(2).map((value) => 100 * value)) };
    const [[inA], [inB]] = [
      await alike(datasets, { scaling: "mean_std" }),
      await alike(datasets, { scaling: "mean_std", scalingRef: "B" }),
    ];
    expect(inA.BIAS).toBeCloseTo(0, 12);
    expect(inB.RMSD / inA.RMSD).toBeCloseTo(100, -1);
  });

  test("scaling takes its method's options", async () => {
    const [coarse] = await expectSame(
      { datasets: { A, B }, scaling: { method: "cdf_match", nbins: 3 } },
      { datasets: { A: a, B: b }, scaling: new DefaultScaler("cdf_match", { nbins: 3 }) },
    );
    expect(coarse.RMSD).not.toBe((await records({ datasets: { A, B }, scaling: "cdf_match" }))[0].RMSD);
  });

  test.each([
    ["moving", (source) => new AnomalyAdapter(source)],
    [{ method: "moving", windowSize: "11d" }, (source) => new AnomalyAdapter(source, { windowSize: "11d" })],
    ["climatology", (source) => new AnomalyClimAdapter(source)],
    [
      { method: "climatology", baseline: [2016, 2018], median: true },
      (source) => new AnomalyClimAdapter(source, { timespan: ["2016", "2018"], median: true }),
    ],
  ])("anomalies %j lose a constant offset, and come from the whole record", async (anomalies, adapt) => {
    const [wet, source] = both(each((day) => truth(day) + 5));
    const period = ["2019-03", "2019-05"];
    const [found] = await expectSame(
      { datasets: { A: T, B: wet }, anomalies, period },
      { datasets: { A: dataset(adapt(t.reader)), B: dataset(adapt(source.reader)) }, period },
    );
    expect(found.RMSD).toBeCloseTo(0, 9);
  });
});

describe("masks", () => {
  const snow = each((day) => Number(day < 100));

  test("a time is dropped where any test of any mask holds, and a daily mask covers its day", async () => {
    const celsius = each((day) => (day >= 50 && day < 200 ? -1 : 9));
    const masks = {
      M: { ...place({ snow, celsius }, days(1461, 11)), drop: ["snow > 0", "celsius < 0"] },
      N: { ...place({ rain: each((day) => Number(day === 900)) }), drop: ["rain == 1"] },
    };
    const M = { reader: reader({ drop: each((day) => Number(day < 200 || day === 900)) }), columns: ["drop"] };
    expect(
      await expectSame({ datasets: { A, B }, masks }, { datasets: { A: a, B: b }, maskingDatasets: { M } }),
    ).toMatchObject([{ n_obs: 1260 }]);
  });

  test("a mask out of reach masks nothing, and warns with the share", async () => {
    const M = { ...place({ snow }, days(1461, 11)), drop: ["snow > 0"], window: "1h" };
    const results = await runStudy({ datasets: { A, B }, masks: { M } });
    expect(results.toRecords()).toMatchObject([{ n_obs: 1461 }]);
    expect(results.warnings).toEqual([expect.stringMatching(/^M: .* 100% of the times/)]);
  });

  test("a mask goes through keep and offset, but not through anomalies", async () => {
    const M = {
      ...place({ kelvin: each(() => 270), day: each((day) => day) }),
      keep: ["day < 1400"],
      offset: -273,
      drop: ["kelvin < -1"],
      window: "1h",
    };
    expect(await records({ datasets: { A, B }, masks: { M }, anomalies: "moving" })).toMatchObject([{ n_obs: 61 }]);
  });

  test("a mask that leaves nothing says so", async () => {
    const masks = { M: { ...place({ snow }), drop: ["snow >= 0"] } };
    expect(await records({ datasets: { A, B }, masks })).toMatchObject([
      { status: 1, reason: "M: the mask leaves no time" },
    ]);
  });
});

describe("subsets and stability", () => {
  test("subsets come one after another, ALL first, each with the figures of its rows", async () => {
    const found = await records({
      datasets: { A, B },
      period: [2016, 2017],
      subsets: ["seasons", { wet: [2, 3] }, "years"],
    });
    expect(found.map(({ subset, n_obs }) => `${subset} ${n_obs}`).join()).toBe(
      "ALL 731,DJF 181,MAM 184,JJA 184,SON 182,wet 119,2016 366,2017 365",
    );
    expect(found[7]).toMatchObject((await validate({ datasets: { A: a, B: b }, period: ["2017", "2017"] }))[0]);
  });

  test("February has its 29th, and an empty month a reason", async () => {
    const found = await records({ datasets: { A, B }, period: ["2016-01", "2016-02"], subsets: "months" });
    expect(found.slice(2, 4)).toMatchObject([
      { subset: "Feb", n_obs: 29, status: 0 },
      { subset: "Mar", status: 1, reason: "0 matched rows in Mar, fewer than minObs 10" },
    ]);
  });

  test("stability finds a drift of 0.01 a year, and needs three years", async () => {
    const drifting = place({
      sm: days().map((instant, day) => truth(day) + 0.01 * (new Date(instant).getUTCFullYear() - 2016)),
    });
    const study = { datasets: { A: drifting, B: T }, stability: true };
    expect(await rows({ ...study, period: [2016, "2019-03"] }, "stability")).toMatchObject([
      { n_years: 3, slope_BIAS: expect.closeTo(0.1, 9), slope_R: expect.closeTo(0, 9) },
    ]);
    expect(await rows({ ...study, period: [2016, 2017] }, "stability")).toMatchObject([
      { status: 1, slope_BIAS: NaN, reason: "2 years count, and a trend needs 3" },
    ]);
  });
});

describe("points", () => {
  const spread = stations(
    [179, noisy(1)],
    [-179, noisy(2, 0.2)],
    [10, noisy(3, 0.5).map((v, day) => (day < 50 ? v : NaN))],
  );

  test.each([
    [undefined, [1, 2, 0]],
    [{ lonmin: 0, lonmax: 20, latmin: -1, latmax: 1 }, [2]],
    [{ lonmin: 170, lonmax: -170 }, [1, 0]],
    [{ latmin: 5 }, []],
  ])("region %j gives the gpis %j, by cell", async (region, gpis) => {
    expect((await records({ datasets: { A: spread, B }, region })).map(({ gpi }) => gpi)).toEqual(gpis);
  });

  test("the summary has quartiles, the mean of R in Fisher's z, and no p-values", async () => {
    const results = await runStudy({ datasets: { A: spread, B } });
    const found = results.toRecords() as any[];
    const sum = (term) => found.reduce((total, row) => total + term(row), 0);
    const of = (name: string) => results.summary.find(({ metric }) => metric === name);
    const [low, middle, high] = found.map(({ RMSD }) => RMSD).sort((x, y) => x - y);
    expect(of("RMSD")).toMatchObject({
      count: 3,
      median: middle,
      mean: expect.closeTo((low + middle + high) / 3, 12),
      q25: expect.closeTo((low + middle) / 2, 12),
      q75: expect.closeTo((middle + high) / 2, 12),
    });
    expect(of("R")!.mean).toBeCloseTo(
      Math.tanh(sum((row) => (row.n_obs - 3) * Math.atanh(row.R)) / sum((row) => row.n_obs - 3)),
      12,
    );
    expect(of("p_R")).toBeUndefined();
  });
});
