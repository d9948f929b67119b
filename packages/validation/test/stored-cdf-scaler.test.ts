import { BasicMetrics, CDFStoreParamsScaler, Validation } from "tesmo";
import { columnsIn, daily, dataset, near, wave } from "./synthetic.js";

const job = { gpi: 1, lon: 0, lat: 0 };
const ref = wave(1);
const times = (factor: number) => ref.map((value) => factor * value);

test("the first fit of a point is used again whatever the data, and another point gets its own", async () => {
  const scaler = new CDFStoreParamsScaler();
  const scaled = async (factor: number, gpi: number) =>
    columnsIn(await scaler.scale(daily({ ref, x: times(factor) }), 0, { ...job, gpi })).x;
  expect(await scaled(2, 1)).toEqual(near(ref));
  expect(await scaled(6, 1)).toEqual(near(times(3)));
  expect(await scaled(6, 2)).toEqual(near(ref));
});

test("given knots are joined linearly, without those that are NaN, and the end pieces continue", async () => {
  const parameters = { 1: { x_ref: { xPerc: [0, 1, 2, NaN], yPerc: [0, 10, 30, NaN] } } };
  const scaled = await new CDFStoreParamsScaler({ parameters }).scale(
    daily({ x: [-1, 0.5, 3], ref: [0, 0, 0] }),
    1,
    job,
  );
  expect(columnsIn(scaled).x).toEqual(near([-10, 5, 50]));
});

test("neither calcParameters nor a fit that maps nothing is stored", async () => {
  const scaler = new CDFStoreParamsScaler();
  expect(scaler.calcParameters(daily({ ref, x: times(2) }), 0).x_ref.xPerc).toHaveLength(9);
  await scaler.scale(daily({ ref, x: times(0) }), 0, job);
  expect(await scaler.loadParameters(1)).toBeNull();
});

test("each column of each dataset has its own entry, in a store of one's own", async () => {
  const saved = new Map();
  const scaling = new CDFStoreParamsScaler({
    store: { load: async (gpi) => saved.get(gpi), save: async (gpi, entries) => saved.set(gpi, entries) },
  });
  const datasets = {
    A: dataset(daily({ ref })),
    B: dataset(daily({ u: times(2), v: times(50) })),
    C: dataset(daily({ w: times(3) })),
  };
  const results = await new Validation({
    datasets,
    spatialRef: "A",
    scaling,
    calculators: [new BasicMetrics()],
  }).calc();
  expect(results.toRecords().map(({ BIAS }) => BIAS)).toEqual(near([0, 0, 0, 0, 0]));
  expect(Object.keys(saved.get(1))).toEqual(["B.u_A", "B.v_A", "C_A"]);
});
