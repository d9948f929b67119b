import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";

const OUT = "dist/types";

/** Emits the declarations, with the workspaces' names turned into paths, since users install only the root. */
export function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", OUT];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
  for (const found of readdirSync(OUT, { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
    const file = found.replaceAll("\\", "/");
    const toPath = (_, name) => `"./${posix.relative(posix.dirname(file), `packages/${name}/src/index.js`)}"`;
    writeFileSync(`${OUT}/${file}`, readFileSync(`${OUT}/${file}`, "utf8").replace(/"@tesmo\/([a-z-]+)"/g, toPath));
  }
}
