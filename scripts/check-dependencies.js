// Users install only the root package, so a library that a workspace imports must be declared twice: by the
// workspace, and at the same version by the root. One that the root lacks would be bundled without its licence.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import ts from "typescript";

const INLINED = ["danfojs-node", "h5wasm", "h5wasm-plugins"];

function declaredIn(folder) {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return { ...dependencies, ...peerDependencies };
}

/** The node that names a module, if `node` loads one or takes types from it. */
function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  const loads = /^(import|import\.meta\.resolve|(require|createRequire\(.*\))(\.resolve)?)$/;
  if (ts.isCallExpression(node) && loads.test(node.expression.getText())) return node.arguments[0];
}

function librariesIn(file) {
  const libraries = new Set();
  const visit = (node) => {
    const specifier = specifierOf(node);
    const path = specifier && ts.isStringLiteralLike(specifier) ? specifier.text : ".";
    if (!isBuiltin(path) && !/^(\.|@tesmo\/)/.test(path)) libraries.add(path.match(/^(@[^/]+\/)?[^/]+/)[0]);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true));
  return libraries;
}

function* problemsOf(folder, root) {
  const own = declaredIn(folder);
  const manifest = join(folder, "package.json");
  for (const name of readdirSync(join(folder, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    const file = join(folder, "src", name);
    for (const library of librariesIn(file)) {
      if (!own[library]) yield `${file} imports ${library}, which ${manifest} does not declare`;
    }
  }
  for (const [library, version] of Object.entries(own)) {
    if (library.startsWith("@tesmo/") || INLINED.includes(library) || root[library] === version) continue;
    yield `${manifest} has ${library} ${version}, but the root package.json has ${root[library] ?? "none"}`;
  }
}

const workspaces = readdirSync("packages").map((name) => join("packages", name));
const folders = [".", ...workspaces].filter((folder) => existsSync(join(folder, "src")));
const problems = folders.flatMap((folder) => [...problemsOf(folder, declaredIn("."))]);
console.log(problems.join("\n") || `The imports of ${folders.length} packages are declared.`);
process.exitCode = problems.length > 0 ? 1 : 0;
