import { DataFrame, Series } from "../src/index.js";
import { frame } from "./samples.js";

// float32 would round each of these.
const COLUMNS = { a: [16777217.5, 0.1, -0.7], b: [1.1, 16777217, 16777216] };
const plain = () => new DataFrame(COLUMNS, { index: ["x", "y", "z"] });

test.each("add sub mul div divNoNan mod pow diff pctChange".split(" "))(
  "%s of a plain frame gives the numbers of a time-aware one, under its own labels",
  (method) => {
    const result = plain()[method](2);
    expect(result.values).toEqual(frame([0, 1, 2], COLUMNS)[method](2).values);
    expect([result.index, result.columns]).toEqual([plain().index, plain().columns]);
  },
);

test("a plain frame compares in float64", () => {
  expect(plain().gt(16777216).column("b").values).toEqual([false, true, false]);
});

test("a plain frame pairs by position: a list with its columns, or with axis 0 its rows", () => {
  expect(plain().add([1, 0]).values[0]).toEqual([16777218.5, 1.1]);
  expect(plain().add(new Series([1, 0, 0]), { axis: 0 }).values[0]).toEqual([16777218.5, 2.1]);
  expect(plain().sub(new DataFrame({ b: COLUMNS.a, a: COLUMNS.b })).values[0]).toEqual([0, 0]);
});

test("a plain frame changes in place if asked", () => {
  const changed = plain();
  changed.add(1, { inplace: true });
  expect(changed.column("a").values[0]).toBe(16777218.5);
});

test("a plain frame refuses text, and a list of the wrong length", () => {
  expect(() => new DataFrame({ a: ["x"] }).add(1)).toThrow(/string/);
  expect(() => plain().add([1, 2, 3])).toThrow(/broadcast/);
});
