// Synthetic records of a site. Their errors are independent of each other, and `error` is a standard deviation in m³/m³.
import { TimeSeries } from "tesmo";
import { random } from "./random.js";
import { DAY, DRY, HOUR, SATURATED } from "./site.js";

/** Hourly, in m³/m³. It reads `gain` times the truth plus `offset`. Probes of different names have different errors. */
export function probe(
  { seed, surface },
  { name = "station", error = 0.004, gain = 1, offset = 0 } = {},
) {
  const { normal } = random("probe", name, seed);
  const values = surface.toFloat64Array().map((truth) => gain * truth + offset + error * normal());
  return TimeSeries.from({ name, time: surface.time, values });
}

/** Every three hours, in m³/m³. It is too wet and too flat, and its errors last for days. */
export function model({ seed, surface }, { name = "model", error = 0.02 } = {}) {
  const { normal } = random("model", name, seed);
  const memory = 0.975;
  const isOutput = (_, hour) => hour % 3 === 0;
  let drift = normal();
  const values = surface.values.filter(isOutput).map((truth) => {
    drift = memory * drift + Math.sqrt(1 - memory ** 2) * normal();
    return 0.09 + 0.8 * (truth + error * drift);
  });
  return TimeSeries.from({ name, time: surface.time.filter(isOutput), values });
}

/**
 * Overpasses near 09:30 and 21:30 UTC, of which about half miss the site, and none from 10 January to 9 February, when
 * snow hides the soil.
 *
 * @param options.error A number, or a function of the time in epoch milliseconds.
 * @param options.relative Gives the degree of saturation from 0 to 1, through a curved response, in place of m³/m³.
 */
export function satellite(
  { seed, surface },
  { name = "satellite", error = 0.03, relative = false } = {},
) {
  const { uniform, normal } = random("satellite", name, seed);
  const truth = surface.toFloat64Array();
  const time = [];
  const values = [];
  for (let hour = 9; hour < truth.length; hour += 12) {
    const overpass = surface.time[hour] + Math.floor(60 * uniform()) * (HOUR / 60);
    const day = (overpass - Date.UTC(new Date(overpass).getUTCFullYear(), 0, 1)) / DAY;
    if (uniform() < 0.5 || (day >= 9 && day < 40)) continue;
    const seen = truth[hour] + (typeof error === "function" ? error(overpass) : error) * normal();
    const saturation = Math.min(1, Math.max(0, (seen - DRY) / (SATURATED - DRY)));
    time.push(overpass);
    values.push(relative ? saturation ** 1.8 : seen);
  }
  return TimeSeries.from({ name, time, values });
}
