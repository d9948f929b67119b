// Runs the suites and reports named on the command line, or all of them. docs/performance.md has the method.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compareAnswers } from "./harness/agreement.js";
import { describeAll, describeComparison, describeMachine, describeSide, describeTimes } from "./harness/report.js";

const HERE = import.meta.dirname;
const WARM_UPS = 2;
const POOLS = ["OMP", "OPENBLAS", "MKL", "NUMBA", "NUMEXPR"];
const ONE_THREAD = Object.fromEntries(POOLS.map((pool) => [`${pool}_NUM_THREADS`, "1"]));
// Node reads extra certificates at each start, which can take longer than the start itself.
const ENVIRONMENT = { ...process.env, ...ONE_THREAD, NODE_EXTRA_CA_CERTS: undefined };
// The flag keeps V8's compiler and garbage collector on the main thread.
const NODE = [process.execPath, "--single-threaded"];

const namesIn = (folder) => readdirSync(join(HERE, folder)).flatMap((file) => file.match(/^.*(?=\.js$)/) ?? []);
const REPORTS = namesIn("reports");

function refuse(message) {
  console.error(`${message}\nUsage: [PYTESMO_PYTHON=python] npm run bench -- [NAME...] [--repeats N]`);
  process.exit(2);
}

function readArguments() {
  const options = { repeats: { type: "string" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const known = [...namesIn("suites"), ...REPORTS];
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no suite or report "${unknown}". There are: ${known.join(", ")}.`);
  if (!/^[1-9]\d*$/.test(values.repeats ?? "1")) throw new Error(`--repeats takes a count, not "${values.repeats}".`);
  return { names: positionals.length > 0 ? positionals : known, repeats: values.repeats && Number(values.repeats) };
}

function execute(program, script, ...args) {
  const [file, ...flags] = program;
  const options = { stdio: "inherit", env: ENVIRONMENT };
  execFileSync(file, [...flags, join(HERE, script), ...args], options);
}

/** Runs one side in a process of its own, so that its peak memory is its own. */
function measure(program, script, name, folder, warmUps, repeats) {
  const outcome = join(folder, "outcome.json");
  execute(program, script, name, folder, String(warmUps + repeats), outcome);
  const side = JSON.parse(readFileSync(outcome, "utf8"));
  for (const piece of Object.values(side.pieces))
    Object.assign(piece, { first: piece.seconds[0], seconds: piece.seconds.slice(warmUps), peakBytes: side.peakBytes });
  console.log(describeSide(side));
  return side.pieces;
}

/** Prints a suite's figures, and gives its comparisons. */
async function runSuite(name, askedRepeats, python) {
  const suite = await import(`./suites/${name}.js`);
  console.log(`\n${name}: ${suite.title}`);
  if (suite.needs && !process.env[suite.needs]) return console.log(`  Skipped, since ${suite.needs} is not set.`) ?? [];
  const { warmUps = WARM_UPS, repeats: usual = 5 } = suite.runs ?? {};
  const repeats = askedRepeats ?? usual;
  const { peerWarmUps = warmUps } = suite.runs ?? {};
  const folder = mkdtempSync(join(tmpdir(), "tesmo-bench-"));
  try {
    console.log(`  Median (least to most) of ${repeats} runs after ${warmUps} to warm up.`);
    if (!python) console.log("  Set PYTESMO_PYTHON to a Python that has pytesmo, to measure it too.");
    execute([process.execPath], "harness/write-inputs.js", name, folder);
    const ours = measure(NODE, "harness/measure.js", name, folder, warmUps, repeats);
    const peer = python && measure([python, "-B"], "harness/measure.py", name, folder, peerWarmUps, repeats);
    return Object.keys(ours).flatMap((piece) => {
      const [work, rival] = [suite.works?.[piece] ?? suite.work, suite.against?.[piece]];
      const theirs = rival ? ours[rival] : peer?.[piece];
      console.log(`  ${piece}\n${describeTimes("tesmo", ours[piece], work)}`);
      if (!theirs) return [];
      console.log(describeTimes(rival ?? "pytesmo", theirs, work));
      const agreement = compareAnswers(
        ours[piece].answers,
        theirs.answers,
        suite.tolerances?.[piece] ?? suite.tolerance,
      );
      console.log(describeComparison(ours[piece], theirs, agreement));
      if (agreement.problems.length > 0) process.exitCode = 1;
      const label = (piece === name ? name : `${name}: ${piece}`) + (rival ? ` / ${rival}` : "");
      return { label, ours: ours[piece], theirs, work };
    });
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
const compared = [];
for (const name of call.names) {
  try {
    if (REPORTS.includes(name)) execute(NODE, `reports/${name}.js`);
    else compared.push(...(await runSuite(name, call.repeats, process.env.PYTESMO_PYTHON)));
  } catch (error) {
    console.error(`${name} failed: ${error.message}`);
    process.exitCode = 1;
  }
}
if (compared.length > 0) console.log(`\n${describeAll(compared)}`);
