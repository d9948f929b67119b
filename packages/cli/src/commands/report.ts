import { join } from "node:path";
import { textTable } from "@tesmo/core-series";
import { openResults } from "@tesmo/study";
import { type Change, REPORT_FILE, loadReport, loadComparison } from "@tesmo/study/internal";
import { formatMetric } from "@tesmo/validation";
import { type Command, textFlag, wrongCall } from "../command.js";

function changeLines(changes: readonly Change[]): string[] {
  if (changes.length === 0) return ["The runs have no result in common."];
  const figures = (["points", "first", "other", "difference"] as const).map((key) =>
    Float64Array.from(changes, (change) => change[key]),
  );
  const columns = [changes.map(({ datasets }) => datasets), changes.map(({ metric }) => metric.name), ...figures];
  const format = (value: number, name: string): string => (name === "n_points" ? String(value) : formatMetric(value));
  return textTable({ names: ["medians", "metric", "n_points", "DIR", "OTHER", "DIR - OTHER"], columns }, format);
}

export const report: Command = {
  usage: "DIR [OTHER]",
  summary: "Draws a results folder's report again, or compares it with another run.",
  takes: [1, 2],
  flags: {
    out: { value: "FILE", help: `The page to write. Default: ${REPORT_FILE} in DIR, or comparison.html with OTHER.` },
  },
  async run([folder, other], flags) {
    const path = textFlag(flags, "out") ?? join(folder, other === undefined ? REPORT_FILE : "comparison.html");
    if (!/\.html?$/i.test(path)) throw wrongCall(`--out must name an .html file, not ${path}`);
    const { checkPageFree, writeReport } = await loadReport();
    // A file that the user names is meant to be replaced.
    const isNamed = flags.out !== undefined;
    if (other === undefined) await writeReport(openResults(folder), path, isNamed);
    else {
      if (!isNamed) checkPageFree(path);
      const { writeComparison } = await loadComparison();
      console.log(changeLines(await writeComparison(openResults(folder), openResults(other), path)).join("\n"));
    }
    console.log(`Wrote ${path}`);
  },
};
