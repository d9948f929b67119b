// A synthetic study on disk: three noisy daily views of one signal, each a folder of compressed netCDF 5° cells.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { TimeFrame, io } from "tesmo";
import { seededRandom } from "./random.js";

const DAY = 86_400_000;
const START = Date.UTC(2010, 0, 1);
/** Cells are filled northwards from 60° S, this many to a column. */
const CELLS_HIGH = 24;

const DATASETS = {
  satellite: { offset: 45, gain: 14, noise: 0.6 },
  model: { offset: 0.27, gain: 0.05, noise: 0.3 },
  product: { offset: 0.22, gain: 0.04, noise: 0.5 },
};

/** A yearly cycle, and weather that is forgotten in about ten days. */
function dailySignal({ uniform, normal }, days) {
  const phase = uniform();
  const signal = new Float64Array(days);
  for (let day = 0, weather = 0; day < days; day++) {
    weather = 0.9 * weather + 0.3 * normal();
    signal[day] = Math.sin(2 * Math.PI * (day / 365.25 + phase)) + weather;
  }
  return signal;
}

function placeOf(gpi, pointsPerCell) {
  const side = Math.ceil(Math.sqrt(pointsPerCell));
  const [nth, inCell] = [Math.floor(gpi / pointsPerCell), gpi % pointsPerCell];
  const [column, row] = [Math.floor(nth / CELLS_HIGH), 6 + (nth % CELLS_HIGH)];
  return {
    cell: 36 * column + row,
    lon: -180 + 5 * (column + ((inCell % side) + 0.5) / side),
    lat: -90 + 5 * (row + (Math.floor(inCell / side) + 0.5) / side),
  };
}

/**
 * Writes the folders `satellite`, `model` and `product`, with the variable `sm` and no `grid.nc`, and a study of them.
 * `layouts` gives each folder's layout, as `io.writeNetcdf` names them, and `settings` replaces keys of the study.
 * Returns the study file's path.
 */
export async function writeCellStudy(
  folder,
  { points, days = 365, pointsPerCell = 250, layouts = ["contiguous", "orthogonal", "orthogonal"], settings = {} },
) {
  const random = seededRandom(20100101);
  const time = Float64Array.from({ length: days }, (_, day) => START + day * DAY);
  for (let first = 0; first < points; first += pointsPerCell) {
    const places = Array.from({ length: Math.min(pointsPerCell, points - first) }, (_, i) => ({
      gpi: first + i,
      ...placeOf(first + i, pointsPerCell),
      signal: dailySignal(random, days),
    }));
    const file = `${String(places[0].cell).padStart(4, "0")}.nc`;
    for (const [i, [name, { offset, gain, noise }]] of Object.entries(DATASETS).entries()) {
      const locations = places.map(({ gpi, lon, lat, signal }) => {
        // Products are rarely stored with more digits than float32 has.
        const sm = signal.map((value) => Math.fround(offset + gain * (value + noise * random.normal())));
        return { gpi, lon, lat, data: TimeFrame.from({ time, columns: { sm } }) };
      });
      await io.writeNetcdf(join(folder, name, file), locations, { layout: layouts[i] });
    }
  }
  const study = {
    datasets: Object.fromEntries(Object.keys(DATASETS).map((name) => [name, { path: name, columns: ["sm"] }])),
    spatialRef: "satellite",
    window: "12h",
    scaling: "cdf_match",
    calculators: ["pairwise", "triple"],
    ...settings,
  };
  const path = join(folder, "study.json");
  writeFileSync(path, JSON.stringify(study, null, 2));
  return path;
}
