// The public declarations as text, through the TypeScript API.
import { resolve } from "node:path";
import ts from "typescript";

const { options, fileNames } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
const declarationFile = (source) => resolve(source).replace(/\.ts$/, ".d.ts");

/** A program of what the build would publish: the declarations, without comments or `@internal` ones. */
function publishedProgram(entries) {
  const emitted = new Map();
  const emit = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, removeComments: true };
  ts.createProgram(fileNames, { ...options, ...emit }).emit(undefined, (path, text) =>
    emitted.set(resolve(path), text),
  );
  const settings = { ...options, types: [], paths: { "@tesmo/*": ["./packages/*/src/index.d.ts"] } };
  const host = {
    ...ts.createCompilerHost(settings),
    fileExists: (path) => emitted.has(resolve(path)),
    getSourceFile: (path, version) =>
      ts.createSourceFile(path, emitted.get(resolve(path)) ?? ts.sys.readFile(path), version, true),
  };
  return ts.createProgram(entries.map(declarationFile), settings, host);
}

/** Whether a type is `keyof typeof X` or `(typeof X)[number]`: a choice of names, of which X is no public part. */
const isChoice = (node) =>
  (ts.isTypeOperatorNode(node) || ts.isIndexedAccessTypeNode(node)) && /^(keyof |\()typeof /.test(node.getText());

function withChoicesListed(node, checker) {
  if (isChoice(node)) {
    const type = checker.getTypeFromTypeNode(node);
    const choices = (type.types ?? [type]).map((choice) => checker.typeToString(choice));
    return choices.sort().join(" | ");
  }
  const { text } = node.getSourceFile();
  let [result, from] = ["", node.getStart()];
  ts.forEachChild(node, (child) => {
    result += text.slice(from, child.getStart()) + withChoicesListed(child, checker);
    from = child.end;
  });
  return result + text.slice(from, node.end);
}

/** A declaration without what tells only where it stands, or what is there for our own subclasses. */
function textOf(declaration, checker) {
  const text = withChoicesListed(declaration, checker);
  return (ts.isVariableDeclaration(declaration) ? `const ${text};` : text)
    .replace(/^(export )?(declare )?/, "")
    .replace(/import\("[^"]*"\)\./g, "")
    .replace(/^ +(#private|(private|protected) (?!constructor).*);\r?\n/gm, "")
    .replace(/\r?\n( *)/g, (_, indent) => `\n${indent.slice(indent.length / 2)}`);
}

const byText = ([a], [b]) => (a < b ? -1 : a > b ? 1 : 0);

/**
 * For each entry, the names of its exports; the declarations of all of them; and those that they build on.
 *
 * @param entries Source files by import path.
 */
export function describeExports(entries) {
  const program = publishedProgram(Object.values(entries));
  const checker = program.getTypeChecker();
  const target = (symbol) =>
    checker.getMergedSymbol(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const isModule = (symbol) => symbol.declarations.some(ts.isSourceFile);

  const exported = new Map();
  function listExports(module, prefix) {
    const members = checker.getExportsOfModule(module).map((member) => [prefix + member.name, target(member)]);
    return members.sort(byText).flatMap(([name, symbol]) => {
      if (!symbol.declarations) throw new Error(`${name} is exported, but its declaration is internal or missing`);
      if (isModule(symbol)) return [name, ...listExports(symbol, `${name}.`)];
      if (!exported.has(symbol)) exported.set(symbol, name);
      return [name];
    });
  }
  const names = Object.entries(entries).map(([path, source]) => [
    path,
    listExports(checker.getSymbolAtLocation(program.getSourceFile(declarationFile(source))), ""),
  ]);

  const isOurs = (node) =>
    !program.isSourceFileDefaultLibrary(node.getSourceFile()) &&
    ts.isSourceFile(ts.isVariableDeclaration(node) ? node.parent.parent.parent : (node.parent ?? node)) &&
    !ts.isSourceFile(node);
  // The loop also visits what it adds.
  const reached = new Set(exported.keys());
  function visit(node) {
    if (isChoice(node) || node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ProtectedKeyword)) return;
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && target(symbol).declarations?.some(isOurs)) reached.add(target(symbol));
    ts.forEachChild(node, visit);
  }
  for (const symbol of reached) symbol.declarations.forEach(visit);

  const block = (symbol, name) => [
    `// ${name}\n${symbol.declarations
      .map((node) => textOf(node, checker))
      .sort()
      .join("\n")}\n`,
  ];
  const print = (blocks) => blocks.sort(byText).join("\n");
  return {
    names,
    declarations: print([...exported].map(([symbol, name]) => block(symbol, name))),
    supporting: print([...reached].filter((symbol) => !exported.has(symbol)).map((s) => block(s, s.name))),
  };
}
