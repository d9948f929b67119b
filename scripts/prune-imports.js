import { readFileSync, readdirSync, writeFileSync } from "node:fs";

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
