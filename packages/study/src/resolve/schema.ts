import { AGGREGATE_METHODS, STAMPS } from "@tesmo/timeseries-ops";
import { OFFSET_UNITS, SCALING_METHODS } from "@tesmo/validation";
import { FORMAT_NAMES, keysOfFormat } from "../datasets/formats.js";
import { CALCULATORS } from "../definition/calculators.js";
import { NAME_GROUPS } from "../definition/order.js";
import {
  type Shape,
  about,
  byName,
  duration,
  either,
  flag,
  integer,
  keys,
  list,
  names,
  nothing,
  number,
  pair,
  text,
  word,
} from "../definition/shape.js";

/** The newest format of study file. */
export const STUDY_VERSION = 1;

const date = either(text, integer(), nothing);
const tests = list(text);
const longitude = number({ minimum: -180, maximum: 180 });
const latitude = number({ minimum: -90, maximum: 90 });
const oneOrMore = (shape: Shape): Shape => either(shape, list(shape, { minItems: 1 }));

const timeOffset = keys(
  {
    fields: about("The columns that add to the time.", oneOrMore(text)),
    timeUnits: about("Their unit, or one for each. Default s.", oneOrMore(word(OFFSET_UNITS))),
    baseTimeField: about("A column to start from, in place of the row's time.", text),
    baseTimeReference: about("The date from which that column counts. Default: it holds epoch milliseconds.", text),
    baseTimeUnits: about("Its unit then. Default D.", word(OFFSET_UNITS)),
  },
  { minProperties: 1 },
);

const upscale = keys({
  upscalingMethod: word(["average"]),
  hours: about("The half width within which the points are matched. Default 6.", number({ minimum: 0 })),
  dropMissing: about("Only the times at which every point has a value.", flag),
  temporalStability: about("Leaves out the points that do not follow the mean.", flag),
  rMin: about("Their least correlation with the mean. Default 0.6.", number()),
  seeMax: about("Their greatest standard error of estimate. Default 0.05.", number({ minimum: 0 })),
  minN: about("With fewer points, none is left out. Default 4.", integer({ minimum: 0 })),
});

/** What datasets and masks share. */
const source = {
  path: about("A file, folder or zip, relative to the study file.", text),
  format: about("Overrides the detection.", word(FORMAT_NAMES)),
  columns: about("The columns to validate. Needed only if the data has several.", names),
  maxDist: about("How far the nearest point may be, in metres.", number({ minimum: 0 })),
  gridsCompatible: about("It has the spatial reference's gpis, and is read by them.", flag),
  matchBy: about("Finds the nearest point (the default), or the station of the same name.", word(["position", "name"])),
  keep: about('Tests that a row must all pass: "flag == 0", "bits & 1 == 0" or "ssf in [0, 1]".', tests),
  timeOffset: about("Takes the rows' true times from columns.", timeOffset),
  factor: about("The columns become value · factor + offset.", number()),
  offset: about("The columns become value · factor + offset.", number()),
  unit: about("Labels the report. Default: the file's.", text),
  ...Object.fromEntries(FORMAT_NAMES.flatMap((name) => Object.entries(keysOfFormat(name)))),
};

const length = about("day, dekad, month, year, or a duration such as 1h or 24h.", text);

const covers = keys(
  {
    length,
    stamp: about("Where a row's time lies in its period. Default start.", word(STAMPS)),
    zone: about("The IANA zone or fixed offset of calendar periods. Default: the data's.", text),
  },
  { required: ["length"] },
);

const dataset = keys(
  {
    ...source,
    upscale: about("Averages its points for the reference point nearest to them.", either(flag, upscale)),
    covers: about(
      "What each value stands for: instant, bounds, day, dekad, month, year or a duration.",
      either(text, covers),
    ),
    aggregate: about(
      "How it is brought onto the periods. Default: as cell_methods says, or else mean.",
      word(AGGREGATE_METHODS),
    ),
  },
  { required: ["path"] },
);

const mask = keys(
  {
    ...source,
    drop: about("A time is dropped where any of these tests holds.", list(text, { minItems: 1 })),
    window: about("Default: the study's, or half the mask's time step if that is longer.", duration),
  },
  { required: ["path", "drop"] },
);

const anomalies = keys(
  {
    method: word(["moving", "climatology"]),
    windowSize: about("moving: the full width. Default 35d.", duration),
    minObs: about("moving: a window with fewer values gives none. Default 1.", integer({ minimum: 0 })),
    baseline: about(
      "climatology: [from, to], the period that it is made from, or common for the time that all records have.",
      either(pair(date), word(["common"])),
    ),
    outputFreq: about("climatology: whether it has a value a day or a month. Default day.", word(["day", "month"])),
    movingAvgOrig: about("climatology: the width of the series' moving average. Default 5d.", duration),
    movingAvgClim: about(
      "climatology: the width of the moving average that smooths the climatology itself. Default 35 days or 3 months.",
      number({ minimum: 0 }),
    ),
    minObsOrig: integer({ minimum: 0 }),
    minObsClim: integer({ minimum: 0 }),
    fillna: flag,
    median: flag,
    wraparound: flag,
    respectLeapYears: flag,
    interpolateLeapday: flag,
    fill: number(),
  },
  { required: ["method"] },
);

const subset = either(
  word(["seasons", "months", "years"]),
  byName(either(list(integer({ minimum: 1, maximum: 12 }), { minItems: 1 }), keys({ from: date, to: date })), {
    minProperties: 1,
  }),
);

const scaling = keys(
  {
    method: word(SCALING_METHODS),
    nbins: about("cdf_match: the number of equal bins. Default 100.", integer({ minimum: 1 })),
    percentiles: about("The levels of the knots, in place of nbins.", list(number({ minimum: 0, maximum: 100 }))),
    minobs: about("cdf_match: the fewest values in a bin. Default 20.", either(number({ minimum: 0 }), nothing)),
    linearEdgeScaling: about("cdf_match: fits the end knots by regression. Default true.", flag),
    combineInvalid: about("Without effect here, since matched rows are complete.", flag),
    minVal: about("The least result of a CDF match.", number()),
    maxVal: about("The greatest result of a CDF match.", number()),
    store: about("cdf_match: a folder of knots, which are applied where it has them and else added.", text),
    fit: about("With store: false only applies its knots, and fits and writes none. Default true.", flag),
  },
  { required: ["method"] },
);

const map = {
  path: about("A raster or vector file, relative to the study file.", text),
  layer: about("A layer's name, or its position from 0. Default the first.", either(text, integer({ minimum: 0 }))),
};

const metadata = keys(
  {
    ...map,
    band: about("Raster: a band's name, or its number from 1. Default 1.", either(text, integer({ minimum: 1 }))),
    field: about("Polygons: the field whose value a point gets.", text),
  },
  { required: ["path"] },
);

const calculatorsWithOptions = Object.entries(CALCULATORS).map(
  ([name, { description, options }]) => [name, about(description, either(keys(options), nothing))] as const,
);
const calculator = either(
  word(Object.keys(CALCULATORS)),
  keys(Object.fromEntries(calculatorsWithOptions), { minProperties: 1, maxProperties: 1 }),
);

export const STUDY_SHAPE = keys(
  {
    $schema: about("Where an editor finds this schema.", text),
    version: about("The format's version. Default 1.", integer({ minimum: 1, maximum: STUDY_VERSION })),
    datasets: about("Two or more, by name.", byName(dataset, { minProperties: 2 })),
    spatialRef: about("The dataset whose points are validated. Default the first.", text),
    temporalRef: about(
      "The dataset onto whose times the others are matched; best the sparsest. Default spatialRef.",
      text,
    ),
    scalingRef: about("The dataset into whose units the others are scaled. Default spatialRef.", text),
    window: about("The half width of the matching window, such as 2h; a number is days. Default 1h.", duration),
    period: about("[from, to] in UTC, both included: [2017, 2017-06] runs to the end of June.", pair(date)),
    resample: about(
      "Brings every dataset onto these periods: day, dekad, month, year or a duration.",
      either(
        text,
        keys(
          { length, zone: about("The IANA zone or fixed offset of calendar periods. Default UTC.", text) },
          { required: ["length"] },
        ),
      ),
    ),
    minCoverage: about(
      "The least share of a period that an aggregated dataset must cover. Default 0.5, and 1 for a sum.",
      number({ minimum: 0, maximum: 1 }),
    ),
    matching: about("Whether all combinations share their times. Default combined.", word(["combined", "pairwise"])),
    onlyWithReference: about("Only the combinations that include spatialRef.", flag),
    scaling: about(
      "How the others are brought into scalingRef's units.",
      either(word([...SCALING_METHODS, "none"]), scaling),
    ),
    calculators: about("Default: pairwise, and triple from three datasets.", list(calculator, { minItems: 1 })),
    masks: about("Datasets whose tests drop times from the study, by name.", byName(mask)),
    anomalies: about(
      "Compares anomalies, taken from each dataset's whole record.",
      either(word(["moving", "climatology", "none"]), anomalies),
    ),
    region: about(
      "Only the points in a box, which crosses 180° if lonmin is above lonmax, or in the polygons at path.",
      keys({
        lonmin: longitude,
        lonmax: longitude,
        latmin: latitude,
        latmax: latitude,
        ...map,
        where: about("A condition in SQL on the polygons' fields.", text),
      }),
    ),
    metadata: about(
      "Gives each point a value from a raster, or from polygons, by the name of its column.",
      byName(metadata),
    ),
    subsets: about(
      "Metrics for parts of the year, for each year or for ranges of dates, beside ALL.",
      either(subset, list(subset)),
    ),
    stability: about("Adds years to the subsets, and stability.csv with their trends.", flag),
    seed: about("With the point and the combination, seeds every bootstrap. Default 0.", integer()),
    order: about(
      "The order of names, where a program has moved those that are whole numbers to the front. A file needs none.",
      keys(Object.fromEntries(NAME_GROUPS.map((group) => [group, names]))),
    ),
  },
  { required: ["datasets"] },
);

/** The text of `study.schema.json`. */
export function jsonSchema(): string {
  const head = { $schema: "http://json-schema.org/draft-07/schema#", title: "A tesmo study" };
  return JSON.stringify({ ...head, ...STUDY_SHAPE }, null, 2);
}
