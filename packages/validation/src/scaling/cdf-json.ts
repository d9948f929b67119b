// Reading back what `JSON.stringify` makes of a `CDFMatching`.
import { TesmoError, explaining, show } from "@tesmo/core-series";
import type { CdfOptions } from "./cdf-knots.js";

const FROM_JSON = "CDFMatching.fromJSON";

/** The error for JSON that no fitted `CDFMatching` can have given. */
export const notAMatching = (problem: string): TesmoError =>
  new TesmoError("INVALID_DATA", `${FROM_JSON} takes what JSON.stringify gave of a fitted CDFMatching, but ${problem}`);

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** JSON has a `Float64Array` as an object with the keys 0, 1, 2, …, and NaN as `null`. */
function numbersIn(value: unknown, name: string): Float64Array {
  if (!isObject(value)) throw notAMatching(`its ${name} is ${show(value)}`);
  return Float64Array.from(Object.keys(value), (_, i) => {
    const item = value[i];
    if (item === null) return NaN;
    if (Number.isFinite(item)) return item as number;
    throw notAMatching(`item ${i} of its ${name} is ${show(item)}`);
  });
}

/** The options and the three arrays of a fitted matching's JSON, which may be text or parsed. */
export function readMatchingJson(json: unknown) {
  const saved =
    typeof json === "string"
      ? explaining("INVALID_DATA", `${FROM_JSON}: the text is not JSON`, (): unknown => JSON.parse(json))
      : json;
  if (!isObject(saved)) throw notAMatching(`got ${show(saved)}`);
  if (!isObject(saved.options) || Array.isArray(saved.options)) throw notAMatching("this has no options");
  if (saved.fitted !== true) throw notAMatching("this one is not fitted");
  const { percentiles: levels, ...rest } = saved.options;
  const options: CdfOptions = { ...rest };
  if (levels !== undefined) options.percentiles = [...numbersIn(levels, "options.percentiles")];
  return {
    options,
    xPerc: numbersIn(saved.xPerc, "xPerc"),
    yPerc: numbersIn(saved.yPerc, "yPerc"),
    percentiles: numbersIn(saved.percentiles, "percentiles"),
  };
}
