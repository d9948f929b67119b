// Loaded into `tesmo validate` by --import. It leaves the run's costs, and links to its checkpoints, in PROBE_FOLDER.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename, join } from "node:path";
import { isMainThread } from "node:worker_threads";

const folder = process.env.PROBE_FOLDER;
const marks = {};
const reads = {};

function mark(name) {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  marks[name] ??= { seconds: (userCPUTime + systemCPUTime) / 1e6, peakBytes: 1024 * maxRSS };
}

if (isMainThread) {
  fs.mkdirSync(join(folder, "units"), { recursive: true });
  const { readFileSync } = fs;
  fs.readFileSync = (path, ...rest) => {
    if (String(path).endsWith(".unit")) {
      mark("computed");
      const name = basename(path);
      reads[name] = (reads[name] ?? 0) + 1;
      if (reads[name] === 1) fs.linkSync(path, join(folder, "units", name));
    }
    return readFileSync(path, ...rest);
  };
  syncBuiltinESMExports();
  process.once("worker", () => mark("started"));
  process.on("exit", () => {
    mark("ended");
    fs.writeFileSync(join(folder, "costs.json"), JSON.stringify({ ...marks, reads }));
  });
}
