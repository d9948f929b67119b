import { loadMerge } from "@tesmo/study/internal";
import { type Command, requiredFlag } from "../command.js";
import { RESULT_FLAGS, printResults } from "../closing-summary.js";

export const merge: Command = {
  usage: "DIR… --out DIR",
  summary: "Joins the results folders of all shards of a study.",
  takes: [1, Infinity],
  flags: RESULT_FLAGS,
  async run(shards, flags) {
    const { mergeShards } = await loadMerge();
    const options = { out: requiredFlag(flags, "out"), force: flags.force === true, report: !flags["no-report"] };
    return printResults(await mergeShards(shards, options), flags);
  },
};
