// For suites that time whole processes.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { openResults } from "tesmo";
import { recordAnswers } from "./study-answers.js";

export const CLI = fileURLToPath(new URL("cli.js", import.meta.resolve("tesmo")));
const REPORT_PEAK = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS * 1024)));`;

/** The most memory that any process started here has held. */
export let peakBytes = 0;

/** Runs Node with this process's flags, and gives what it prints and the most memory that it held. */
export function measured(...args) {
  const options = { cwd: import.meta.dirname, encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"] };
  const { status, output } = spawnSync(
    process.execPath,
    [...process.execArgv, "--import", REPORT_PEAK, ...args],
    options,
  );
  if (status !== 0) throw new Error(output[2]);
  return { printed: output[1], peakBytes: Number(output[3]) };
}

/** What Node prints. Its memory counts towards `peakBytes`. */
export function node(...args) {
  const run = measured(...args);
  peakBytes = Math.max(peakBytes, run.peakBytes);
  return run.printed;
}

/** `tesmo validate` without the report. Gives the results folder. */
export function validate(study, folder, workers) {
  const out = join(folder, `results-${workers}`);
  node(CLI, "validate", study, "--out", out, "--force", "--no-report", "--workers", String(workers));
  return out;
}

/** As in processes.py. */
const COMPARED = ["n_obs", "R", "rho", "tau", "BIAS", "RMSD", "urmsd", "snr", "err_std", "beta"];

export const tableAnswers = (out) => recordAnswers(openResults(out), COMPARED);
