import { printable, textTable } from "@tesmo/core-series";
import { type ColumnSummary, type Description, studyYaml, formatOf } from "@tesmo/study/internal";
import type { Command } from "../command.js";
import { READER_FLAGS, checkFlagsApply, readerSettings } from "../reader-flags.js";

function columnLines(columns: readonly ColumnSummary[]): string[] {
  const names = (["name", "type", "unit", "values", "missing", "content", "missing if stored as"] as const).filter(
    (key) => columns.some((column) => column[key] !== undefined),
  );
  const cells = names.map((key) =>
    key === "values" || key === "missing"
      ? Float64Array.from(columns, (column) => column[key])
      : columns.map((column) => column[key] ?? ""),
  );
  return textTable({ names, columns: cells });
}

async function linesOf(
  path: string,
  { facts, columns = [], study, notes = [], optional }: Description,
): Promise<string[]> {
  const told = Object.entries(facts).filter(([, value]) => value !== undefined);
  const width = Math.max(...told.map(([name]) => name.length));
  return [
    path,
    ...told.map(([name, value]) => `  ${name.padEnd(width)}  ${value}`),
    ...(columns.length > 0 ? ["", ...columnLines(columns).map((line) => `  ${line}`)] : []),
    ...(study ? ["", "# For a study file. The path is taken from that file's folder."] : []),
    ...notes.map((note) => `# ${note}`),
    ...(study ? (await studyYaml(study)).split("\n") : []),
    ...(optional ? [`    # ${optional}`] : []),
  ];
}

export const inspect: Command = {
  usage: "PATH",
  summary: "Tells what a file or folder holds, how it is read, and how a study would name it.",
  takes: [1, 1],
  flags: { ...READER_FLAGS, json: { help: "Prints the same as JSON." } },
  async run([path], flags) {
    const { describe } = await import("../inspect/describe.js");
    const settings = readerSettings(flags);
    checkFlagsApply(settings, [await formatOf({ ...settings, path })]);
    const description = await describe({ path, ...settings });
    console.log(
      flags.json ? JSON.stringify(description) : (await linesOf(path, description)).map(printable).join("\n"),
    );
  },
};
