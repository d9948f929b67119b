import assert from "node:assert/strict";
import { Session } from "node:inspector";

// The debugger hears of every script, whether import or require loads it.
const scripts = [];
const session = new Session();
session.connect();
session.on("Debugger.scriptParsed", ({ params }) => scripts.push(params.url));
session.post("Debugger.enable");

const { TimeFrame, TimeSeries, gis, plot } = await import("tesmo");
TimeFrame.from({ time: [0, 1000], columns: { sm: [1, NaN] } }).dropNa();

process.once("beforeExit", async () => {
  const loaded = (pattern) => scripts.filter((url) => pattern.test(url));
  assert.equal(loaded(/vendor\/danfo\.cjs$/).length, 1, "the debugger missed a script that is always loaded");
  assert.deepEqual(loaded(/node_modules\/.*(tensorflow|mathjs|vega|topojson|gdal3|jsts)/), []);

  assert.deepEqual(loaded(/vendor\/(?!danfo)/), []);

  await plot.timeSeries(TimeSeries.from({ time: [0, 1000], values: [1, 3] })).toSvg();
  assert(loaded(/node_modules\/vega/).length > 0, "the debugger missed Vega, which a drawing loads");

  await gis.transformPoints([15], [47], 4326, 32633);
  assert(loaded(/node_modules\/gdal3/).length > 0, "the debugger missed GDAL, which a change of CRS loads");
});
