// How do I compare records that were not measured at the same times?
//
// Metrics need pairs. Collocation gives each satellite overpass the nearest reading of a station.
import { plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// The synthetic station logs every three hours, and the satellite passes when its orbit allows.
const site = synthetic.site();
const station = synthetic.probe(site).resample("3h").first();
const satellite = synthetic.satellite(site);
console.log(`${station.size} station readings, ${satellite.size} overpasses`);

// Start from the sparser record, so that no value counts twice. The window reaches both ways.
for (const window of ["10min", "30min", "1h"]) {
  const matched = satellite.collocate(station, window).dropNa();
  console.log(`Within ${window}: ${matched.time.length} pairs`);
}

// An hour finds a partner for every overpass, and soil changes little in that time.
const pairs = satellite.collocate(station, "1h").dropNa();
pairs.metrics({ reference: "station", metrics: ["R", "BIAS", "urmsd"] }).print();

const chart = plot.scatter(pairs, {
  x: "station",
  y: "satellite",
  unit: "m³/m³",
  title: "Synthetic soil moisture",
});
await chart.save("collocation.png");
