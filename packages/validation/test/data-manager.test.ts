import { DataManager, type Dataset, MemoryReader, TesmoError } from "tesmo";
import { DAY, columnsIn, daily, dataset } from "./synthetic.js";

const reference = dataset(daily({ sm: [1, 2, 3, 4], flag: [0, 0, 0, 0] }), { columns: ["sm"] });
/** Each point's only value is its gpi, and gpi 4 has none. */
const reader = new MemoryReader(
  [30, 0.1, 10, 20].map((lon, i) => ({ gpi: i + 1, lon, lat: 0, data: i < 3 ? daily({ sm: [i + 1] }) : null })),
);
const managerWith = (options: Partial<Dataset>) =>
  new DataManager({ R: reference, O: { reader, columns: ["sm"], ...options } }, "R");

test.each([
  ["at the job's gpi if grids are compatible", { gridsCompatible: true, useLut: true }, 1],
  ["near the reference grid's position with useLut", { useLut: true }, 2],
  ["near the job's position otherwise", {}, 3],
])("another dataset is read %s", async (_, options, gpi) => {
  expect(columnsIn((await managerWith(options).getData(1, 9, 0)).O).sm).toEqual([gpi]);
});

test("there is no data beyond maxDist, at an empty nearest point, or without the reference", async () => {
  expect(await managerWith({ maxDist: 1000 }).getData(1, 9, 0)).toEqual({});
  expect(await managerWith({}).getData(1, 19, 0)).toEqual({});
  expect(await managerWith({}).getData(99, 9, 0)).toEqual({});
});

test("a read keeps all columns and both ends of the period, and no rows is null", async () => {
  const read = (from: number, to: number) =>
    new DataManager({ R: reference }, "R", { period: [new Date(from * DAY), new Date(to * DAY)] }).readReference(1);
  expect(columnsIn(await read(1, 2))).toEqual({ sm: [2, 3], flag: [0, 0] });
  expect(await read(8, 9)).toBeNull();
});

test("readMethod and args reach a reader of one's own", async () => {
  const own = { at: (gpi: number, depth: number) => daily({ sm: [gpi, depth] }) };
  expect(columnsIn(await managerWith({ reader: own, readMethod: "at", args: [5] }).readDs("O", 7)).sm).toEqual([7, 5]);
});

test("only datasets with useLut have a look-up table", () => {
  expect(managerWith({}).getLuts()).toEqual({ O: null });
  expect([...managerWith({ useLut: true }).getLuts().O!]).toEqual([2]);
  expect([...managerWith({ useLut: true, maxDist: 1 }).getLuts().O!]).toEqual([-1]);
});

test("result names are sorted by dataset and column", () => {
  expect(managerWith({ columns: ["z", "a"] }).getResultsNames()).toEqual([
    ["O.a", "R.sm"],
    ["O.z", "R.sm"],
  ]);
});

test("an unknown dataset throws", async () => {
  expect(() => new DataManager({ R: reference }, "X")).toThrow(TesmoError);
  await expect(managerWith({}).readDs("X", 1)).rejects.toThrow(TesmoError);
});
