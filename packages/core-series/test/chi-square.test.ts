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
