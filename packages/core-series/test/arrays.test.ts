import fc from "fast-check";
import { AGGREGATES, ARITHMETIC, lowerBound, sortWithOrder, unionOfTimes, upperBound } from "../src/index.js";

const small = fc.integer({ min: -5, max: 5 });
const anyNumber = fc.double({ noNaN: true });
const smooth = fc.integer().map((value) => value / 2 ** 31);
const ascending = fc.array(small).map((values) => Float64Array.from(values).sort());

test.each([
  ["ties", small],
  ["outliers", fc.oneof({ arbitrary: smooth, weight: 30 }, fc.constantFrom(1e12, -1e300))],
  ["infinities and zeros", fc.oneof(smooth, fc.constantFrom(Infinity, -Infinity, 0, -0))],
  ["subnormal numbers", small.map((value) => value * Number.MIN_VALUE)],
  ["powers of two", fc.integer({ min: -1000, max: 1000 }).map((power) => 2 ** power)],
  ["any numbers", anyNumber],
])("sortWithOrder is a stable sort of %s", (_, value) => {
  fc.assert(
    fc.property(fc.array(value, { maxLength: 300, size: "max" }), (list) => {
      const input = Float64Array.from(list);
      const order = [...list.keys()].sort((a, b) => Number(list[a] > list[b]) - Number(list[a] < list[b]));
      const sorted = sortWithOrder(input);
      expect([[...sorted.order], [...sorted.values], [...input]]).toEqual([order, order.map((i) => list[i]), list]);
    }),
  );
});

test("the bounds count the values below, and not above, the one sought", () => {
  fc.assert(
    fc.property(ascending, small, (sorted, value) => {
      expect(lowerBound(sorted, value)).toBe(sorted.filter((x) => x < value).length);
      expect(upperBound(sorted, value)).toBe(sorted.filter((x) => x <= value).length);
    }),
  );
});

test("a union has each time once, ascending", () => {
  fc.assert(
    fc.property(ascending, ascending, (a, b) => {
      expect([...unionOfTimes(a, b)]).toEqual([...new Set([...a, ...b])].sort((x, y) => x - y));
    }),
  );
});

test("an offset of 1e8 moves the mean and median, and leaves the variance", () => {
  fc.assert(
    fc.property(fc.array(small, { minLength: 2 }), (list) => {
      const n = list.length;
      const mean = list.reduce((a, b) => a + b) / n;
      const sorted = list.toSorted((a, b) => a - b);
      const values = Float64Array.from(list, (value) => value + 1e8);
      expect(AGGREGATES.mean(values) - 1e8).toBeCloseTo(mean, 7);
      expect(AGGREGATES.median(values)).toBe(1e8 + (sorted[n >> 1] + sorted[(n - 1) >> 1]) / 2);
      expect(AGGREGATES.var(values)).toBeCloseTo(list.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (n - 1), 10);
    }),
  );
});

test("of no values, the sum and count are 0 and the rest NaN", () => {
  for (const [name, aggregate] of Object.entries(AGGREGATES)) {
    expect(aggregate(new Float64Array(0))).toBe(name === "sum" || name === "count" ? 0 : NaN);
  }
});

test("a remainder has the sign of the divisor", () => {
  expect([ARITHMETIC.mod(-1, 3), ARITHMETIC.mod(1, -3), ARITHMETIC.mod(1, 0)]).toEqual([2, -2, NaN]);
});
