// A small study, and ways to run it into trouble.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { Grid } from "@tesmo/core-series";
import { io, runStudy } from "tesmo";
import { CLI } from "./scratch.js";
import { csv, days, file, folder, noisy, place } from "./synthetic.js";

const time = days(120);
export const at = (...names: string[]) => join(folder, ...names);

/** Synthetic stations at these longitudes, and two other records. */
export function studyAt(longitudes: number[], more = {}): any {
  const A = {
    path: csv(Object.fromEntries(longitudes.map((_, i) => [`s${i}`, noisy(i + 3)])), time),
    stations: file(["name,lon,lat", ...longitudes.map((lon, i) => `s${i},${lon},0`)].join("\n")),
  };
  const [B, C] = [1, 2].map((seed) => ({ ...place({ sm: noisy(seed) }, time), maxDist: 2e7 }));
  return { datasets: { A, B, C }, ...more };
}

/** Six blocks in four cells. */
export const SIX = [0, 7, 1, 14, 21, 8];
export const BOOTSTRAPS = { calculators: [{ pairwise: { bootstrapCis: true } }, { triple: { bootstrapCis: true } }] };

/** Runs in this process. */
export const run = (study, out: string, options = {}) => runStudy(study, { out: at(out), report: false, ...options });

/** Stops a run once it has saved this many points. */
export async function stopAfter(points: number, study, out: string, options = {}): Promise<void> {
  const controller = new AbortController();
  const onProgress = ({ done }) => done >= points && controller.abort();
  await expect(run(study, out, { ...options, onProgress, signal: controller.signal })).rejects.toMatchObject({
    code: "ABORTED",
  });
}

/** Runs the command with a fault of faults.cjs, and tells which blocks it saved. */
export function runWith(fault, study, out: string, ...flags: string[]) {
  const words = [CLI, "validate", file(JSON.stringify(study), `${out}.json`), "--out", at(out), "--no-report"];
  const NODE_OPTIONS = `--require ${JSON.stringify(resolve("packages/study/test/faults.cjs"))}`;
  const { status, signal, stderr } = spawnSync(process.execPath, [...words, ...flags], {
    encoding: "utf8",
    env: { ...process.env, NODE_OPTIONS, FAULT: JSON.stringify(fault) },
    timeout: 40_000,
  });
  return {
    status,
    signal,
    stderr,
    saved: Array.from(stderr.matchAll(/^saved (\d+)$/gm), ([, index]) => Number(index)),
  };
}

/** A finished folder's files, with the bytes of its tables. The others hold the time of writing. */
export function contents(name: string): Record<string, string> {
  expect(existsSync(at(name, ".tesmo"))).toBe(false);
  const files = readdirSync(at(name), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  expect(files).not.toEqual([]);
  return Object.fromEntries(
    files.map((path) => [path.slice(at(name).length + 1), path.endsWith(".csv") ? readFileSync(path, "latin1") : ""]),
  );
}

/** What a CDF store holds for the points at {@link SIX}. */
export async function knotsIn(name: string) {
  const store = io.cdfStore(at(name), new Grid({ lon: SIX, lat: SIX.map(() => 0) }));
  const knots = await Promise.all(SIX.map((_, gpi) => store.load(gpi)));
  for (const entries of knots) expect(Object.keys(entries!).sort()).toEqual(["B_A", "C_A"]);
  return knots;
}
