import fc from "fast-check";
import { TimeFrame, plot } from "tesmo";
import { BREAK, rowsToDraw } from "../src/thinning.js";
import { DAY, START, drawn, filled, frameOf } from "./drawn.js";

const runLengths = async (chart) => (await drawn(chart)).marks("line")[0].runs.map((run) => run.length);

test("a line breaks at a missing value", async () => {
  expect(await runLengths(plot.timeSeries(frameOf({ a: [1, 2, NaN, 3, 4, 5] })))).toEqual([2, 3]);
});

test("a line breaks at absent rows, unless maxGap allows them", async () => {
  const time = [0, 1, 2, 3, 9, 10, 11].map((day) => START + day * DAY);
  const frame = TimeFrame.from({ time, columns: { a: [1, 2, 3, 4, 5, 6, 7] } });
  expect(await runLengths(plot.timeSeries(frame))).toEqual([4, 3]);
  expect(await runLengths(plot.timeSeries(frame, { maxGap: "7d" }))).toEqual([7]);
});

test("a value between two gaps is a dot", async () => {
  const { marks } = await drawn(plot.timeSeries(frameOf({ a: [1, 2, NaN, 3, NaN, 4, 5] }), { width: 600 }));
  expect(marks("symbol").map(({ x }) => x)).toEqual([300]);
});

test("a million rows are thinned and keep their two spikes", async () => {
  const a = filled(1e6, (row) => (row === 250_001 ? 10 : row === 750_001 ? -10 : Math.sin(row)));
  const points = (await drawn(plot.timeSeries(frameOf({ a }, 60_000), { width: 400, height: 200 })))
    .marks("line")[0]
    .runs.flat();
  expect(points.length).toBeLessThanOrEqual(802);
  expect(points).toContainEqual([100, 0]);
  expect(points).toContainEqual([300, 200]);
});

test("columns of different units get a panel each, titled with the unit", async () => {
  const { texts } = await drawn(plot.timeSeries(frameOf({ a: [1, 2], b: [3, 4] }), { unit: { a: "mm", b: "K" } }));
  expect(texts).toEqual(expect.arrayContaining(["a (mm)", "b (K)"]));
});

test("rowsToDraw gives few finite rows in order, with both extremes, and never begins or ends in a break", () => {
  const row = fc.tuple(fc.nat(50), fc.oneof(fc.integer(), fc.constantFrom(NaN, Infinity)));
  fc.assert(
    fc.property(fc.array(row, { maxLength: 200, size: "max" }), fc.integer({ min: 1, max: 40 }), (rows, pixels) => {
      let now = 0;
      const time = Float64Array.from(rows, ([step]) => (now += step));
      const values = Float64Array.from(rows, ([, value]) => value);
      const chosen = rowsToDraw(time, values, pixels);
      const kept = chosen.filter((row) => row !== BREAK);
      const [shown, finite] = [kept.map((row) => values[row]), values.filter(Number.isFinite)];
      expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
      expect([Math.min(...shown), Math.max(...shown)]).toEqual([Math.min(...finite), Math.max(...finite)]);
      expect(kept.length).toBeLessThanOrEqual(2 * pixels + 2);
      expect([chosen[0], chosen.at(-1)]).not.toContain(BREAK);
    }),
  );
});
