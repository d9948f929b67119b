// Runs the suites and reports named on the command line, or all of them. docs/performance.md has the method.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compareAnswers } from "./harness/agreement.js";
import { describeComparison, describeMachine, describeSide, describeTimes } from "./harness/report.js";

const HERE = import.meta.dirname;
const WARM_UPS = 2;
const POOLS = ["OMP", "OPENBLAS", "MKL", "NUMBA", "NUMEXPR"];
const ONE_THREAD = Object.fromEntries(POOLS.map((pool) => [`${pool}_NUM_THREADS`, "1"]));
// The flag keeps V8's compiler and garbage collector on the main thread.
const NODE = [process.execPath, "--single-threaded"];

const namesIn = (folder) => readdirSync(join(HERE, folder)).flatMap((file) => file.match(/^.*(?=\.js$)/) ?? []);
const REPORTS = namesIn("reports");

function refuse(message) {
  console.error(`${message}\nUsage: [PYTESMO_PYTHON=python] npm run bench -- [NAME...] [--repeats N]`);
  process.exit(2);
}

function readArguments() {
  const options = { repeats: { type: "string", default: "7" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const known = [...namesIn("suites"), ...REPORTS];
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no suite or report "${unknown}". There are: ${known.join(", ")}.`);
  if (!/^[1-9]\d*$/.test(values.repeats)) throw new Error(`--repeats takes a count, not "${values.repeats}".`);
  return { names: positionals.length > 0 ? positionals : known, repeats: Number(values.repeats) };
}

function execute(program, script, ...args) {
  const [file, ...flags] = program;
  const options = { stdio: "inherit", env: { ...process.env, ...ONE_THREAD } };
  execFileSync(file, [...flags, join(HERE, script), ...args], options);
}

/** Runs one side in a process of its own, so that its peak memory is its own. */
function measure(program, script, name, folder, repeats) {
  const outcome = join(folder, "outcome.json");
  execute(program, script, name, folder, String(WARM_UPS + repeats), outcome);
  const side = JSON.parse(readFileSync(outcome, "utf8"));
  for (const piece of Object.values(side.pieces)) [piece.first] = piece.seconds.splice(0, WARM_UPS);
  console.log(describeSide(side));
  return side.pieces;
}

async function runSuite(name, repeats, python) {
  const suite = await import(`./suites/${name}.js`);
  const folder = mkdtempSync(join(tmpdir(), "tesmo-bench-"));
  try {
    console.log(`\n${name}: ${suite.title}`);
    console.log(`  Median (least to most) of ${repeats} runs after ${WARM_UPS} to warm up.`);
    if (!python) console.log("  Set PYTESMO_PYTHON to a Python that has pytesmo, to measure it too.");
    execute([process.execPath], "harness/write-inputs.js", name, folder);
    const ours = measure(NODE, "harness/measure.js", name, folder, repeats);
    const theirs = python && measure([python, "-B"], "harness/measure.py", name, folder, repeats);
    for (const piece of Object.keys(ours)) {
      console.log(`  ${piece}\n${describeTimes("tesmo", ours[piece], suite.work)}`);
      if (!theirs) continue;
      console.log(describeTimes("pytesmo", theirs[piece], suite.work));
      const tolerance = suite.tolerances?.[piece] ?? suite.tolerance;
      const agreement = compareAnswers(ours[piece].answers, theirs[piece].answers, tolerance);
      console.log(describeComparison(ours[piece], theirs[piece], agreement));
      if (agreement.problems.length > 0) process.exitCode = 1;
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

let call;
try {
  call = readArguments();
} catch (error) {
  refuse(error.message);
}
console.log(describeMachine());
for (const name of call.names) {
  try {
    if (REPORTS.includes(name)) execute(NODE, `reports/${name}.js`);
    else await runSuite(name, call.repeats, process.env.PYTESMO_PYTHON);
  } catch (error) {
    console.error(`${name} failed: ${error.message}`);
    process.exitCode = 1;
  }
}
