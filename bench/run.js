// Measures the suites named on the command line, or all of them. docs/performance.md has the method.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compareAnswers } from "./harness/agreement.js";
import { describeComparison, describeMachine, describeSide } from "./harness/report.js";

const HERE = import.meta.dirname;
const WARM_UPS = 2;
const POOLS = ["OMP", "OPENBLAS", "MKL", "NUMBA", "NUMEXPR"];
const ONE_THREAD = Object.fromEntries(POOLS.map((pool) => [`${pool}_NUM_THREADS`, "1"]));

function refuse(message) {
  console.error(`${message}\nUsage: [PYTESMO_PYTHON=python] npm run bench -- [SUITE...] [--repeats N]`);
  process.exit(2);
}

function readArguments() {
  const options = { repeats: { type: "string", default: "7" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const suites = readdirSync(join(HERE, "suites")).flatMap((file) => file.match(/^.*(?=\.js$)/) ?? []);
  const unknown = positionals.find((name) => !suites.includes(name));
  if (unknown) throw new Error(`There is no suite "${unknown}". The suites are: ${suites.join(", ")}.`);
  if (!/^[1-9]\d*$/.test(values.repeats)) throw new Error(`--repeats takes a count, not "${values.repeats}".`);
  return { names: positionals.length > 0 ? positionals : suites, repeats: Number(values.repeats) };
}

function execute(program, script, ...args) {
  const [file, ...flags] = program;
  const options = { stdio: "inherit", env: { ...process.env, ...ONE_THREAD } };
  execFileSync(file, [...flags, join(HERE, "harness", script), ...args], options);
}

/** Runs one side in a process of its own, so that its peak memory is its own. */
function measure(program, script, name, folder, repeats) {
  const outcome = join(folder, "outcome.json");
  execute(program, script, name, folder, String(WARM_UPS + repeats), outcome);
  const { seconds, ...rest } = JSON.parse(readFileSync(outcome, "utf8"));
  return { first: seconds[0], seconds: seconds.slice(WARM_UPS), ...rest };
}

async function runSuite(name, repeats, python) {
  const suite = await import(`./suites/${name}.js`);
  const folder = mkdtempSync(join(tmpdir(), "tesmo-bench-"));
  try {
    console.log(`\n${name}: ${suite.title}`);
    execute([process.execPath], "write-inputs.js", name, folder);
    // The flag keeps V8's compiler and garbage collector on the main thread.
    const ours = measure([process.execPath, "--single-threaded"], "measure.js", name, folder, repeats);
    console.log(describeSide(ours, suite.work));
    if (!python) return;
    const theirs = measure([python, "-B"], "measure.py", name, folder, repeats);
    console.log(describeSide(theirs, suite.work));
    const agreement = compareAnswers(ours.answers, theirs.answers, suite.tolerance);
    console.log(describeComparison(ours, theirs, agreement));
    if (agreement.problems.length > 0) process.exitCode = 1;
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
const python = process.env.PYTESMO_PYTHON;
console.log(`${describeMachine()}; median (least to most) of ${call.repeats} runs after ${WARM_UPS} to warm up`);
if (!python) console.log("Set PYTESMO_PYTHON to a Python that has pytesmo, to measure it too.");
for (const name of call.names) {
  await runSuite(name, call.repeats, python).catch((error) => {
    console.error(`${name} failed: ${error.message}`);
    process.exitCode = 1;
  });
}
