import {
  NUMBER_TYPES,
  type NumberArray,
  type NumberType,
  type Stored,
  type Variable,
  isNumeric,
  numberAttribute,
  textAttribute,
} from "./container.js";

/** Some evenly spaced values of a stored array. */
export interface Run {
  readonly first: number;
  readonly step: number;
  readonly length: number;
}

/** How a variable's stored numbers become values. */
interface Packing {
  /**
   * What to add to a negative number if the signed type stands for an unsigned one (`_Unsigned`), such as 256; else 0.
   */
  readonly wrap: number;
  readonly missing: Float64Array;
  readonly min: number;
  readonly max: number;
  readonly scale: number;
  readonly offset: number;
}

/** In which units a declared valid range is taken: those of the stored numbers, those of the values, or not at all. */
export type ValidRangeRule = "stored" | "unpacked" | "ignore";

export const wholeRun = ({ length }: Stored): Run => ({ first: 0, step: 1, length });

/** The least and greatest valid stored number, as declared. An open end is infinite. */
export function validRangeOf(variable: Variable): [number, number] {
  const range = numberAttribute(variable, "valid_range");
  const [min = -Infinity, max = Infinity] =
    range.length === 2 ? range : ["valid_min", "valid_max"].map((name) => numberAttribute(variable, name).at(0));
  return [min, max];
}

function packingOf(
  variable: Variable & { type: NumberType },
  alsoMissing: readonly number[],
  validRange?: ValidRangeRule,
): Packing {
  const unsigned = variable.type.startsWith("int") && textAttribute(variable, "_Unsigned")?.toLowerCase() === "true";
  const { bytes, fill } = NUMBER_TYPES[unsigned ? (`u${variable.type}` as NumberType) : variable.type];
  const wrap = unsigned ? 2 ** (8 * bytes) : 0;
  const inOwnType = (value: number) =>
    variable.type === "float32" ? Math.fround(value) : value < 0 && value >= -wrap / 2 ? value + wrap : value;
  const stored = (name: string) => numberAttribute(variable, name).map(inOwnType);

  const fills = variable.attribute("_FillValue") === undefined && bytes > 1 ? [fill] : stored("_FillValue");
  const scale = numberAttribute(variable, "scale_factor").at(0) ?? 1;
  const offset = numberAttribute(variable, "add_offset").at(0) ?? 0;
  const declared = validRange === "ignore" ? [-Infinity, Infinity] : validRangeOf(variable);
  const pack = (end: number) => (variable.type.includes("int") ? Math.round : Number)((end - offset) / scale);
  const [min, max] = validRange === "unpacked" ? declared.map(pack) : declared.map(inOwnType);
  const missing = new Set([...fills, ...stored("missing_value"), ...alsoMissing.map(inOwnType)]);
  return {
    wrap,
    missing: Float64Array.from(missing).filter((code) => code >= min && code <= max),
    min,
    max,
    scale,
    offset,
  };
}

function floatsOf(stored: NumberArray, { first, step, length }: Run): Float64Array {
  // The constructor copies any kind of typed array quickly. A loop that meets all eight kinds runs several times
  // slower.
  if (step === 1) return new Float64Array(stored.subarray(first, first + length));
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = stored[first + i * step];
  return values;
}

/** In place, with a pass for each step that applies: most variables need one or two. */
function unpackNumbers(values: Float64Array, { wrap, missing, min, max, scale, offset }: Packing): Float64Array {
  const { length } = values;
  if (wrap !== 0) for (let i = 0; i < length; i++) if (values[i] < 0) values[i] += wrap;
  if (min > -Infinity || max < Infinity)
    for (let i = 0; i < length; i++) if (values[i] < min || values[i] > max) values[i] = NaN;
  for (const code of missing) for (let i = 0; i < length; i++) if (values[i] === code) values[i] = NaN;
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
 */
export function unpacker(variable: Variable, alsoMissing: readonly number[] = [], validRange?: ValidRangeRule): Unpack {
  if (isNumeric(variable)) {
    const packing = packingOf(variable, alsoMissing, validRange);
    return (stored, run) => unpackNumbers(floatsOf(stored as NumberArray, run), packing);
  }
  const fill = textAttribute(variable, "_FillValue");
  return (stored, run) => unpackText(stored, run, fill);
}

/** The values of a numeric variable, NaN where missing: all of them, or those of what was already read. */
export function numbersOf(variable: Variable, stored: Stored = variable.read()): Float64Array {
  return unpacker(variable)(stored, wholeRun(stored)) as Float64Array;
}

/** The stored values at some positions, in the same type. */
export function gather(stored: Stored, positions: Int32Array): Stored {
  const gathered = new (stored.constructor as new (length: number) => Stored)(positions.length);
  for (let i = 0; i < positions.length; i++) gathered[i] = stored[positions[i]];
  return gathered;
}
