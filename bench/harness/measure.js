// Times tesmo's side of one suite.
import { writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import manifest from "tesmo/package.json" with { type: "json" };
import * as processes from "./processes.js";

const [name, folder, runs, outcome] = process.argv.slice(2);
const suite = await import(`../suites/${name}.js`);

const seconds = {};
const results = {};
for (let run = 0; run < Number(runs); run++) {
  const work = await suite.setUp(folder);
  // Lets V8 finish collecting the garbage of the set-up, which Python has freed by now too.
  await setTimeout(100);
  for (const [piece, call] of Object.entries(typeof work === "function" ? { [name]: work } : work)) {
    const start = performance.now();
    results[piece] = await call();
    (seconds[piece] ??= []).push((performance.now() - start) / 1000);
  }
}
const peakBytes = processes.peakBytes || process.resourceUsage().maxRSS * 1024;

const pieces = {};
for (const [piece, result] of Object.entries(results)) {
  // As text, because JSON has no NaN or infinity.
  const answers = Object.entries(await suite.answers(result)).map(([key, value]) => [key, String(value)]);
  pieces[piece] = { seconds: seconds[piece], answers };
}
const versions = { tesmo: manifest.version, Node: process.versions.node };
writeFileSync(outcome, JSON.stringify({ versions, peakBytes, pieces }));
