import fc from "fast-check";
import { sortedArrays } from "tesmo";

test("oversampling keeps the original values, even beside a NaN", () => {
  expect([...sortedArrays.oversampleLinspace([0, 2, NaN], 2)]).toEqual([0, 1, 2, NaN, NaN]);
  expect([...sortedArrays.oversamplePiecewiseConstant([0, 2, 6], 2)]).toEqual([0, 0, 2, 2, 6]);
});

test("extending mirrors the ends unless they are given", () => {
  expect([...sortedArrays.extendLinspace([1, 2, 4], 1)]).toEqual([0, 1, 2, 4, 6]);
  expect([...sortedArrays.extendLinspace([4], 2, { direction: "left", lstart: 0 })]).toEqual([0, 2, 4]);
  expect(() => sortedArrays.extendLinspace([1, 2], 2, { lstart: -9 })).toThrow(/give rstop/);
  expect([...sortedArrays.extendConstant([1, 2], 1)]).toEqual([1, 1, 2, 2]);
});

test("a periodic sample repeats the first value one step after the last", () => {
  const { x, y } = sortedArrays.appendOneSample([0, 2], [5, 7], { makePeriodic: true });
  expect([[...x], [...y]]).toEqual([
    [0, 2, 4],
    [5, 7, 5],
  ]);
});

test("a result of more than 50 million values is refused", () => {
  expect(() => sortedArrays.oversampleLinspace([0, 1], 1e12)).toThrow(/50 million/);
  expect(() => sortedArrays.extendConstant([0], 1e12)).toThrow(/50 million/);
});

test("each interval and each range is summed on its own", () => {
  expect([...sortedArrays.integral([0, 1, 3], [NaN, 2, 4])]).toEqual([NaN, 6]);
  expect([...sortedArrays.rectangleIntegral([0, 1, 3], [1, 2, NaN])]).toEqual([1, 4]);
  expect([...sortedArrays.sumOverIndices([1e20, 1, 2], [0, 1, 9, 2])]).toEqual([1e20, 3, 0]);
});

test("the searches agree with a scan, for lookups in any order", () => {
  const integers = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1 });
  fc.assert(
    fc.property(integers, integers, (unsorted, lookup) => {
      const x = unsorted.toSorted((a, b) => a - b);
      const find = (strategy: "lower" | "higher" | "closest") => [
        ...sortedArrays.findClosestElementIndicesToValues(x, lookup, { strategy, fillNotValid: false }),
      ];
      expect(find("lower")).toEqual(lookup.map((v) => x.findLastIndex((item) => item <= v)));
      expect(find("higher")).toEqual(lookup.map((v) => x.filter((item) => item < v).length));
      const nearest = lookup.map((v) =>
        x.reduce((best, item) => (Math.abs(item - v) < Math.abs(best - v) ? item : best)),
      );
      expect(find("closest").map((i) => x[i])).toEqual(nearest);
    }),
  );
});
