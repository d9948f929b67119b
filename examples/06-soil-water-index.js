// What does the surface tell about the root zone?
//
// A satellite sees the top few centimetres. The soil water index smooths and delays that signal, as
// deeper soil does.
import { concat, metrics, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// The synthetic root zone follows the surface with a delay of 15 days.
const site = synthetic.site();
const satellite = synthetic.satellite(site);
const rootZone = satellite.collocate(site.rootZone, "1h").column("root zone");
console.log(`Unfiltered:  R = ${metrics.pearsonR(satellite, rootZone).toFixed(3)}`);

// The filter has one parameter, its characteristic time in days. Try a few, and keep the best.
const trials = [2, 5, 10, 15, 25, 40].map((ctime) => {
  const index = satellite.expFilter({ ctime });
  return { ctime, index, r: metrics.pearsonR(index, rootZone) };
});
for (const { ctime, r } of trials) console.log(`${ctime} days:`.padEnd(12), `R = ${r.toFixed(3)}`);
const [best] = trials.toSorted((a, b) => b.r - a.r);
console.log(`${best.ctime} days fit best.`);

// The index has the root zone's shape, and scaling gives it the same range.
const swi = best.index.cdfMatch(rootZone).rename("soil water index");
const frame = concat({ dfList: [satellite, rootZone, swi], axis: 1 });
const options = {
  title: "Synthetic surface and root zone",
  label: "Soil moisture",
  unit: "m³/m³",
  maxGap: "10d",
};
await plot.timeSeries(frame.sliceTime("2020-02", "2020-12"), options).save("soil-water-index.png");
