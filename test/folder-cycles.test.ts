import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import typescript from "typescript-eslint";
import { folderWith } from "../packages/io/test/scratch-files.js";
import { noFolderCycle } from "../scripts/folder-cycles.js";

/** What the rule says of the first of these files of a package. */
function complaintsOf(files: Record<string, string>): string[] {
  const sources = Object.entries(files).map(([name, text]) => [`packages/p/src/${name}`, text]);
  const cwd = folderWith(Object.fromEntries(sources));
  const path = join(cwd, sources[0][0]);
  const config = {
    files: ["**/*.ts"],
    languageOptions: { parser: typescript.parser },
    plugins: { local: { rules: { cycle: noFolderCycle } } },
    rules: { "local/cycle": "error" },
  };
  return new Linter({ cwd }).verify(readFileSync(path, "utf8"), config, path).map(({ message }) => message);
}

test.each([
  'import { x } from "../a/other.js";',
  'import type { X } from "../a/other.js";',
  'import "../a/other.js";',
  'export * from "../a/other.js";',
  'export const load = () => import("../a/other.js");',
  'export type X = import("../a/other.js").X;',
])("two folders may not import each other: %s", (back) => {
  expect(complaintsOf({ "a/one.ts": 'import "../b/two.js";', "b/three.ts": back })).toEqual([
    "The folders a -> b -> a form a cycle. It leads back through b/three.ts.",
  ]);
});

test("a cycle counts at any length and depth, also from a folder's own folders", () => {
  const files = {
    "x/a/one.ts": 'import "../b/two.js";',
    "x/b/deep/two.ts": 'import "../../c/three.js";',
    "x/c/three.ts": 'import "../a/deep/four.js";',
  };
  expect(complaintsOf(files)).toEqual([expect.stringContaining("x/a -> x/b -> x/c -> x/a")]);
});

test("folders that stack pass, and so do the files beside them", () => {
  const files = {
    "a/one.ts": 'import "../b/two.js"; import "../c/three.js"; import "../shared.js";',
    "b/two.ts": 'import "../c/three.js"; // import "../a/one.js";',
    "shared.ts": 'import "./a/one.js";',
  };
  expect(complaintsOf(files)).toEqual([]);
});

test("the project's lint applies the rule to the packages", () => {
  const args = ["node_modules/eslint/bin/eslint.js", "--print-config", "packages/io/src/io.ts"];
  const { rules } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  expect(rules["local/no-folder-cycle"]).toEqual([2]);
});
