import { DAY, HOUR, MINUTE, Random } from "@tesmo/core-series";

const START = Date.UTC(2018, 0, 1);
const STEP = 6 * HOUR;
const STEPS = 2 * 365 * 4;

/** The standard deviations of the random errors, in m³/m³. The satellite's depends on the vegetation. */
export const STATION_ERROR = 0.02;
export const MODEL_ERROR = 0.03;
export const LAND_COVERS = [
  { code: 130, name: "Grassland", satelliteError: 0.03 },
  { code: 10, name: "Cropland", satelliteError: 0.04 },
  { code: 70, name: "Forest", satelliteError: 0.05 },
];

/** The satellite reports percent of saturation, and the model kg/m² in its top 10 cm. */
const SATURATION = 0.55;
const KILOGRAMS_IN_LAYER = 100;

export const STEP_TIMES = Float64Array.from({ length: STEPS }, (_, step) => START + step * STEP);

/** Soil that wets at random showers and dries towards a seasonal level, in m³/m³. */
function trueSoilMoisture(random: Random): Float64Array {
  const [rain, amount] = [random.uniform(STEPS), random.uniform(STEPS)];
  let excess = 0;
  return STEP_TIMES.map((instant, step) => {
    excess = 0.975 * excess + (rain[step] < 0.035 ? amount[step] * 0.6 * (0.22 - excess) : 0);
    return 0.2 + 0.06 * Math.cos((2 * Math.PI * (instant - START - 30 * DAY)) / (365 * DAY)) + excess;
  });
}

/** Three synthetic records of one place, which see the same truth through independent errors. */
export function syntheticSite(site: number) {
  const random = new Random("example", site);
  const truth = trueSoilMoisture(random);
  const observe = (error: number): Float64Array =>
    random.normal(STEPS).map((noise, step) => truth[step] + error * noise);
  const landCover = LAND_COVERS[site % LAND_COVERS.length];

  const [passes, delays, faults] = [random.uniform(STEPS), random.uniform(STEPS), random.uniform(STEPS)];
  const overpasses = [...STEP_TIMES.keys()].filter((step) => step % 2 === 1 && passes[step] < 0.55);
  const seen = observe(landCover.satelliteError);
  const isFaulty = (step: number): boolean => faults[step] < 0.03;
  return {
    landCover,
    station: observe(STATION_ERROR),
    model: observe(MODEL_ERROR).map((value) => Math.round(100 * KILOGRAMS_IN_LAYER * (value + 0.03)) / 100),
    satellite: {
      time: overpasses.map((step) => STEP_TIMES[step] + Math.round(80 * delays[step] - 40) * MINUTE),
      columns: {
        sm: overpasses.map((step) => (isFaulty(step) ? 0 : Math.round((1000 * seen[step]) / SATURATION) / 10)),
        flag: overpasses.map((step) => Number(isFaulty(step))),
      },
    },
  };
}
