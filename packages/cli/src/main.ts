import {
  TesmoError,
  addressShortage,
  frugalFlags,
  hasAddressLimit,
  hasGuardedMemories,
  messageOf,
  printable,
  show,
  suggest,
} from "@tesmo/core-series";
import { VERSION } from "@tesmo/study/internal";
import { type Command, parseCall, wrongCall } from "./command.js";
import { compare } from "./commands/compare.js";
import { example } from "./commands/example.js";
import { exportCommand } from "./commands/export.js";
import { inspect } from "./commands/inspect.js";
import { merge } from "./commands/merge.js";
import { report } from "./commands/report.js";
import { schema } from "./commands/schema.js";
import { validate } from "./commands/validate.js";
import { worker } from "./commands/worker.js";

const COMMANDS: Record<string, Command> = {
  example,
  inspect,
  compare,
  validate,
  worker,
  merge,
  report,
  export: exportCommand,
  schema,
};

/** Errors that the call or the study file is to blame for. They exit with 2, and the rest with 1. */
const WRONG_CALLS = ["INVALID_OPTION", "INVALID_ARGUMENT", "INVALID_STUDY", "UNKNOWN_COLUMN"];

function listing(entries: [string, string][]): string {
  const width = Math.max(...entries.map(([term]) => term.length));
  return entries.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join("\n");
}

function help(name?: string): string {
  if (name === undefined) {
    const commands = listing(
      Object.entries(COMMANDS).map(([command, { usage, summary }]) => [`${command} ${usage}`, summary]),
    );
    return `tesmo tells how well satellite products, models and sensors agree.\n\n${commands}\n\ntesmo COMMAND --help lists a command's flags.`;
  }
  const { usage, summary, flags } = COMMANDS[name];
  const lines = listing(Object.entries(flags).map(([flag, { value = "", help }]) => [`--${flag} ${value}`, help]));
  return `Usage: tesmo ${name} ${usage}\n\n${summary}\n\n${lines}`.trimEnd();
}

const toTerminal = (text: string): void => console.error(text.split("\n").map(printable).join("\n"));

async function dispatch([name, ...words]: string[]): Promise<number | void> {
  if (name === undefined) throw wrongCall(`a command is needed.\n\n${help()}`);
  if (["--help", "-h", "help"].includes(name))
    return console.log(help(Object.hasOwn(COMMANDS, words[0]) ? words[0] : undefined));
  if (name === "--version") return console.log(VERSION);
  if (!Object.hasOwn(COMMANDS, name))
    throw wrongCall(`there is no command ${show(name)}. ${suggest(name, Object.keys(COMMANDS))}`);
  if (words.includes("--help") || words.includes("-h")) return console.log(help(name));
  const { args, flags } = parseCall(name, COMMANDS[name], words);
  return COMMANDS[name].run(args, flags);
}

/** Runs the command line, and gives the exit status. */
export async function main(words: string[]): Promise<number> {
  const warned = new Set<string>();
  process.removeAllListeners("warning").on("warning", ({ name, message }) => {
    if (name === "TesmoWarning" && !warned.has(message)) toTerminal(`Warning: ${message}`);
    warned.add(message);
  });
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
  try {
    if (hasAddressLimit()) {
      const { dieWithParent, relaunch } = await import("./relaunch.js");
      if (hasGuardedMemories()) return await relaunch(frugalFlags());
      dieWithParent();
    }
    return (await dispatch(words)) ?? 0;
  } catch (thrown) {
    const isOutOfRoom = hasAddressLimit() && thrown instanceof RangeError && /allocat/.test(thrown.message);
    const error = isOutOfRoom ? addressShortage("the data", thrown) : thrown;
    if (!(error instanceof TesmoError)) {
      toTerminal(`tesmo: unexpected failure: ${messageOf(error)}. Set TESMO_DEBUG=1 to see where.`);
      if (process.env.TESMO_DEBUG) console.error(error);
      return 1;
    }
    toTerminal(`tesmo: ${error.message}`);
    return WRONG_CALLS.includes(error.code) ? 2 : 1;
  }
}
