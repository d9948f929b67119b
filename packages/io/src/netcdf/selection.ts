// What the option `select` chooses.
import { TesmoError, show, suggest } from "@tesmo/core-series";
import { type Container, type Variable, isNumeric } from "./container.js";
import { checkLimit } from "./limits.js";
import type { NetcdfOptions } from "./types.js";
import { unpacker, wholeRun } from "./unpack.js";

type Label = number | string;

/** The error for a further dimension without `select`, with a choice that would do. */
export class NeedsSelection extends TesmoError {
  constructor(
    message: string,
    readonly example: NetcdfOptions["select"],
  ) {
    super("INVALID_OPTION", message);
  }
}

/** The error for a `problem` that a choice along `key` would solve. */
export const needsSelection = (problem: string, key: string, value: Label): NeedsSelection =>
  new NeedsSelection(`${problem}; choose along it, as with select: { ${key}: ${show(value)} }`, { [key]: value });

export function noSuchValue(file: Container, key: string, wanted: Label, values: Iterable<Label>): TesmoError {
  const choices = suggest(wanted, Array.from(values, String));
  return new TesmoError("INVALID_OPTION", `select: ${file.path} has no ${key} ${show(wanted)}. ${choices}`);
}

/** A value of `select` as a variable would hold it. */
export const asStoredIn = (variable: Variable | undefined, wanted: Label): Label =>
  variable?.type === "float32" && typeof wanted === "number" ? Math.fround(wanted) : wanted;

function valuesOf(variable: Variable): Label[] {
  const stored = variable.read();
  return [...unpacker(variable)(stored, wholeRun(stored))];
}

export function coordinateOf(file: Container, dimension: string): Variable | undefined {
  const coordinate = file.variables.get(dimension);
  return coordinate?.dimensions.join() === dimension ? coordinate : undefined;
}

/** A dimension's coordinate, or else its positions. */
export function valuesAlong(file: Container, dimension: string): Label[] {
  const length = file.dimensions.get(dimension)!;
  checkLimit(file.path, length, "positions along a further dimension", dimension);
  const coordinate = coordinateOf(file, dimension);
  return coordinate ? valuesOf(coordinate) : Array.from({ length }, (_, i) => i);
}

/** The texts of all text variables along a dimension alone, each of which labels its positions. */
export const labelsAlong = (file: Container, dimension: string): Label[][] =>
  [...file.variables.values()]
    .filter((variable) => !isNumeric(variable) && variable.dimensions.join() === dimension)
    .map(valuesOf);

/** The position along a dimension that `wanted` stands for, or -1. */
export function selectedPosition(file: Container, dimension: string, wanted: Label): number {
  const values = valuesAlong(file, dimension);
  const position = values.indexOf(asStoredIn(coordinateOf(file, dimension), wanted));
  if (position >= 0) return position;
  if (typeof wanted === "string")
    return (labelsAlong(file, dimension).find((labels) => labels.includes(wanted)) ?? []).indexOf(wanted);
  if (typeof values[0] !== "string") return -1;
  // A number finds the label "0001". Among labels that are no numbers, it is a position.
  const numbers = values.map((label) => (label === "" ? NaN : Number(label)));
  return numbers.every(Number.isNaN) && wanted in values ? wanted : numbers.indexOf(wanted);
}
