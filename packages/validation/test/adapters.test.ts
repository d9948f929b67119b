import { AdvancedMaskingAdapter, BasicAdapter, MaskingAdapter, SelfMaskingAdapter, TesmoError } from "tesmo";
import { columnsIn, daily, dataset } from "./synthetic.js";

const frame = daily({ sm: [1, 2, 3, 4, NaN], flag: [0, 1, 2, NaN, NaN] });
const { reader } = dataset(frame);

test.each([
  ["<", [1, 0, 0, 0, 0]],
  ["<=", [1, 1, 0, 0, 0]],
  ["==", [0, 1, 0, 0, 0]],
  ["!=", [1, 0, 1, 1, 1]],
  [">=", [0, 1, 1, 0, 0]],
  [">", [0, 0, 1, 0, 0]],
] as const)("MaskingAdapter gives 1 where %s holds, which for NaN is only with !=", (op, flag) => {
  expect(columnsIn(new MaskingAdapter(reader, op, 1, { columnName: "flag" }).read(1))).toEqual({ flag });
});

test("SelfMaskingAdapter keeps the rows that pass, and adapters nest", () => {
  const inner = new SelfMaskingAdapter(reader, "<", 2, "flag");
  const outer = new SelfMaskingAdapter(inner, (value: number, least: number) => value >= least, 2, "sm");
  expect(columnsIn(outer.read(1))).toEqual({ sm: [2], flag: [1] });
  expect(outer.grid).toBe(reader.grid);
  expect(outer.read(99)).toBeNull();
});

test("AdvancedMaskingAdapter lets NaN pass with ignoreNans, but drops rows of NaN only", () => {
  const tests = [
    { columnName: "flag", op: "<", threshold: 2 },
    { columnName: "sm", op: ">", threshold: 1 },
  ] as const;
  expect(columnsIn(new AdvancedMaskingAdapter(reader, tests).read(1)).sm).toEqual([2]);
  expect(columnsIn(new AdvancedMaskingAdapter(reader, tests, { ignoreNans: true }).read(1)).sm).toEqual([2, 4]);
});

test("an adapter passes on arguments, awaits its reader, unwraps the frame and offers readName", async () => {
  const wrapped = { readTs: (gpi: number, extra: number) => Promise.resolve({ series: daily({ sm: [gpi, extra] }) }) };
  const adapter = new BasicAdapter(wrapped, { readName: "readTs", dataPropertyName: "series" });
  expect(columnsIn(await (adapter as unknown as typeof wrapped).readTs(4, 5))).toEqual({ sm: [4, 5] });
});

test("an unknown operator throws at once, and an unknown column on reading", () => {
  expect(() => new MaskingAdapter(reader, "=" as never, 1)).toThrow(TesmoError);
  const adapter = new SelfMaskingAdapter(reader, "<", 1, "snow");
  expect(() => adapter.read(1)).toThrow(TesmoError);
});
