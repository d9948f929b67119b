import fc from "fast-check";
import { createRequire } from "node:module";
import { chiSquareQuantile } from "../src/arrays/distributions.js";

const cephes = createRequire(import.meta.url)("cephes");

test("chiSquareQuantile inverts the distribution function at any number of rows", () => {
  fc.assert(
    fc.property(fc.constantFrom(0.0005, 0.025, 0.5, 0.975), fc.integer({ min: 1, max: 200_000 }), (p, degrees) => {
      expect(cephes.chdtr(degrees, chiSquareQuantile(p, degrees))).toBeCloseTo(p, 8);
    }),
    {
      numRuns: 500,
      examples: [
        [0.975, 12_717],
        [0.025, 299],
        [0.025, 300],
      ],
    },
  );
});

test("chiSquareQuantile holds far into the lower tail, at fractional degrees of freedom", () => {
  for (let degrees = 1; degrees < 300; degrees += 0.37) {
    for (const p of [5e-7, 5e-10]) expect(cephes.chdtr(degrees, chiSquareQuantile(p, degrees)) / p).toBeCloseTo(1, 7);
  }
});
