import fc from "fast-check";
import { metrics } from "tesmo";
import { Pair } from "../src/statistics/pair.js";
import { Sample } from "../src/statistics/sample.js";
import { near } from "./synthetic.js";

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const tied = fc.oneof(fc.integer({ min: -4, max: 4 }), fc.constant(-0));
const pairsOf = (value: fc.Arbitrary<number>) =>
  fc
    .array(fc.tuple(value, value), { minLength: 2, maxLength: 90, size: "max" })
    .map((rows) => [rows.map(([x]) => x), rows.map(([, y]) => y)]);
const overPairs = (n: number, term: (i: number, j: number) => number) =>
  sum(Array.from({ length: n }, (_, j) => sum(Array.from({ length: j }, (_, i) => term(i, j)))));

test("a rank counts the smaller values and half of the other equal ones", () => {
  fc.assert(
    fc.property(pairsOf(tied), ([x]) => {
      const expected = x.map((v) => x.filter((w) => w < v).length + (x.filter((w) => w === v).length + 1) / 2);
      expect(
        [...new Sample(Float64Array.from(x)).ranking.doubledRanks].map((rank) => rank / 2 + (x.length + 1) / 2),
      ).toEqual(expected);
    }),
  );
});

test("Kendall's tau of a permutation follows from its inversions, on both sides of each boundary of words and digits", () => {
  const permutations = fc
    .constantFrom(2, 63, 64, 65, 128, 511, 512, 513)
    .chain((n) => fc.shuffledSubarray([...Array(n).keys()], { minLength: n }));
  fc.assert(
    fc.property(permutations, (p) => {
      const inversions = overPairs(p.length, (i, j) => +(p[i] > p[j]));
      expect(metrics.kendallTau([...p.keys()], p)).toBeCloseTo(1 - (4 * inversions) / (p.length * (p.length - 1)), 12);
    }),
  );
});

test("Kendall's tau equals tau-b over all pairs, with many ties or few", () => {
  fc.assert(
    fc.property(fc.oneof(pairsOf(tied), pairsOf(fc.nat(500))), ([x, y]) => {
      const agreement = (a: number[], b: number[]) =>
        overPairs(x.length, (i, j) => Math.sign(a[i] - a[j]) * Math.sign(b[i] - b[j]));
      expect([metrics.kendallTau(x, y)]).toEqual(
        near([agreement(x, y) / Math.sqrt(agreement(x, x) * agreement(y, y))]),
      );
    }),
  );
});

test("a pair's moments equal their definitions, whatever offset both series have", () => {
  // Sixty-fourths stay exact under these offsets.
  const value = fc.nat(64).map((k) => k / 64);
  const centred = (values: number[]) => values.map((v) => v - sum(values) / values.length);
  const products = (a: number[], b: number[]) => sum(centred(a).map((v, i) => v * centred(b)[i]));
  fc.assert(
    fc.property(pairsOf(value), fc.constantFrom(0, 1e6, -1e9), ([x, y], offset) => {
      const d = x.map((v, i) => v - y[i]);
      const m = Pair.of(
        "test",
        x.map((v) => v + offset),
        y.map((v) => v + offset),
      ).moments;
      expect([m.squaresX, m.squaresY, m.products, m.squaresD, m.bias]).toEqual(
        near([products(x, x), products(y, y), products(x, y), products(d, d), sum(d) / d.length]),
      );
    }),
  );
});
