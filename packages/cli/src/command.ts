import { parseArgs } from "node:util";
import { TesmoError, show, suggest } from "@tesmo/core-series";

/** A flag of a command. With `value`, the name of what it takes; without, it is a switch. */
export interface Flag {
  value?: string;
  help: string;
}

export type Flags = Record<string, string | boolean | undefined>;

/** One of `tesmo`'s commands. */
export interface Command {
  /** Its arguments, as shown in the help. */
  usage: string;
  summary: string;
  /** The fewest and the most positional arguments. */
  takes: [number, number];
  flags: Record<string, Flag>;
  /** Returns the exit status, or nothing for 0. */
  run(args: string[], flags: Flags): Promise<number | void>;
}

export const wrongCall = (message: string): TesmoError => new TesmoError("INVALID_OPTION", message);

export function parseCall(name: string, command: Command, words: string[]): { args: string[]; flags: Flags } {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([flag, { value }]) => [flag, { type: value ? "string" : "boolean" } as const]),
  );
  const { positionals, values, tokens } = parseArgs({ args: words, options, strict: false, tokens: true });
  for (const token of tokens.filter((candidate) => candidate.kind === "option")) {
    if (!Object.hasOwn(options, token.name)) {
      const known = Object.keys(options).map((flag) => `--${flag}`);
      throw wrongCall(`${name} has no flag ${token.rawName}. ${suggest(token.rawName, known)}`);
    }
    const { value } = command.flags[token.name];
    if (value && (!token.value || (!token.inlineValue && token.value.startsWith("--"))))
      throw wrongCall(`${token.rawName} needs a value: ${token.rawName} ${value}`);
    if (!value && token.value !== undefined) throw wrongCall(`${token.rawName} takes no value`);
  }
  if (positionals.length < command.takes[0] || positionals.length > command.takes[1]) {
    throw wrongCall(`${name} got ${positionals.length} arguments. Usage: tesmo ${name} ${command.usage}`);
  }
  return { args: positionals, flags: values };
}

export function textFlag(flags: Flags, name: string): string | undefined {
  return flags[name] as string | undefined;
}

export function requiredFlag(flags: Flags, name: string): string {
  const value = textFlag(flags, name);
  if (value === undefined) throw wrongCall(`--${name} is needed; see --help`);
  return value;
}

/** A flag that lists a word for each file, or one for all. An empty word leaves that file its default. */
export function flagForEach(flags: Flags, name: string, files: number): (string | undefined)[] {
  const words = (textFlag(flags, name) ?? "").split(",").map((word) => word || undefined);
  if (words.length === 1) return Array<string | undefined>(files).fill(words[0]);
  if (words.length === files) return words;
  throw wrongCall(`--${name} has ${words.length} names for ${files} files`);
}

/** The flag that stands for an option: `min-coverage` for `minCoverage`. */
export const flagName = (option: string): string => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** A flag that takes a whole number from 1. */
export function countFlag(flags: Flags, name: string, most: number): number | undefined {
  const text = textFlag(flags, name);
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw wrongCall(`--${name} must be a whole number from 1 to ${most}, not ${show(text)}`);
}
