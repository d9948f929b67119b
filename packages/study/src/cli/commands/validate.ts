import { runStudy } from "../../run/run-study.js";
import { closingSummary, jsonSummary } from "../closing-summary.js";
import { type Command, countFlag, requiredFlag } from "../command.js";
import { progressLine } from "../progress.js";

export const validate: Command = {
  usage: "STUDY --out DIR",
  summary: "Runs a study file.",
  takes: [1, 1],
  flags: {
    out: { value: "DIR", help: "The folder for the results." },
    workers: { value: "N", help: "The number of threads. Default: one a core, or fewer for a small study." },
    force: { help: "Replaces an earlier run's files in DIR, and no others." },
    "no-report": { help: "Skips report.html and the series that it shows." },
    json: { help: "Prints the summary as JSON." },
  },
  async run([study], flags) {
    const results = await runStudy(study, {
      out: requiredFlag(flags, "out"),
      workers: countFlag(flags, "workers", 1024),
      force: flags.force === true,
      report: !flags["no-report"],
      onProgress: progressLine(),
    });
    console.log(flags.json ? jsonSummary(results) : closingSummary(results));
    return results.pointsWithResult > 0 ? 0 : 1;
  },
};
