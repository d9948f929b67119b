// The readers' options as flags, so that an error which names an option can be answered on the command line too.
import { type StudyDataset } from "@tesmo/study";
import { FORMATS, FORMAT_NAMES, type FormatName, type Shape, checkShape, word } from "@tesmo/study/internal";
import { type Flag, type Flags, flagName, textFlag, wrongCall } from "./command.js";

const SHAPES: Record<string, Shape> = {
  format: {
    description: `${FORMAT_NAMES.slice(0, -1).join(", ")} or ${FORMAT_NAMES.at(-1)}. Default: detected.`,
    ...word(FORMAT_NAMES),
  },
  ...Object.fromEntries(FORMAT_NAMES.flatMap((name) => Object.entries(FORMATS[name].readerKeys))),
};

const PLACEHOLDERS: Record<string, string> = {
  array: "A,B",
  object: "NAME=VALUE",
  integer: "N",
  boolean: "true|false",
};

export const READER_FLAGS: Record<string, Flag> = Object.fromEntries(
  Object.entries(SHAPES).map(([option, { type = "", description = "" }]) => [
    flagName(option),
    { value: PLACEHOLDERS[type] ?? "TEXT", help: description },
  ]),
);

/** A flag's text as a value of the shape: lists are split at commas, and `a=1,b=2` is an object. */
function valueOf(text: string, shape: Shape): unknown {
  const formOf = (...types: Shape["type"][]) => (shape.anyOf ?? [shape]).find(({ type }) => types.includes(type));
  const [list, record] = [formOf("array"), formOf("object")];
  if (list && (text.includes(",") || !formOf("string")))
    return text.split(",").map((item) => valueOf(item, list.items!));
  if (record) {
    const entries = text.split(",").map((entry) => entry.split("="));
    return Object.fromEntries(
      entries.map(([key, value = ""]) => [key, valueOf(value, record.additionalProperties || {})]),
    );
  }
  if (formOf("number", "integer") && text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  if (formOf("boolean") && /^(true|false)$/.test(text)) return text === "true";
  return text === "\\t" ? "\t" : text;
}

/** The options that the flags give. */
export function readerSettings(flags: Flags): Omit<StudyDataset, "path"> {
  const entries = Object.entries(SHAPES).flatMap(([option, shape]) => {
    const text = textFlag(flags, flagName(option));
    if (text === undefined) return [];
    const value = valueOf(text, shape);
    checkShape(value, shape, [], (_, problem) => {
      throw wrongCall(`--${flagName(option)} ${typeof problem === "string" ? problem : problem()}`);
    });
    return [[option, value] as const];
  });
  return Object.fromEntries(entries);
}

/** Refuses an option that none of the files' formats takes, since it would be ignored. */
export function checkFlagsApply(settings: object, formats: readonly FormatName[]): void {
  const isTaken = (option: string) =>
    ["path", "format"].includes(option) || formats.some((format) => option in FORMATS[format].readerKeys);
  const idle = Object.keys(settings).find((option) => !isTaken(option));
  if (idle) throw wrongCall(`--${flagName(idle)} does not apply to the format ${[...new Set(formats)].join(" or ")}`);
}
