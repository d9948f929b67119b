import type { Stored, Variable } from "./container.js";
import { marked } from "./roles.js";
import { numbersOf } from "./unpack.js";

const isInRadians = marked("units", /^rad(ians?)?$/i);

/** A position's values in degrees: all of them, or those of what was already read. Some models store radians. */
export function degreesOf(variable: Variable, stored?: Stored): Float64Array {
  const values = numbersOf(variable, stored);
  if (!isInRadians(variable)) return values;
  // A pole in float32 radians lies a little beyond 90°.
  return values.map((angle) =>
    Math.abs(angle) === Math.fround(Math.PI / 2) ? 90 * Math.sign(angle) : (angle / Math.PI) * 180,
  );
}

/** Longitudes from -180 to 180, whichever way the file counts them. */
export function longitudesOf(variable: Variable, stored?: Stored): Float64Array {
  const longitudes = degreesOf(variable, stored);
  for (let i = 0; i < longitudes.length; i++) if (longitudes[i] > 180) longitudes[i] -= 360;
  return longitudes;
}
