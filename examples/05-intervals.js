// How sure is a bias, when each day resembles the last?
//
// The usual interval counts every row as news. Errors that persist make it far too narrow.
import { metrics, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// Two runs of one synthetic model differ only by errors that last for days, so their true bias is
// 0.
const intervals = [];
for (let seed = 1; seed <= 40; seed++) {
  const site = synthetic.site({ from: 2020, seed });
  const [a, b] = ["a", "b"].map((name) => synthetic.model(site, { name }).resample("1D").first());

  // What matters for the bias is how long the difference persists.
  const rho = metrics.lag1Autocorrelation(a.sub(b));
  intervals.push(
    { seed, kind: "Rows taken as independent", ...metrics.withAnalyticalCi("bias", a, b) },
    {
      seed,
      kind: "With autocorrelation",
      ...metrics.withAnalyticalCi("bias", a, b, { autocorrelation: rho }),
    },
  );
}

// A 95% interval should hold the truth at about 38 of the 40 sites.
const values = intervals.map((row) => ({
  ...row,
  truth: row.lower <= 0 && 0 <= row.upper ? "holds 0" : "misses 0",
}));
for (const kind of new Set(values.map((row) => row.kind))) {
  const hits = values.filter((row) => row.kind === kind && row.truth === "holds 0");
  console.log(`${kind}: right at ${hits.length} of 40 sites`);
}

await new plot.Chart({
  title: "95% intervals of a bias that is 0",
  width: 520,
  height: 120,
  data: { values },
  mark: { type: "rule", strokeWidth: 3 },
  encoding: {
    row: { field: "kind", header: { labelOrient: "top" } },
    x: {
      field: "seed",
      type: "quantitative",
      title: "Synthetic site",
      axis: { grid: false, tickCount: 8 },
    },
    y: { field: "lower", type: "quantitative", title: "Bias (m³/m³)" },
    y2: { field: "upper" },
    color: { field: "truth", title: null },
  },
}).save("intervals.png");
