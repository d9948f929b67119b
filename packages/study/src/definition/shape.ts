// The part of JSON Schema in which a study's shape is written, and its checker. One description serves editors and
// tesmo alike; a general validator would not say which of several forms was meant, or how a word is spelt.
import { show, suggest } from "@tesmo/core-series";

type JsonType = "object" | "array" | "string" | "number" | "integer" | "boolean" | "null";

export interface Shape {
  description?: string;
  type?: JsonType;
  enum?: readonly (string | number)[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  items?: Shape;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  properties?: Record<string, Shape>;
  additionalProperties?: Shape | false;
  required?: readonly string[];
  minProperties?: number;
  maxProperties?: number;
  /** Forms of different types, so that a value's type tells which was meant. */
  anyOf?: readonly Shape[];
}

/** Keys and list positions from the top of a study. */
export type KeyPath = readonly (string | number)[];

/** What is wrong at a key, in words. Words that are slow to find are given as a function, and found only if they are told. */
export type Problem = string | (() => string);

export const text: Shape = { type: "string" };
export const flag: Shape = { type: "boolean" };
export const number = (limits: Shape = {}): Shape => ({ type: "number", ...limits });
export const integer = (limits: Shape = {}): Shape => ({ type: "integer", ...limits });
export const word = (words: readonly string[]): Shape => ({ type: "string", enum: words });
export const list = (items: Shape, limits: Shape = {}): Shape => ({ type: "array", items, ...limits });
export const pair = (items: Shape): Shape => list(items, { minItems: 2, maxItems: 2 });
export const either = (...anyOf: Shape[]): Shape => ({ anyOf: anyOf.flatMap((shape) => shape.anyOf ?? shape) });
export const byName = (values: Shape, limits: Shape = {}): Shape => ({
  type: "object",
  additionalProperties: values,
  ...limits,
});
export const about = (description: string, shape: Shape): Shape => ({ description, ...shape });
export const nothing: Shape = { type: "null" };

export const names = list(text, { minItems: 1, uniqueItems: true });
export const duration = either(text, number({ minimum: 0 }));

export function keys(properties: Record<string, Shape>, limits: Shape = {}): Shape {
  return { type: "object", properties, additionalProperties: false, ...limits };
}

const TYPE_NAMES: Record<JsonType, string> = {
  object: "keys with values",
  array: "a list in [ ]",
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  null: "empty",
};

export const isRecord = (value: unknown): value is Record<string, unknown> => hasType(value, "object");

function hasType(value: unknown, type?: JsonType): boolean {
  if (type === "integer") return Number.isInteger(value);
  if (type === "number") return Number.isFinite(value);
  return type === (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
}

function countProblem(count: number, what: string, least = 0, most = Infinity): string | undefined {
  if (count >= least && count <= most) return undefined;
  return `needs ${least === most ? "exactly" : count < least ? "at least" : "at most"} ${count < least ? least : most} ${what}, not ${count}`;
}

function problemOf(value: unknown, shape: Shape): string | undefined {
  if (shape.enum && !shape.enum.includes(value as string))
    return `cannot be ${show(value)}. ${suggest(value, shape.enum.map(String))}`;
  if (typeof value === "number") {
    const {
      minimum = -Infinity,
      maximum = Infinity,
      exclusiveMinimum = -Infinity,
      exclusiveMaximum = Infinity,
    } = shape;
    if (value < minimum) return `must be at least ${minimum}, not ${value}`;
    if (value > maximum) return `must be at most ${maximum}, not ${value}`;
    if (value <= exclusiveMinimum) return `must be above ${exclusiveMinimum}, not ${value}`;
    if (value >= exclusiveMaximum) return `must be below ${exclusiveMaximum}, not ${value}`;
  }
  if (Array.isArray(value)) {
    if (shape.uniqueItems && new Set(value).size < value.length) return "lists an item twice";
    return countProblem(value.length, "items", shape.minItems, shape.maxItems);
  }
  if (shape.type !== "object") return undefined;
  return countProblem(Object.keys(value as object).length, "entries", shape.minProperties, shape.maxProperties);
}

/** Reports every place where a value departs from a shape. */
export function checkShape(
  value: unknown,
  given: Shape,
  path: KeyPath,
  report: (path: KeyPath, problem: Problem) => void,
): void {
  const forms = given.anyOf ?? [given];
  const shape = forms.find(({ type }) => hasType(value, type));
  if (!shape) {
    const expected = forms.map((form) => form.enum?.join(", ") ?? TYPE_NAMES[form.type!]).join(", or ");
    return report(path, `must be ${expected}, not ${value === null ? "empty" : show(value)}`);
  }
  const problem = problemOf(value, shape);
  if (problem) report(path, problem);
  if (Array.isArray(value)) value.forEach((item, i) => checkShape(item, shape.items!, [...path, i], report));
  if (shape.type !== "object") return;

  const { properties = {}, additionalProperties, required = [] } = shape;
  for (const key of required) if (!Object.hasOwn(value as object, key)) report(path, `needs the key ${key}`);
  for (const [key, item] of Object.entries(value as object)) {
    const itemShape = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    if (itemShape) checkShape(item, itemShape, [...path, key], report);
    else report([...path, key], () => `is not a key here. ${suggest(key, Object.keys(properties))}`);
  }
}
