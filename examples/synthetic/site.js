import { TimeSeries } from "tesmo";
import { random } from "./random.js";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** Volumetric soil moisture, in m³/m³, of the driest and of saturated soil. */
export const DRY = 0.08;
export const SATURATED = 0.46;

/** 1 in mid-July and 0 in mid-January. */
const summer = (time) => 0.5 - 0.5 * Math.cos((2 * Math.PI * (time / DAY - 14)) / 365.2425);

/** Millimetres in each hour. A wet day has one shower of four hours, and makes the next more likely to be wet. */
function showers(time, seed, drought) {
  const { uniform } = random("rain", seed);
  const rain = new Float64Array(time.length);
  let wet = false;
  for (let midnight = 0; midnight < time.length; midnight += 24) {
    const inDrought = new Date(time[midnight]).getUTCFullYear() === drought;
    const chance = (wet ? 0.5 : 0.25 - 0.1 * summer(time[midnight])) * (inDrought ? 0.45 : 1);
    wet = uniform() < chance;
    if (!wet) continue;
    const start = midnight + Math.floor(20 * uniform());
    rain.fill((-7 * Math.log(uniform())) / 4, start, start + 4);
  }
  return rain;
}

/**
 * The synthetic truth at a temperate site, hour by hour: `rain` in mm, and `surface` and `rootZone` soil moisture in
 * m³/m³. Rain fills the surface layer, which dries down faster in summer, and which the root zone follows slowly.
 *
 * @param options.from The first year. Default 2019.
 * @param options.to The last year. Default 2021.
 * @param options.drought A year with far fewer wet days. Default: none.
 * @param options.seed Another seed gives other weather. Default 1.
 */
export function site({ from = 2019, to = 2021, drought, seed = 1 } = {}) {
  const start = Date.UTC(from, 0, 1);
  const time = Float64Array.from(
    { length: (Date.UTC(to + 1, 0, 1) - start) / HOUR },
    (_, i) => start + i * HOUR,
  );
  const rain = showers(time, seed, drought);
  const surface = new Float64Array(time.length);
  const rootZone = new Float64Array(time.length);
  let top = 0.32;
  let deep = 0.31;
  for (let i = 0; i < time.length; i++) {
    const dryingDays = 24 - 17 * summer(time[i]);
    top += (SATURATED - top) * (1 - Math.exp(-rain[i] / 22)) - (top - DRY) / (24 * dryingDays);
    deep += (top - deep) / (24 * 15);
    surface[i] = top;
    rootZone[i] = 0.1 + 0.7 * deep;
  }
  const series = (name, values) => TimeSeries.from({ name, time, values });
  return {
    seed,
    rain: series("rain", rain),
    surface: series("surface", surface),
    rootZone: series("root zone", rootZone),
  };
}
