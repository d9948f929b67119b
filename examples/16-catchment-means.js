// Which catchment is the driest on a soil moisture map?
//
// `zonalStats` sums up the pixels of a raster that lie in each polygon of a layer.
import { DataFrame, gis, plot } from "tesmo";
import * as synthetic from "./synthetic/index.js";

// The synthetic map is in degrees and the catchments are in UTM. tesmo transforms the outlines, so
// no pixel is resampled.
await synthetic.writeSoilMoistureMap("soil-moisture.tif");
await synthetic.writeCatchments("catchments.gpkg");
const moisture = await gis.RasterReader.open("soil-moisture.tif");
const catchments = await gis.LayersReader.open("catchments.gpkg");

// A pixel counts if its centre is in the catchment and it has a value.
const stats = ["count", "mean", "percentile_10"];
const table = await gis.zonalStats(catchments, moisture, { field: "name", stats });
const ranked = table.sortValues("mean");
ranked.values.forEach(([count, mean, low], i) => {
  const figures = `mean ${mean.toFixed(3)} m³/m³, a tenth below ${low.toFixed(3)}`;
  console.log(`${ranked.index[i].padEnd(5)}  ${figures}, of ${count} pixels`);
});

// `rasterize` goes the other way: it paints each catchment's mean onto the map's own grid.
const means = new DataFrame({ name: table.index, mean: table.column("mean").values });
const joined = await catchments.join("name", means, "name");
const painted = await gis.rasterize(joined, moisture.getParameters(), { field: "mean" });
const { width, values } = await painted.getArray();
const pixels = [...values].flatMap((mean, i) => {
  const { x, y } = painted.pixelToWorld((i % width) + 0.5, Math.floor(i / width) + 0.5);
  return Number.isNaN(mean) ? [] : { lon: x, lat: y, mean };
});

const options = { label: "Mean (m³/m³)", title: "Synthetic soil moisture by catchment" };
await plot.map(new DataFrame(pixels), "mean", options).save("catchment-means.png");
