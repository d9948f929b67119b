// Does land cover matter, and can a study file tell me?
//
// A study file describes a whole validation without code. `tesmo validate` runs it, and so does
// `runStudy`.
import { writeFile } from "node:fs/promises";
import { concat, DataFrame, io, plot, runStudy } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// Write synthetic data as it often arrives: a list of stations, and tables with a column for each.
const sites = synthetic.region();
const tableOf = (measure) => concat({ dfList: sites.map(measure), axis: 1 });
const probes = tableOf((site) => synthetic.probe(site, { name: site.name }));
const overpasses = tableOf((site) =>
  synthetic.satellite(site, { name: site.name, error: site.error }),
);
const list = sites.map(({ name, lon, lat, cover }) => ({ name, lon, lat, cover }));
await io.toCsv(new DataFrame(list), "land-cover/sites.csv");
await io.toParquet(probes, "land-cover/probes.parquet");
await io.toParquet(overpasses, "land-cover/overpasses.parquet");

// The study names the data and how to match them. Its paths are relative to the file.
const study = `
datasets:
  station: { path: probes.parquet, stations: sites.csv, unit: m³/m³ }
  satellite: { path: overpasses.parquet, stations: sites.csv, unit: m³/m³ }
temporalRef: satellite
window: 1h
`;
await writeFile("land-cover/study.yaml", study);
const results = await runStudy("land-cover/study.yaml", { out: "land-cover/results", force: true });
console.log(`${results.pointsWithResult} stations have a result.`);

// The list's further columns come along as metadata. The denser the vegetation, the larger the
// error.
const table = results.toDataFrame("pairwise");
for (const cover of table.column("cover").unique().values) {
  const urmsd = table.query(table.column("cover").eq(cover)).column("urmsd").median();
  console.log(`${cover.padEnd(9)}  median ubRMSD ${urmsd.toFixed(3)} m³/m³`);
}

const options = {
  by: "cover",
  width: 440,
  unit: "m³/m³",
  title: "A synthetic satellite by land cover",
};
await plot.boxPlot(results, "urmsd", options).save("study-file.png");
