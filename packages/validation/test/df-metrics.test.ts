import { DataFrame, dfMetrics, metrics } from "tesmo";
import { daily, wave } from "./synthetic.js";

const gappy = daily({ a: [1, 2, 3], "ERA5-Land": [2, NaN, 6], c: [NaN, 5, 9] });
const columns = { a: wave(1), b: wave(2), c: wave(3), d: wave(4) };

test("each pair drops its own incomplete rows, and a symmetric metric has one key a pair", () => {
  expect(dfMetrics.rss(gappy)).toEqual({ "a_and_ERA5-Land": 10, a_and_c: 45, "ERA5-Land_and_c": 9 });
});

test("bias has both orders, and text columns do not count", () => {
  const frame = new DataFrame({ site: ["x", "y"], a: [1, 2], b: [3, 4] });
  expect(dfMetrics.bias(frame)).toEqual({ a_and_b: -2, b_and_a: 2 });
  expect(dfMetrics.nwiseApply(frame, metrics.bias, { dsNames: false, comm: true })).toEqual({ "0_and_1": -2 });
});

test("a metric with fields gives a record for each field", () => {
  expect(dfMetrics.kendallTest(daily(columns)).p.b_and_d).toBe(metrics.kendallTest(columns.b, columns.d).p);
});

test("the column at refInd is the reference of every triple", () => {
  const { beta } = dfMetrics.tcolMetrics(daily(columns), { refInd: 2 });
  expect(Object.keys(beta)).toEqual(["a_and_b_and_c", "a_and_c_and_d", "b_and_c_and_d"]);
  expect(Object.values(beta).map(({ c }) => c)).toEqual([1, 1, 1]);
  expect(dfMetrics.tcolMetrics(daily(columns), { refInd: null }).beta.b_and_c_and_d.b).toBe(1);
});

test("a matrix has method(row, column), mirrored with comm", () => {
  const frame = daily({ a: [1], b: [3] });
  expect(dfMetrics.pairwiseApply(frame, metrics.bias).values).toEqual([
    [NaN, -2],
    [2, NaN],
  ]);
  expect(dfMetrics.pairwiseApply(frame, metrics.bias, { comm: true }).values).toEqual([
    [NaN, -2],
    [-2, NaN],
  ]);
});

test("a method gets its options, and cannot change the frame", () => {
  const frame = daily({ a: [1, 2], b: [3, 4] });
  const overwrite = (x: Float64Array, _: Float64Array, value: number) => x.fill(value)[0];
  expect(dfMetrics.nwiseApply(frame, overwrite, { methodOptions: 7 })).toEqual({ a_and_b: 7, b_and_a: 7 });
  expect(dfMetrics.bias(frame).a_and_b).toBe(-2);
});

test("selections follow the items' positions and hold all of mustInclude", () => {
  expect(dfMetrics.nCombinations([2, 0, 1], 2, { mustInclude: 0 })).toEqual([
    [2, 0],
    [0, 1],
  ]);
  expect(dfMetrics.nCombinations("cab", 2, { mustInclude: ["b", "c"], permutations: true })).toEqual([
    ["c", "b"],
    ["b", "c"],
  ]);
  expect(dfMetrics.nCombinations([1], 2)).toEqual([]);
});

test.each([
  [() => dfMetrics.rmsd(daily({ a: [1] })), /needs 2 numeric columns/],
  [() => dfMetrics.tcolMetrics(gappy, { refInd: 3 }), /refInd cannot be 3/],
  [() => dfMetrics.nwiseApply(gappy, metrics.bias, { mustInclude: [3] }), /position cannot be 3/],
  [() => dfMetrics.nwiseApply(gappy, metrics.tcolError, { n: 3, asDf: true }), /n must be 2/],
  [() => dfMetrics.bias(daily({ a: [1], a_and_a: [1] })), /two results named "a_and_a_and_a"/],
  [() => dfMetrics.nCombinations(Array(60).keys(), 30), /more than a million/],
])("a mistake throws and names its cause (%#)", (call, message) => {
  expect(call).toThrow(message);
});
