// Times tesmo's side of one suite.
import { writeFileSync } from "node:fs";
import manifest from "tesmo/package.json" with { type: "json" };

const [name, folder, runs, outcome] = process.argv.slice(2);
const suite = await import(`../suites/${name}.js`);

const seconds = [];
let result;
for (let run = 0; run < Number(runs); run++) {
  const work = await suite.setUp(folder);
  const start = performance.now();
  result = await work();
  seconds.push((performance.now() - start) / 1000);
}
const peakBytes = process.resourceUsage().maxRSS * 1024;

// As text, because JSON has no NaN or infinity.
const answers = Object.entries(await suite.answers(result)).map(([key, value]) => [key, String(value)]);
const versions = { tesmo: manifest.version, Node: process.versions.node };
writeFileSync(outcome, JSON.stringify({ versions, seconds, peakBytes, answers }));
