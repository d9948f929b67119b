// An ESLint rule: within a package, the folders stack, so that none imports itself by way of its siblings.
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";

/**
 * The relative imports of a file that lead from one folder into a sibling of it, with those two folders. An import
 * from `a/x/` of `a/y/z/` joins `a/x` to `a/y`, and one from `a/x/` of `b/` joins `a` to `b`. Files that lie beside
 * the folders belong to none of them.
 */
function crossingsOf(file, text) {
  const own = dirname(file).split(sep);
  // This lists re-exports, imports of types and dynamic imports too.
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith(".")) return [];
    const other = dirname(resolve(dirname(file), fileName)).split(sep);
    const fork = own.findIndex((name, depth) => name !== other[depth]);
    if (fork < 0 || fork === other.length) return [];
    const [from, to] = [own, other].map((names) => names.slice(0, fork + 1).join(sep));
    return [{ from, to, file, position: pos }];
  });
}

/** The crossings of all files below `root`. ESLint visits a package's files in a row, so one package's are kept. */
let latest;
function crossingsBelow(root) {
  // An editor's ESLint runs for hours, and must see the files change.
  if (latest?.root !== root || Date.now() - latest.time > 5000) {
    const names = readdirSync(root, { recursive: true }).filter((name) => name.endsWith(".ts"));
    const crossings = names.flatMap((name) => crossingsOf(join(root, name), readFileSync(join(root, name), "utf8")));
    latest = { root, time: Date.now(), crossings };
  }
  return latest.crossings;
}

/** The shortest chain of crossings from the folder `start` to the folder `goal`, if there is one. */
function chainBetween(start, goal, crossings) {
  const chains = new Map([[start, []]]);
  // The loop also visits the folders that it adds.
  for (const [folder, chain] of chains) {
    for (const crossing of crossings) {
      if (crossing.from === folder && !chains.has(crossing.to)) chains.set(crossing.to, [...chain, crossing]);
    }
  }
  return chains.get(goal);
}

export const noFolderCycle = {
  meta: {
    type: "problem",
    messages: { cycle: "The folders {{folders}} form a cycle. It leads back through {{files}}." },
  },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const root = /^.*[\\/]packages[\\/][^\\/]+[\\/]src(?=[\\/])/.exec(filename)?.[0];
      if (!root) return;
      const listed = (paths, joint) => paths.map((path) => relative(root, path).replaceAll(sep, "/")).join(joint);
      for (const { from, to, position } of crossingsOf(filename, sourceCode.text)) {
        const back = chainBetween(to, from, crossingsBelow(root));
        if (!back) continue;
        const folders = [from, to, ...back.map((crossing) => crossing.to)];
        const files = back.map((crossing) => crossing.file);
        report({
          loc: sourceCode.getLocFromIndex(position),
          messageId: "cycle",
          data: { folders: listed(folders, " -> "), files: listed(files, " and ") },
        });
      }
    },
  }),
};
