// Each chunk and each import of one costs time at every start, so the build keeps both few.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

/**
 * An esbuild plugin. esbuild cuts a chunk for each set of entries that reach a module, and a module that is loaded on first
 * use counts as an entry. So each such module is made to reach all of its package, which is loaded by then anyway, and
 * the package stays one chunk. The command line's modules reach `study`.
 */
export const wholePackages = {
  name: "whole-packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      const target = relative(".", join(resolveDir, path)).replaceAll("\\", "/");
      if (kind === "dynamic-import" && target.startsWith("packages/")) return { path: target, namespace: "first-use" };
    });
    bundler.onLoad({ filter: /./, namespace: "first-use" }, ({ path }) => {
      const name = path.split("/")[1].replace("cli", "study");
      return {
        contents: `import "./packages/${name}/src/index.ts"; export * from "./${path}";`,
        resolveDir: process.cwd(),
      };
    });
  },
};

const IMPORT = /(import|from)\s*"\.\/(chunk-\w+\.js)";/g;

/**
 * esbuild makes each entry import every chunk that it depends on, and Node resolves each of those paths at every start.
 * This drops the imports that bind no name, if their chunk is empty or another chunk imports it anyway.
 */
export function pruneImports(folder) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".js"));
  const texts = new Map(files.map((file) => [file, readFileSync(`${folder}/${file}`, "utf8")]));
  const importsOf = (file) => Array.from(texts.get(file).matchAll(IMPORT), ([, , chunk]) => chunk);
  for (const [file, text] of texts) {
    const indirect = new Set(importsOf(file).flatMap(importsOf));
    const isNeedless = (chunk) => texts.get(chunk) === "" || indirect.has(chunk);
    const pruned = text.replace(IMPORT, (whole, word, chunk) => (word === "import" && isNeedless(chunk) ? "" : whole));
    writeFileSync(`${folder}/${file}`, pruned);
  }
}
