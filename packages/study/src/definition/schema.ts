import { SCALING_METHODS } from "@tesmo/validation";
import { CALCULATORS } from "./calculators.js";
import {
  type Shape,
  about,
  byName,
  either,
  flag,
  integer,
  keys,
  list,
  nothing,
  number,
  pair,
  text,
  word,
} from "./shape.js";

/** The newest format of study file. */
export const STUDY_VERSION = 1;

const names = list(text, { minItems: 1, uniqueItems: true });
const duration = either(text, number({ minimum: 0 }));
const date = either(text, integer(), nothing);

/** The options of each format's reader. */
export const READER_OPTIONS = {
  ismn: {
    variable: about("ISMN: the variable. Default soil_moisture.", text),
    depth: about("ISMN: only sensors wholly inside [from, to], in metres.", pair(number())),
    networks: about("ISMN: only these networks.", names),
    flags: about("ISMN: only rows whose every flag is listed, such as [G].", names),
  },
  netcdf: {
    missing: about("Values that mean missing, beside those that the file declares.", list(number())),
    select: about(
      "netCDF: a value for each further dimension, such as { level: 850 }.",
      byName(either(number(), text)),
    ),
  },
} satisfies Record<string, Record<string, Shape>>;

const dataset = keys(
  {
    path: about("A file, folder or zip, relative to the study file.", text),
    format: about("Overrides the detection.", word(Object.keys(READER_OPTIONS))),
    columns: about("The columns to validate. Needed only if the data has several.", names),
    maxDist: about("How far the nearest point may be, in metres.", number({ minimum: 0 })),
    gridsCompatible: about("It has the spatial reference's gpis, and is read by them.", flag),
    keep: about('Tests that a row must all pass: "flag == 0", "bits & 1 == 0" or "ssf in [0, 1]".', list(text)),
    ...READER_OPTIONS.ismn,
    ...READER_OPTIONS.netcdf,
  },
  { required: ["path"] },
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
  },
  { required: ["method"] },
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
    matching: about("Whether all combinations share their times. Default combined.", word(["combined", "pairwise"])),
    onlyWithReference: about("Only the combinations that include spatialRef.", flag),
    scaling: about(
      "How the others are brought into scalingRef's units.",
      either(word([...SCALING_METHODS, "none"]), scaling),
    ),
    calculators: about("Default: pairwise, and triple from three datasets.", list(calculator, { minItems: 1 })),
  },
  { required: ["datasets"] },
);
