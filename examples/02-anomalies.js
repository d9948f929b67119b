// Which year was unusually dry?
//
// Every summer is dry. An anomaly says how far a day lies from what is normal for its time of year.
import { plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// Twelve synthetic years of daily soil moisture hide one drought.
const site = synthetic.site({ from: 2010, to: 2021, drought: 2020 });
const daily = synthetic.probe(site, { name: "Soil moisture" }).resample("1D").mean();

// The climatology is the normal of each day of the year. Count leap days alike in both steps.
const clim = daily.climatology({ respectLeapYears: true });
const anomaly = daily.anomaly({ climatology: clim, respectLeapYears: true });

// The mean anomaly of each year gives the drought away.
const yearly = anomaly.resample("YS").mean();
const driest = new Date(yearly.time[yearly.argMin()]).getUTCFullYear();
console.log(`${driest} was the driest year, ${(-yearly.min()).toFixed(3)} m³/m³ below normal.`);
const days = anomaly.sliceTime(`${driest}`, `${driest}`);
console.log(`${days.query(days.lt(0)).size} of its ${days.size} days were drier than normal.`);

const title = "A drought in synthetic soil moisture";
await plot
  .plotClimAnom(daily.sliceTime("2019", "2021"), { clim, unit: "m³/m³", height: 240, title })
  .save("anomalies.png");
