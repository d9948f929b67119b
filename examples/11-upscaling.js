// How do several stations stand for one satellite pixel?
//
// A probe sees a handful of soil, and a pixel many square kilometres. The mean of a network comes
// closer to the pixel.
import { metrics, plot, Upscaling } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// Five synthetic probes share a pixel. Four lie in wetter or drier spots, and one is watered on its
// own schedule.
const pixel = synthetic.site();
const network = Upscaling.temporalMatch([
  synthetic.probe(pixel, { name: "valley", offset: 0.05, gain: 1.05 }),
  synthetic.probe(pixel, { name: "meadow", offset: 0.04, gain: 0.9 }),
  synthetic.probe(pixel, { name: "slope", offset: -0.04, gain: 1.1 }),
  synthetic.probe(pixel, { name: "ridge", offset: -0.04, gain: 0.9 }),
  synthetic.probe(synthetic.site({ seed: 7 }), { name: "garden", offset: 0.12, gain: 0.8 }),
]);

// The test of temporal stability keeps the stations that follow the mean of all.
const stable = Upscaling.tstabilityFilter(network, { rMin: 0.9 });
console.log(`Kept: ${stable.columns.join(", ")}`);

// Their mean is nearer to the pixel's true value than any one station.
const all = network.addColumn("upscaled", Upscaling.upscale(stable));
for (const name of all.columns) {
  const rmsd = metrics.rmsd(all.column(name), pixel.surface);
  console.log(`${name.padEnd(8)}  RMSD ${rmsd.toFixed(3)} m³/m³`);
}

const summer = all.sliceTime("2020-05", "2020-08").resample("1D").mean();
const options = {
  title: "Five synthetic stations in one pixel",
  label: "Soil moisture",
  unit: "m³/m³",
};
const chart = plot.timeSeries(summer, options);

// A chart's `spec` is plain Vega-Lite, and yours to change. Here the mean gets black.
chart.spec.config.range.category[summer.columns.indexOf("upscaled")] = "black";
await chart.save("upscaling.png");
