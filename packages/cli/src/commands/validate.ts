import { runStudy } from "@tesmo/study";
import { RESULT_FLAGS, printResults } from "../closing-summary.js";
import { type Command, countFlag, requiredFlag, textFlag } from "../command.js";
import { interruption } from "../interruption.js";
import { progressLine } from "../progress.js";

export const validate: Command = {
  usage: "STUDY --out DIR",
  summary: "Runs a study file.",
  takes: [1, 1],
  flags: {
    ...RESULT_FLAGS,
    workers: { value: "N", help: "The number of threads. Default: one a core, or fewer for a small study." },
    resume: { help: "Goes on from the work that an interrupted run left in DIR." },
    shard: { value: "I/N", help: "Runs only the Ith of N parts, from 1. tesmo merge joins them." },
    queue: { value: "URL", help: "Leaves the work to tesmo worker, through this Redis." },
    "point-timeout": {
      value: "DURATION",
      help: "Replaces a worker that spends this long on one point. Default 10min.",
    },
  },
  async run([study], flags) {
    const results = await runStudy(study, {
      out: requiredFlag(flags, "out"),
      force: flags.force === true,
      report: !flags["no-report"],
      workers: countFlag(flags, "workers", 1024),
      resume: flags.resume === true,
      shard: textFlag(flags, "shard"),
      queue: textFlag(flags, "queue"),
      pointTimeout: textFlag(flags, "point-timeout"),
      onProgress: progressLine(),
      signal: interruption("Any finished work is kept; go on with --resume"),
    });
    return printResults(results, flags);
  },
};
