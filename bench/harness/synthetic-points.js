// Synthetic soil moisture: at each point, three noisy views of one signal, each on its own times.
import { MemoryReader, TimeFrame } from "tesmo";
import { readArray, writeArray } from "./arrays.js";
import { seededRandom } from "./random.js";

const HOUR = 3_600_000;
const START = Date.UTC(2010, 0, 1);
const HOURS = 3652 * 24;

const every = (step) => Array.from({ length: HOURS / step }, (_, i) => START + i * step * HOUR);

/** About 4,000 times, in whole seconds, from 2 to 42 hours apart. */
function overpasses({ uniform }) {
  const times = [];
  for (let hour = 24 * uniform(); hour < HOURS; hour += 2 + 40 * uniform()) {
    times.push(START + 1000 * Math.floor(3600 * hour));
  }
  return times;
}

const DATASETS = {
  satellite: { times: overpasses, offset: 45, gain: 14, noise: 0.6 },
  model: { times: () => every(6), offset: 0.27, gain: 0.05, noise: 0.3 },
  product: { times: () => every(24), offset: 0.22, gain: 0.04, noise: 0.5 },
};

/** A value an hour: a yearly cycle, and weather that is forgotten in about ten days. */
function hourlySignal({ uniform, normal }) {
  const phase = uniform();
  let weather = 0;
  return Float64Array.from({ length: HOURS }, (_, hour) => {
    weather = 0.996 * weather + 0.06 * normal();
    return Math.sin(2 * Math.PI * (hour / (365.25 * 24) + phase)) + weather;
  });
}

export function writePoints(folder, count) {
  const random = seededRandom(20100101);
  const gpis = Array.from({ length: count }, (_, gpi) => gpi);
  const lons = gpis.map((gpi) => 10 + 0.25 * (gpi % 8));
  const lats = gpis.map((gpi) => 45 + 0.25 * Math.floor(gpi / 8));
  writeArray(folder, "lon", lons);
  writeArray(folder, "lat", lats);
  for (const gpi of gpis) {
    const signal = hourlySignal(random);
    for (const [name, { times, offset, gain, noise }] of Object.entries(DATASETS)) {
      const time = times(random);
      const values = time.map(
        (t) => offset + gain * (signal[Math.floor((t - START) / HOUR)] + noise * random.normal()),
      );
      writeArray(folder, `${name}-${gpi}-time`, time);
      writeArray(folder, `${name}-${gpi}-sm`, values);
    }
  }
}

/** New frames and readers of the first `count` points, as `Validation` takes them. */
export function readDatasets(folder, count) {
  const lats = readArray(folder, "lat");
  const datasetOf = (name) => {
    const points = Array.from(readArray(folder, "lon").subarray(0, count), (lon, gpi) => {
      const [time, sm] = ["time", "sm"].map((array) => readArray(folder, `${name}-${gpi}-${array}`));
      return { gpi, lon, lat: lats[gpi], data: TimeFrame.from({ time, columns: { sm } }) };
    });
    return { reader: new MemoryReader(points), columns: ["sm"] };
  };
  return Object.fromEntries(Object.keys(DATASETS).map((name) => [name, datasetOf(name)]));
}
