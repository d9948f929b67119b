// How large is each record's error, when none of them is the truth?
//
// Three records with independent errors are enough to estimate all three.
import { plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// The data are synthetic, so we know the answer, in m³/m³.
const known = { station: 0.015, model: 0.025, satellite: 0.04 };
const site = synthetic.site({ from: 2014 });
const station = synthetic.probe(site, { error: known.station });
const model = synthetic.model(site, { error: known.model });
const satellite = synthetic.satellite(site, { error: known.satellite });

// The errors come in the units of the reference. Their intervals allow for persistence from day to
// day.
const triples = satellite.collocate([station, model], "1h").dropNa();
const errors = triples.tripleCollocation({
  reference: "station",
  intervals: true,
  autocorrelation: true,
  seed: 1,
});
errors.print();

// `Chart` draws any Vega-Lite specification, here the estimates beside the known errors.
const values = errors.toJSON().map((row) => ({ ...row, known: known[row.dataset] }));
const x = (field) => ({
  field,
  type: "quantitative",
  title: "Standard deviation of the error (m³/m³)",
});
await new plot.Chart({
  title: "Errors of three synthetic records",
  width: 440,
  height: 140,
  data: { values },
  encoding: { y: { field: "dataset", title: null } },
  layer: [
    { mark: "rule", encoding: { x: x("err_std_ci_lower"), x2: { field: "err_std_ci_upper" } } },
    {
      mark: { type: "circle", size: 70 },
      encoding: { x: x("err_std"), color: { datum: "estimate, with 95% interval" } },
    },
    {
      mark: { type: "tick", thickness: 2, size: 22 },
      encoding: { x: x("known"), color: { datum: "known" } },
    },
  ],
}).save("triple-collocation.png");
