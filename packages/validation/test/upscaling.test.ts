import { DataManager, MemoryReader, TesmoError, Upscaling } from "tesmo";
import { DAY, columnsIn, daily, dataset, wave } from "./synthetic.js";

const HOUR = DAY / 24;
const stations = [
  daily({ sm: [1, 2, 3], flag: [0, 0, 0] }),
  daily({ sm: [3, NaN, 5] }, HOUR),
  null,
  daily({ sm: [9] }, 99 * DAY),
];
const datasets = {
  R: dataset(daily({ sm: [1, 2, 3] })),
  S: { reader: new MemoryReader(stations.map((data, gpi) => ({ gpi, lon: gpi, lat: 0, data }))), columns: ["sm"] },
};
const upscaled = (gpis: number[], options = {}) =>
  new Upscaling(datasets, { S: { 1: gpis } }).getUpscaledTs(1, "S", options);

test("no station with data gives null, one gives its whole frame, and several their mean", async () => {
  expect(await upscaled([2, 77])).toBeNull();
  expect(columnsIn(await upscaled([0, 2]))).toEqual({ sm: [1, 2, 3], flag: [0, 0, 0] });
  expect(columnsIn(await upscaled([0, 1, 2]))).toEqual({ sm: [2, 2, 4] });
});

test("an unknown dataset or method throws", async () => {
  await expect(new Upscaling(datasets, {}).getUpscaledTs(1, "absent")).rejects.toThrow(TesmoError);
  await expect(upscaled([0], { upscalingMethod: "median" })).rejects.toThrow(TesmoError);
});

test("stations are matched within ± hours onto the one with the most values, and columns of NaN only go", () => {
  const frames = [daily({ a: [1, NaN, NaN] }), daily({ b: [4, 5] }, 6 * HOUR), daily({ c: [7] }, 13 * HOUR)];
  expect(columnsIn(Upscaling.temporalMatch(frames))).toEqual({ a: [1, NaN], b: [4, 5] });
  expect(columnsIn(Upscaling.temporalMatch(frames, { hours: 7, dropMissing: true }))).toEqual({
    a: [1],
    b: [4],
    c: [7],
  });
  expect(() => Upscaling.temporalMatch([frames[0], frames[0]])).toThrow(TesmoError);
});

test("the filter judges a station on its own rows, with seeMax in the data's units, given minN stations", () => {
  const kept = (unit: number, options = {}) => {
    const [a, b, c] = [1, 2, 3].map((seed) => wave(seed).map((value) => (unit * value) / seed));
    const noise = a.map((_, i) => (i === 0 ? NaN : unit * (i % 2)));
    return [...Upscaling.tstabilityFilter(daily({ a, b, c, noise }), options).columns];
  };
  expect(kept(0.1)).toEqual(["a", "b", "c"]);
  expect(kept(10)).toEqual([]);
  expect(kept(10, { minN: 5 })).toEqual(["a", "b", "c", "noise"]);
});

test("a DataManager upscales the datasets in its table, and has no data where no row is left", async () => {
  const read = (gpis: number[]) =>
    new DataManager(datasets, "R", { upscaleParms: { upscalingLut: { S: { 1: gpis } }, dropMissing: true } }).getData(
      1,
      0,
      0,
    );
  expect(columnsIn((await read([0, 1])).S)).toEqual({ sm: [2, 4] });
  expect(await read([0, 3])).toEqual({});
});
