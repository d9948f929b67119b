import { build } from "esbuild";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const ROOT = join(import.meta.dirname, "../..");

/** The checkpoints' code is not public, so it is bundled from its source. */
async function loadCheckpoints(folder) {
  const outfile = join(folder, "checkpoints.mjs");
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  await build({
    stdin: {
      contents: `export * from "./checkpoint.ts"; export * from "./block-store.ts";`,
      resolveDir: join(ROOT, "packages/study/src/results"),
    },
    alias: { "danfojs-node": join(ROOT, "dist/vendor/danfo.cjs") },
    external: Object.keys(dependencies),
    banner: { js: `const require = (await import("node:module")).createRequire(import.meta.url);` },
    bundle: true,
    format: "esm",
    platform: "node",
    outfile,
  });
  return import(pathToFileURL(outfile).href);
}

/**
 * The processor seconds of a run's work on checkpoints, done again with nothing else in between: each is encoded with
 * its checksum and written once, and read and decoded as often as the run did. `folder` and `reads` are the probe's.
 */
export async function checkpointCost(folder, reads) {
  const { encodeBlock, folderStore } = await loadCheckpoints(folder);
  mkdirSync(join(folder, "again/units"), { recursive: true });
  const [kept, again] = [folderStore(folder), folderStore(join(folder, "again"))];
  const seconds = { encoding: 0, writing: 0, reading: 0 };
  async function timed(step, work) {
    const before = process.cpuUsage();
    const result = await work();
    const { user, system } = process.cpuUsage(before);
    seconds[step] += (user + system) / 1e6;
    return result;
  }
  for (const [name, count] of Object.entries(reads)) {
    const index = Number.parseInt(name, 10);
    const block = kept.get(index);
    const bytes = await timed("encoding", () => encodeBlock(block));
    await timed("writing", () => again.put(index, bytes));
    for (let i = 0; i < count; i++) await timed("reading", () => again.get(index));
  }
  return seconds;
}
