// How do I bring a satellite into the units of a station?
//
// CDF matching gives one record the distribution of another, which also straightens a curved
// response.
import { metrics, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// The synthetic satellite reports saturation from 0 to 1, and the station m³/m³.
const site = synthetic.site();
const satellite = synthetic.satellite(site, { relative: true, error: 0.015 });
const pairs = satellite.collocate(synthetic.probe(site), "1h").dropNa();

// Scale the satellite to the station, in two linear ways and by CDF matching, and see what
// difference is left.
const referenceIndex = pairs.columns.indexOf("station");
for (const method of ["min_max", "mean_std", "cdf_match"]) {
  const scaled = pairs.scale({ method, referenceIndex });
  const rmsd = metrics.rmsd(scaled.column("satellite"), scaled.column("station"));
  console.log(`${method.padEnd(9)}  RMSD ${rmsd.toFixed(4)} m³/m³`);
}

// After matching, the two distributions lie on each other.
const matched = pairs.scale({ method: "cdf_match", referenceIndex });
const unit = { satellite: "saturation", station: "m³/m³" };
await plot
  .cdfs(pairs, { matched, unit, label: "Soil moisture", title: "Synthetic soil moisture" })
  .save("cdf-matching.png");
