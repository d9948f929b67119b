// Which dekads of the growing season were short of rain?
//
// Crop bulletins count in dekads: days 1 to 10, 11 to 20, and the rest of the month.
import { dekad, grouping, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// Sum a season of synthetic hourly rain by dekad. Each sum is dated by its dekad's last day.
const { rain } = synthetic.site();
const sums = grouping.groupByDayBin(rain.sliceTime("2021-04", "2021-09")).sum().column("rain");

// Say that the crop needs 10 mm in each.
const values = sums.values.map((mm, i) => {
  const end = new Date(sums.time[i]);
  const month = end.toLocaleString("en", { month: "short", timeZone: "UTC" });
  return {
    name: `${month} ${"I".repeat(dekad.day2dekad(end.getUTCDate()))}`,
    mm,
    supply: mm < 10 ? "under 10 mm" : "enough",
  };
});
const short = values.filter(({ supply }) => supply !== "enough");
console.log(`${short.length} of ${values.length} dekads were short of rain:`);
for (const { name, mm } of short) console.log(`  ${name}: ${mm.toFixed(1)} mm`);

await new plot.Chart({
  title: "Synthetic rain by dekad, 2021",
  width: 560,
  height: 200,
  data: { values },
  encoding: {
    x: { field: "name", sort: null, title: "Month and dekad", axis: { labelAngle: -45 } },
    y: { field: "mm", type: "quantitative", title: "Rain (mm)" },
    color: { field: "supply", title: null },
  },
  layer: [{ mark: { type: "bar", width: 3 } }, { mark: { type: "circle", size: 80, opacity: 1 } }],
}).save("dekads.png");
