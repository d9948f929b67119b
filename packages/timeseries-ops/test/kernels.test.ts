import fc from "fast-check";
import { nearestRows } from "../src/collocation/nearest-rows.js";
import { slide } from "../src/windows/slide.js";
import { timeWindows } from "../src/windows/windows.js";

const instant = fc.integer({ min: -40, max: 40 });
const ascending = (values: number[]) => Float64Array.from(values).sort();
const times = fc.array(instant, { maxLength: 40, size: "max" }).map(ascending);

/** Every fourth instant, but for some that are absent or repeated. */
const mostlyEven = fc
  .array(fc.constantFrom(1, 1, 1, 1, 0, 2), { maxLength: 16, size: "max" })
  .map((counts) => ascending(counts.flatMap((count, i) => Array(count).fill(4 * i - 30))));

test("nearestRows equals a search of all rows, with gaps, repeated times and either kind of tie", () => {
  const reaches = fc.constantFrom(0, 1, 3, Infinity);
  const ties = fc.constantFrom("earlier" as const, "later" as const);
  fc.assert(
    fc.property(fc.oneof(times, mostlyEven), times, reaches, ties, (time, wanted, reach, tie) => {
      const expected = Array.from(wanted, (t) => {
        const distances = Array.from(time, (s) => Math.abs(s - t));
        const least = Math.min(...distances);
        if (least > reach) return -1;
        return time.indexOf(time[tie === "later" ? distances.lastIndexOf(least) : distances.indexOf(least)]);
      });
      expect([...nearestRows(time, wanted, reach, tie)]).toEqual(expected);
    }),
    { numRuns: 2000 },
  );
});

test("a sliding sum equals adding up each window by itself, with NaN skipped and infinities contained", () => {
  const value = fc.oneof({ arbitrary: instant, weight: 8 }, fc.constantFrom(NaN, Infinity));
  const values = fc.array(value, { minLength: 40, maxLength: 40 });
  const edges = fc.constantFrom("closed" as const, "open" as const);
  fc.assert(
    fc.property(times, values, times, fc.nat(12), fc.nat(12), edges, (time, all, centres, before, after, edge) => {
      const column = Float64Array.from(all.slice(0, time.length));
      const inside = (s: number, t: number) => (edge === "open" ? s > t - before : s >= t - before) && s <= t + after;
      const windows = Array.from(centres, (t) => column.filter((v, row) => inside(time[row], t) && !Number.isNaN(v)));
      const { results: sums, counts } = slide("sum", column, timeWindows(time, centres, before, after, edge));
      expect([...counts]).toEqual(windows.map(({ length }) => length));
      expect([...sums]).toEqual(windows.map((window) => window.reduce((a, b) => a + b, 0)));
    }),
  );
});
