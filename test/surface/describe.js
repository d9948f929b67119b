// Describes the public surface. It prints the files of this folder as JSON, or with --write replaces them.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, posix } from "node:path";
import { describeExports } from "./declarations.js";

const { name, exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([path, target]) => [posix.join(name, path), `src/${basename(target.types, ".d.ts")}.ts`]);
const { names, declarations, supporting } = describeExports(Object.fromEntries(entries));

const tesmo = (...words) => execFileSync(process.execPath, ["dist/cli.js", ...words], { encoding: "utf8" });
/** The first column of a help text's listing. */
const terms = (help) => Array.from(help.matchAll(/^ {2}(\S+(?: \S+)*)/gm), ([, term]) => term);
const section = (title, lines) => [title, ...lines.map((line) => `  ${line}`), ""].join("\n");

const commands = terms(tesmo("--help")).map((usage) =>
  section(`tesmo ${usage}`, terms(tesmo(usage.split(" ")[0], "--help"))),
);

/** The schema a line for each rule, without its prose. */
function rules(node, path) {
  const isPlain = (value) => typeof value !== "object" || value === null;
  if (isPlain(node) || (Array.isArray(node) && node.every(isPlain))) return [`${path} = ${JSON.stringify(node)}`];
  if (Object.keys(node).length === 0) return [`${path} = {}`];
  return Object.entries(node)
    .filter(([key, value]) => !(["description", "title"].includes(key) && typeof value === "string"))
    .flatMap(([key, value]) => rules(value, key === "properties" ? path : `${path}/${key}`));
}

const isNamespace = (value) => typeof value === "object" && Object.values(value).some((v) => typeof v === "function");

/** What the built entry has at run time, beside what is declared. */
async function exportLines([path, declared]) {
  const values = Object.entries(await import(path)).flatMap(([name, value]) => [
    name,
    ...(isNamespace(value) ? Object.keys(value).map((member) => `${name}.${member}`) : []),
  ]);
  return section(path, [
    ...declared.map((name) => (values.includes(name) ? name : `type ${name}`)),
    ...values.filter((name) => !declared.includes(name)).map((name) => `undeclared ${name}`),
  ]);
}

const files = {
  "exports.txt": (await Promise.all(names.map(exportLines))).join("\n"),
  "declarations.txt": declarations,
  "supporting-types.txt": supporting,
  "command-line.txt": commands.join("\n"),
  "study-schema.txt": `${rules(JSON.parse(tesmo("schema")), "").join("\n")}\n`,
};

if (!process.argv.includes("--write")) console.log(JSON.stringify(files));
else for (const [file, text] of Object.entries(files)) writeFileSync(`test/surface/${file}`, text);
