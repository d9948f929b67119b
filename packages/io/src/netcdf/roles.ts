import { type Container, type Variable, isNumeric, textAttribute, unreadable } from "./container.js";
import { numbersOf } from "./unpack.js";

type Test = (variable: Variable) => boolean;

const named =
  (name: string): Test =>
  (variable) =>
    variable.name === name;
const marked =
  (attribute: string, pattern: RegExp): Test =>
  (variable) =>
    pattern.test(textAttribute(variable, attribute) ?? "");

/** How each role is recognised, the surest sign first. Units are no sign of time: data variables can have them too. */
const SIGNS = {
  longitude: [
    named("lon"),
    named("longitude"),
    marked("standard_name", /^longitude$/),
    marked("units", /^degrees?_east$/),
  ],
  latitude: [
    named("lat"),
    named("latitude"),
    marked("standard_name", /^latitude$/),
    marked("units", /^degrees?_north$/),
  ],
  time: [named("time"), marked("standard_name", /^time$/), marked("axis", /^T$/)],
  id: [marked("cf_role", /^timeseries_id$/), named("location_id"), named("gpi")],
  count: [marked("sample_dimension", /./)],
  index: [marked("instance_dimension", /./)],
};

/** The numeric variable that plays a role, among those that `fit`. */
export function findRole(file: Container, role: keyof typeof SIGNS, fits: Test = () => true): Variable | undefined {
  const candidates = [...file.variables.values()].filter((variable) => isNumeric(variable) && fits(variable));
  for (const sign of SIGNS[role]) {
    const found = candidates.find(sign);
    if (found) return found;
  }
  return undefined;
}

export function requireRole(file: Container, role: "longitude" | "latitude" | "time"): Variable {
  const found = findRole(file, role);
  if (found) return found;
  throw unreadable(file.path, `it has no ${role} variable among ${[...file.variables.keys()].join(", ") || "none"}`);
}

/** Longitudes from -180 to 180, whichever way the file counts them. */
export function longitudesOf(...source: Parameters<typeof numbersOf>): Float64Array {
  const longitudes = numbersOf(...source);
  for (let i = 0; i < longitudes.length; i++) if (longitudes[i] > 180) longitudes[i] -= 360;
  return longitudes;
}
