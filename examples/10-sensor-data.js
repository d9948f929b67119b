// How do I clean a logger's raw output?
//
// `ops` has the small steps between a sensor and a record: calibration, range checks and outlier
// tests.
import { concat, metrics, ops, plot, TimeSeries } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// A synthetic logger writes millivolts. Now and then it drops to 0, or a loose contact adds a
// spike.
const site = synthetic.site();
const signal = synthetic
  .probe(site, { gain: 2000, offset: 300, error: 5 })
  .sliceTime("2021-05", "2021-06");
const values = signal.values.map((mV, hour) =>
  hour % 311 === 150 ? 0 : hour % 127 === 60 ? mV + 250 : mV,
);
const raw = TimeSeries.from({ name: "raw", time: signal.time, values });

// Calibrate to m³/m³, and keep what is physically possible.
const calibrated = ops.div(ops.sub(raw, 300), 2000);
const possible = ops.remove(calibrated, { rangeFrom: 0, rangeTo: 0.6 });

// A spike lies far from the median of its neighbours. The rise after rain does not.
const distance = ops.absolute(ops.sub(possible, possible.rolling("5h", { center: true }).median()));
const clean = possible.query(distance.lt(0.05));
console.log(`${raw.size} readings, ${possible.size} possible, ${clean.size} without spikes`);

// Since the data are synthetic, the result can be held against the truth.
for (const [step, series] of Object.entries({ calibrated, clean })) {
  const rmsd = metrics.rmsd(series, site.surface.reindex(series.time));
  console.log(`${step.padEnd(10)}  RMSD ${rmsd.toFixed(4)} m³/m³`);
}

const both = concat({ dfList: [raw, clean.rename("clean")], axis: 1 });
const options = { title: "A synthetic logger", unit: { raw: "mV", clean: "m³/m³" } };
await plot.timeSeries(both, options).save("sensor-data.png");
