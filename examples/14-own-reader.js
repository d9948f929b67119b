// Where does a product work well, if only my own code can read it?
//
// `Validation` matches, scales and scores at many places. All it needs of a dataset is a reader.
import { Grid, PairwiseIntercomparisonMetrics, plot, TimeFrame, Validation } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// A reader is a grid and a `read` method, which may be async. Yours might query a database; this
// one makes synthetic data.
const sites = synthetic.region();
const readerOf = (measure) => ({
  grid: new Grid({ lon: sites.map(({ lon }) => lon), lat: sites.map(({ lat }) => lat) }),
  read(gpi) {
    const { time, values } = measure(sites[gpi]);
    return TimeFrame.from({ time, columns: { sm: values } });
  },
});

// The stations say where to compare, and the overpasses when.
const validation = new Validation({
  datasets: {
    station: { reader: readerOf(synthetic.probe), columns: ["sm"] },
    satellite: {
      reader: readerOf((site) => synthetic.satellite(site, { error: site.error })),
      columns: ["sm"],
    },
  },
  spatialRef: "station",
  temporalRef: "satellite",
  window: "1h",
  calculators: [new PairwiseIntercomparisonMetrics()],
});
const results = await validation.calc();

// There is one record for each place. The product does best in the open south.
const ranked = results.toRecords().sort((a, b) => b.R - a.R);
for (const [rank, { gpi, lat, R }] of Object.entries({ Best: ranked[0], Worst: ranked.at(-1) })) {
  console.log(`${rank}: R = ${R.toFixed(2)} at ${lat.toFixed(1)}° N, in ${sites[gpi].cover}`);
}

const options = { range: [0.6, 1], title: "A synthetic satellite at 24 stations" };
await plot.map(results, "R", options).save("own-reader.png");
