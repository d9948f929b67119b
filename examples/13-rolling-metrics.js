// Did the satellite get worse over time?
//
// One figure for a whole record hides a change. Metrics in a moving window show when it came.
import { metrics, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// The noise of this synthetic satellite triples in July 2020.
const site = synthetic.site({ from: 2018 });
const error = (time) => (time < Date.UTC(2020, 6, 1) ? 0.02 : 0.06);
const pairs = synthetic.satellite(site, { error }).collocate(synthetic.probe(site), "1h").dropNa();

// Yearly figures show that something happened.
for (const year of ["2018", "2019", "2020", "2021"]) {
  const part = pairs.sliceTime(year, year);
  const [x, y] = [part.column("satellite"), part.column("station")];
  console.log(
    `${year}  R ${metrics.pearsonR(x, y).toFixed(2)}  RMSD ${metrics.rmsd(x, y).toFixed(3)} m³/m³`,
  );
}

// The moving window dates it. R also moves with how much the soil varied, so RMSD is the clearer
// sign.
const options = {
  window: "45d",
  minPeriods: 20,
  unit: "m³/m³",
  title: "A synthetic satellite that ages",
};
await plot.rollingMetrics(pairs, options).save("rolling-metrics.png");
