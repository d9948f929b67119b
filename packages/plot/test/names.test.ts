import { TimeFrame } from "@tesmo/core-series";
import { plot } from "@tesmo/plot";

test("a column or a title may have the name of a member of every object", async () => {
  const frame = TimeFrame.from({ time: [0, 1000], columns: { constructor: [1, 2], toString: [2, 1] } });
  expect(await plot.timeSeries(frame, { title: "valueOf" }).toSvg()).toMatch(/>constructor[^]*>toString[^]*>valueOf/);
});
