// Whether a study read from files keeps its memory flat and its time in step with its points.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkpointCost } from "../harness/checkpoint-cost.js";
import { figure, tableLine } from "../harness/report.js";
import { writeCellStudy } from "../harness/synthetic-cells.js";

const SIZES = [5_000, 50_000];
const MODES = { "tables only": ["--no-report"], "with report": [] };

const CLI = join(import.meta.dirname, "../../dist/cli.js");
const PROBE = new URL("../harness/run-probe.js", import.meta.url).href;

async function measure(study, points, flags, folder) {
  const out = join(folder, "results");
  execFileSync(
    process.execPath,
    ["--import", PROBE, CLI, "validate", study, "--out", out, "--workers", "1", ...flags],
    {
      env: { ...process.env, PROBE_FOLDER: folder },
      stdio: "pipe",
    },
  );
  const { pointsWithResult } = JSON.parse(readFileSync(join(out, "run.json"), "utf8"));
  if (pointsWithResult !== points) throw new Error(`Only ${pointsWithResult} of ${points} points have a result`);
  const { started, computed, ended, reads } = JSON.parse(readFileSync(join(folder, "costs.json"), "utf8"));
  const checkpoints = Object.values(await checkpointCost(folder, reads)).reduce((sum, seconds) => sum + seconds);
  return {
    "peak, MB": ended.peakBytes / 1e6,
    "ms a point": (1000 * ended.seconds) / points,
    "start, s": started.seconds,
    "points, s": computed.seconds - started.seconds,
    "end, s": ended.seconds - computed.seconds,
    "checkpoints, %": (100 * checkpoints) / ended.seconds,
  };
}

function describeGrowth(small, large) {
  const ratio = (name) => `${figure(large[name] / small[name])}×`;
  return `The larger study takes ${ratio("peak, MB")} the peak memory and ${ratio("ms a point")} the time a point.`;
}

console.log("\nscale: synthetic studies of three datasets in netCDF cells, a year of daily rows, one worker");
console.log(
  "  Processor time of all threads, one run each. Checkpoints are timed by doing a run's work on them again.",
);
const scratch = mkdtempSync(join(tmpdir(), "tesmo-bench-"));
try {
  const studies = [];
  for (const points of SIZES) studies.push(await writeCellStudy(join(scratch, String(points)), { points }));
  for (const [mode, flags] of Object.entries(MODES)) {
    const runs = [];
    for (const [i, points] of SIZES.entries())
      runs.push(await measure(studies[i], points, flags, mkdtempSync(join(scratch, "run-"))));
    console.log(tableLine([mode, ...Object.keys(runs[0])], 16, 16));
    runs.forEach((run, i) =>
      console.log(tableLine([`  ${SIZES[i]} points`, ...Object.values(run).map(figure)], 16, 16)),
    );
    console.log(`    ${describeGrowth(...runs)}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
