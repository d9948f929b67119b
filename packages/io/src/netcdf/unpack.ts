import { type NumberArray, type Stored, type Variable, isNumeric, textAttribute } from "./container.js";
import { type Packing, type ValidRangeRule, packingOf, warnOfNarrowedRange, warnOfUnusedText } from "./packing.js";

export { type ValidRangeRule, isUnpackedAnew, validRangeOf } from "./packing.js";

/** Some evenly spaced values of a stored array. */
export interface Run {
  readonly first: number;
  readonly step: number;
  readonly length: number;
}

export const wholeRun = ({ length }: Stored): Run => ({ first: 0, step: 1, length });

function floatsOf(stored: NumberArray, { first, step, length }: Run): Float64Array {
  // The constructor copies any kind of typed array quickly. A loop that meets all eight kinds runs several times
  // slower.
  if (step === 1) return new Float64Array(stored.subarray(first, first + length));
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = stored[first + i * step];
  return values;
}

/** In place, with a pass for each step that applies: most variables need one or two. */
function unpackNumbers(values: Float64Array, packing: Packing): Float64Array {
  const { wrap, missing, missingAsFloat32, min, max, scale, offset } = packing;
  const { length } = values;
  if (wrap > 0) for (let i = 0; i < length; i++) if (values[i] < 0) values[i] += wrap;
  if (wrap < 0) for (let i = 0; i < length; i++) if (values[i] >= -wrap / 2) values[i] += wrap;
  if (min > -Infinity || max < Infinity)
    for (let i = 0; i < length; i++) if (values[i] < min || values[i] > max) values[i] = NaN;
  for (const code of missing) for (let i = 0; i < length; i++) if (values[i] === code) values[i] = NaN;
  for (const code of missingAsFloat32)
    for (let i = 0; i < length; i++) if (Math.fround(values[i]) === code) values[i] = NaN;
  if (scale !== 1 || offset !== 0) for (let i = 0; i < length; i++) values[i] = values[i] * scale + offset;
  return values;
}

const CHARACTERS = Array.from({ length: 256 }, (_, code) => (code === 0 ? "" : String.fromCharCode(code)));

function unpackText(stored: Stored, { first, step, length }: Run, fill: string | undefined): string[] {
  const values = Array<string>(length);
  for (let i = 0; i < length; i++) {
    const item = stored[first + i * step];
    const text = typeof item === "string" ? item : CHARACTERS[item];
    values[i] = text === fill ? "" : text;
  }
  return values;
}

export type Unpack = (stored: Stored, run: Run) => Float64Array | string[];

/**
 * The function from a variable's stored values to a column. A stored number is tested first, against the fill value,
 * `missing_value`, the valid range and `alsoMissing`, and then unpacked: stored · `scale_factor` + `add_offset`.
 * Without `validRange`, the units of the valid range are told from its type and its ends.
 */
export function unpacker(variable: Variable, alsoMissing: readonly number[] = [], validRange?: ValidRangeRule): Unpack {
  if (isNumeric(variable)) {
    warnOfUnusedText(variable, alsoMissing.length > 0);
    if (validRange === undefined) warnOfNarrowedRange(variable);
    const packing = packingOf(variable, alsoMissing, validRange);
    return (stored, run) => unpackNumbers(floatsOf(stored as NumberArray, run), packing);
  }
  const fill = textAttribute(variable, "_FillValue");
  return (stored, run) => unpackText(stored, run, fill);
}

/** The values of a numeric variable, NaN where missing: all of them, or those of what was already read. */
export function numbersOf(variable: Variable, stored: Stored = variable.read()): Float64Array {
  if (!isNumeric(variable)) return unpacker(variable)(stored, wholeRun(stored)) as Float64Array;
  return unpackNumbers(floatsOf(stored as NumberArray, wholeRun(stored)), packingOf(variable));
}

/** The stored values at some positions, in the same type. */
export function gather(stored: Stored, positions: Int32Array): Stored {
  const gathered = new (stored.constructor as new (length: number) => Stored)(positions.length);
  for (let i = 0; i < positions.length; i++) gathered[i] = stored[positions[i]];
  return gathered;
}
