import fc from "fast-check";
import { createRequire } from "node:module";
import { studentTails } from "../src/arrays/student-tails.js";

const cephes = createRequire(import.meta.url)("cephes");

test("studentTails agrees with cephes' incomplete beta function to one part in 1e7, down to 1e-300", () => {
  const logUniform = (from: number, to: number) =>
    fc.integer({ min: 1000 * from, max: 1000 * to }).map((k) => 10 ** (k / 1000));
  fc.assert(
    fc.property(logUniform(-1, 3), logUniform(0, 6), (t, degrees) => {
      const rest = degrees / (degrees + t * t);
      const expected = cephes.incbet(degrees / 2, 0.5, rest);
      const error = Math.abs(studentTails((t * t) / (degrees + t * t), rest, degrees) - expected);
      expect(error).toBeLessThanOrEqual(1e-7 * Math.max(expected, 1e-300));
    }),
    { numRuns: 1000 },
  );
});

test("studentTails is 1 at t = 0, and 0 at an infinite t", () => {
  expect([studentTails(0, 1, 5), studentTails(1, 0, 5)]).toEqual([1, 0]);
});
