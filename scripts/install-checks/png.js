import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { TimeSeries, plot } from "tesmo";

async function pngTitled(title) {
  await plot.timeSeries(TimeSeries.from({ time: [0, 1000], values: [1, 3] }), { title }).save("chart.png");
  return readFileSync("chart.png");
}

// The same letters take the same room, so the pictures differ only if a font was found and the letters are drawn.
const [first, again, turned] = [await pngTitled("12"), await pngTitled("12"), await pngTitled("21")];
assert.equal(first.toString("latin1", 1, 4), "PNG");
assert(first.equals(again), "one chart gives two pictures");
assert(!first.equals(turned), "the title is not drawn");
