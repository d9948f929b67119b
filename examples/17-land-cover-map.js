// How do I group results by a land cover map, and open them in a GIS?
//
// `sampleRaster` looks up each station on a map, and `resultsToLayers` makes points of the results.
import { DataFrame, gis, metrics, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// Score a synthetic satellite at 24 stations.
const scores = synthetic.region().map((site) => {
  const satellite = synthetic.satellite(site, { error: site.error });
  const pairs = satellite.collocate(synthetic.probe(site), "1h").dropNa();
  const R = metrics.pearsonR(pairs.column("satellite"), pairs.column("station"));
  return { name: site.name, lon: site.lon, lat: site.lat, R };
});

// The map holds a code for each class. A station gets that of the pixel that it stands in.
await synthetic.writeLandCoverMap("land-cover.tif");
const map = await gis.RasterReader.open("land-cover.tif");
const [lon, lat] = [scores.map((row) => row.lon), scores.map((row) => row.lat)];
const codes = await gis.sampleRaster(map, lon, lat, { crs: 4326 });
const legend = { 1: "grassland", 2: "cropland", 3: "forest" };
const results = new DataFrame(scores.map((row, i) => ({ ...row, cover: legend[codes[i]] })));
for (const [cover, R] of results.groupby(["cover"]).col(["R"]).mean().values) {
  console.log(`${cover.padEnd(9)}  mean R ${R.toFixed(2)}`);
}

// The GeoPackage has a point for each station, with its name, score and land cover as fields.
const points = await gis.resultsToLayers(results);
await points.save("results.gpkg", { overwrite: true });
console.log(`results.gpkg has ${points.getFeaturesCount()} points.`);

const options = { by: "cover", width: 440, title: "A synthetic satellite by mapped land cover" };
await plot.boxPlot(results, "R", options).save("land-cover-map.png");
