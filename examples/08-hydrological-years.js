// Was that water year dry, or was the gauge broken?
//
// A sum over missing days looks like a drought. Count the gaps beside every total.
import { concat, hydro, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// This synthetic gauge saw a drought in 2017, and was out of order for five months from November
// 2019.
const daily = synthetic.site({ from: 2014, drought: 2017 }).rain.resample("1D").sum();
const gauge = concat({
  dfList: [daily.sliceTime(null, "2019-10"), daily.sliceTime("2020-04", null)],
  axis: 0,
});

// A water year begins on 1 October. `isNull` counts its days without a value.
const years = hydro.createAnnualStatistics(gauge, "2014-10-01", null);
const values = years.map(({ year, stat, isNull }) => ({
  year: `${year}/${(year + 1) % 100}`,
  mm: Math.round(stat),
  record: isNull > 0 ? `${isNull} days missing` : "complete",
}));
for (const { year, mm, record } of values)
  console.log(`${year}  ${String(mm).padStart(4)} mm  ${record}`);

// Only complete years can be ranked.
const [driest] = values.filter(({ record }) => record === "complete").sort((a, b) => a.mm - b.mm);
console.log(`The driest complete year is ${driest.year}.`);

await new plot.Chart({
  title: "Synthetic rain by water year",
  width: 480,
  height: 200,
  data: { values },
  mark: "bar",
  encoding: {
    x: { field: "year", title: "October to September", axis: { labelAngle: 0 } },
    y: { field: "mm", type: "quantitative", title: "Rain (mm)" },
    color: { field: "record", title: null, sort: "descending" },
  },
}).save("hydrological-years.png");
