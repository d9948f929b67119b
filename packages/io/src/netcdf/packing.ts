// What a variable's attributes say of its stored numbers: their sign, which of them are missing, and their scale.
import { show } from "@tesmo/core-series";
import {
  NUMBER_TYPES,
  type NumberType,
  type Variable,
  isNumeric,
  numberAttribute,
  textAttribute,
} from "./container.js";

/** In which units a declared valid range is taken: those of the stored numbers, those of the values, or not at all. */
export type ValidRangeRule = "stored" | "unpacked" | "ignore";

/** How a variable's stored numbers become values. */
export interface Packing {
  /**
   * If the declared type stands for that of the other sign, what to add to a number that the latter does not hold:
   * 256 to a negative one for an unsigned byte, and −256 to one from 128 for a signed byte. Else 0.
   */
  readonly wrap: number;
  readonly missing: Float64Array;
  /** Codes that a number stands for if it equals them once it is rounded to float32. */
  readonly missingAsFloat32: Float64Array;
  readonly min: number;
  readonly max: number;
  readonly scale: number;
  readonly offset: number;
}

type Numeric = Variable & { type: NumberType };
type Range = [min: number, max: number];

const OPEN: Readonly<Range> = [-Infinity, Infinity];

const isFloat = (type: string | undefined): boolean => type === "float32" || type === "float64";
const isInteger = (type: string | undefined): boolean => type?.includes("int") === true;

/** How many numbers an integer type holds. */
const spanOf = (type: NumberType): number => 2 ** (8 * NUMBER_TYPES[type].bytes);

function scalingOf(variable: Variable): { scale: number; offset: number; isPacked: boolean } {
  const [scale, offset] = ["scale_factor", "add_offset"].map((name) => numberAttribute(variable, name).at(0));
  return { scale: scale ?? 1, offset: offset ?? 0, isPacked: scale !== undefined || offset !== undefined };
}

/** The declared range, as far as its attributes are of a type that `counts`. Any other end is open. */
function declaredRange(variable: Variable, counts: (type: string | undefined) => boolean = () => true): Range {
  const isPair = numberAttribute(variable, "valid_range").length === 2;
  return ["valid_min", "valid_max"].map((single, side) => {
    const name = isPair ? "valid_range" : single;
    const end = numberAttribute(variable, name).at(isPair ? side : 0) ?? NaN;
    return Number.isNaN(end) || !counts(variable.attributeType?.(name)) ? OPEN[side] : end;
  }) as Range;
}

/** The type that a variable's numbers are meant to have. It differs from the declared one in its sign at most. */
function intendedType(variable: Numeric, rule: ValidRangeRule | undefined): NumberType {
  const { type } = variable;
  if (!isInteger(type)) return type;
  const signed = type.replace("u", "") as NumberType;
  const unsigned = `u${signed}` as NumberType;
  const stated = textAttribute(variable, "_Unsigned")?.toLowerCase();
  if (stated === "true" || stated === "false") return stated === "true" ? unsigned : signed;
  if (rule === "unpacked" && scalingOf(variable).isPacked) return type;
  const [min, max] = declaredRange(variable, isInteger);
  // Written in the variable's own signed type, a top of 250 is −6. A negative scale may just have swapped the ends.
  const top = max < 0 && scalingOf(variable).scale > 0 ? max + spanOf(type) : max;
  return min >= 0 && top >= spanOf(type) / 2 && top < spanOf(type) ? unsigned : type;
}

/** A number of an attribute, as it would be if the variable held it. */
function asHeld(value: number, declared: NumberType, intended: NumberType): number {
  if (declared === intended) return declared === "float32" ? Math.fround(value) : value;
  const span = spanOf(declared);
  if (intended.startsWith("u")) return value < 0 && value >= -span / 2 ? value + span : value;
  return value >= span / 2 && value < span ? value - span : value;
}

/** A range of values as one of stored numbers, in which the ends stay valid. */
function packed(range: Range, variable: Numeric): Range {
  const { scale, offset } = scalingOf(variable);
  const ends = range.map((end) => (end - offset) / scale);
  const [min, max] = scale < 0 ? ends.reverse() : ends;
  if (isInteger(variable.type)) return [Math.round(min), Math.round(max)];
  // The ends and the scale are often float32, so their quotient is good to about seven digits.
  return [min - Math.abs(min) * 2 ** -22, max + Math.abs(max) * 2 ** -22];
}

/** Whether the ends of a float type, on packed integers, are in unpacked units, as NCEP writes them. */
function looksUnpacked(range: Range, variable: Numeric, type: NumberType): boolean {
  const declared = range.filter(Number.isFinite);
  if (!isInteger(type) || declared.length === 0) return false;
  const least = type.startsWith("u") ? 0 : -spanOf(type) / 2;
  const isHeld = (end: number) => !Number.isFinite(end) || (end >= least && end < least + spanOf(type));
  return packed(range, variable).every(isHeld) || !declared.every(Number.isInteger);
}

function storedRange(variable: Numeric, type: NumberType, rule: ValidRangeRule | undefined): Range {
  if (rule === "ignore") return [...OPEN];
  function asStored(range: Range): Range {
    const [min, max] = range.map((end) => asHeld(end, variable.type, type));
    return min <= max ? [min, max] : range;
  }
  const { scale, offset, isPacked } = scalingOf(variable);
  const canPack = isPacked && scale !== 0 && Number.isFinite(scale + offset);
  if (canPack && rule === "unpacked") return packed(declaredRange(variable), variable);
  const floats = declaredRange(variable, isFloat);
  if (!canPack || rule === "stored" || !looksUnpacked(floats, variable, type)) return asStored(declaredRange(variable));
  const [ofFloats, ofOthers] = [packed(floats, variable), asStored(declaredRange(variable, (kind) => !isFloat(kind)))];
  return [Math.max(ofFloats[0], ofOthers[0]), Math.min(ofFloats[1], ofOthers[1])];
}

/** The least and greatest valid stored number. An open end is infinite. */
export function validRangeOf(variable: Variable, rule?: ValidRangeRule): Range {
  return isNumeric(variable) ? storedRange(variable, intendedType(variable, rule), rule) : [...OPEN];
}

/** Whether release 0.1.0, which took every range as stored and only `_Unsigned` for a sign, gave other values. */
export function isUnpackedAnew(variable: Variable, rule?: ValidRangeRule): boolean {
  if (!isNumeric(variable)) return false;
  const wasUnsigned = textAttribute(variable, "_Unsigned")?.toLowerCase() === "true";
  const hasNewSign = !wasUnsigned && intendedType(variable, rule) !== variable.type;
  return hasNewSign || validRangeOf(variable, rule).join() !== validRangeOf(variable, "stored").join();
}

/** Whether an attribute's numbers are float32: by its type or, if it is text, by the suffix `f`. */
const isFloat32 = (variable: Variable, name: string): boolean =>
  variable.attributeType?.(name) === "float32" || /[\d.]f\b/i.test(textAttribute(variable, name) ?? "");

/** How to unpack a variable. `alsoMissing` lists further stored numbers that mean missing. */
export function packingOf(variable: Numeric, alsoMissing: readonly number[] = [], rule?: ValidRangeRule): Packing {
  const type = intendedType(variable, rule);
  const [min, max] = storedRange(variable, type, rule);
  const { bytes, fill } = NUMBER_TYPES[type];
  const hasDefaultFill = variable.attribute("_FillValue") === undefined && bytes > 1;
  const codes = [
    ...(hasDefaultFill ? [fill, NUMBER_TYPES[variable.type].fill] : []),
    ...numberAttribute(variable, "_FillValue"),
    ...numberAttribute(variable, "missing_value"),
    ...alsoMissing,
  ].map((code) => asHeld(code, variable.type, type));
  // Rounding to float32 changes no number of the narrower types.
  const isRounded = bytes >= 4 && type !== "float32" && isFloat32(variable, "missing_value");
  const { scale, offset } = scalingOf(variable);
  return {
    wrap: type === variable.type ? 0 : (type.startsWith("u") ? 1 : -1) * spanOf(type),
    missing: Float64Array.from(new Set(codes)).filter((code) => code >= min && code <= max),
    missingAsFloat32: Float64Array.from(isRounded ? numberAttribute(variable, "missing_value") : [], Math.fround),
    min,
    max,
    scale,
    offset,
  };
}

/** Warns of a column's attributes that are text but no number, and so have no effect. */
export function warnOfUnusedText(variable: Variable, hasOwnCodes: boolean): void {
  for (const name of ["missing_value", "scale_factor", "add_offset"]) {
    const text = textAttribute(variable, name);
    const isCode = name === "missing_value";
    if (!text || numberAttribute(variable, name).length > 0 || (isCode && hasOwnCodes)) continue;
    const advice = isCode ? ". If a stored number means missing, list it in the option missing" : "";
    variable.warn?.(`the ${name} of ${variable.name} is ${show(text)}, which is no number and was ignored${advice}`);
  }
}

/** Warns if a range could be in either units, and the guess keeps fewer numbers than CF's reading would. */
export function warnOfNarrowedRange(variable: Variable): void {
  if (!(Math.abs(scalingOf(variable).scale) > 1)) return;
  const [guessed, stored] = [validRangeOf(variable), validRangeOf(variable, "stored")];
  if (guessed.join() === stored.join() || !stored.filter(Number.isFinite).every(Number.isInteger)) return;
  variable.warn?.(
    `the valid range of ${variable.name}, ${stored.join(" to ")}, was taken for one of unpacked values, which keeps the ` +
      `stored numbers ${guessed.join(" to ")}. Set validRange to "unpacked" for this, or to "stored"`,
  );
}
