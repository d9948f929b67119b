import { TesmoError, show } from "./errors.js";
import { suggest } from "./spelling.js";

const isNumber = (value: unknown): value is number => typeof value === "number" && !Number.isNaN(value);

/** Each kind is named as an error message will describe it. */
const KINDS = {
  "true or false": (value) => typeof value === "boolean",
  "a number": isNumber,
  "a number or NaN": (value) => typeof value === "number",
  "a number or null": (value) => value === null || isNumber(value),
  "a number from 0": (value) => isNumber(value) && value >= 0,
  "a number above 0": (value) => isNumber(value) && value > 0,
  "a number between 0 and 1": (value) => isNumber(value) && value > 0 && value < 1,
  "an integer": Number.isInteger,
  "an integer from 0": (value) => Number.isInteger(value) && (value as number) >= 0,
  "an integer from 1": (value) => Number.isInteger(value) && (value as number) >= 1,
  "a duration": (value) => typeof value === "string" || isNumber(value),
  text: (value) => typeof value === "string",
  "a list": Array.isArray,
  "a list of names": (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
  "a function": (value) => typeof value === "function",
  "an object": (value) => typeof value === "object" && value !== null,
  /** The function that takes it does the checking. */
  anything: () => true,
} satisfies Record<string, (value: unknown) => boolean>;

/** What a value must be: a kind, or one of a list of words or numbers. */
export type Rule = keyof typeof KINDS | readonly (string | number | boolean | null)[];

/** A rule for every option, so that the compiler notices a forgotten one. */
export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

function complaint(value: unknown, rule: Rule): string | undefined {
  if (typeof rule === "string") return KINDS[rule](value) ? undefined : `must be ${rule}, not ${show(value)}`;
  return rule.includes(value as string) ? undefined : `cannot be ${show(value)}. ${suggest(value, rule.map(String))}`;
}

/** Throws unless the positional argument `name` of the function `where` follows `rule`. */
export function checkArgument(where: string, name: string, value: unknown, rule: Rule): void {
  const problem = complaint(value, rule);
  if (problem) throw new TesmoError("INVALID_ARGUMENT", `${where}: ${name} ${problem}`);
}

/** Throws on an option that has no rule or breaks its rule. An `undefined` value counts as left out. */
export function checkOptions<Options extends object>(
  where: string,
  options: Options,
  rules: Rules<NoInfer<Options>>,
): Options {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    const example = `{ ${Object.keys(rules).slice(0, 3).join(", ")} }`;
    throw new TesmoError("INVALID_OPTION", `${where} takes its options as an object ${example}, not ${show(options)}`);
  }
  for (const name of Object.keys(options) as (keyof Options & string)[]) {
    if (!Object.hasOwn(rules, name)) {
      throw new TesmoError("INVALID_OPTION", `${where} has no option "${name}". ${suggest(name, Object.keys(rules))}`);
    }
    const problem = options[name] === undefined ? undefined : complaint(options[name], rules[name]);
    if (problem) throw new TesmoError("INVALID_OPTION", `${where}: ${name} ${problem}`);
  }
  return options;
}
