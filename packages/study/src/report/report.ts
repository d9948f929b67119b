import { writeFile } from "node:fs/promises";
import { writeAtomically } from "@tesmo/files";
import { html } from "@tesmo/plot";
import { datasetNames } from "../definition/order.js";
import { studyYaml } from "../definition/study-yaml.js";
import { checkPageFree } from "../results/page-seal.js";
import type { StudyResults } from "../results/study-results.js";
import { type Findings, gatherFindings } from "./findings.js";
import { byDatasetSection, metadataSection, metricsSection, subsetsSection } from "./metric-sections.js";
import { comparedSection, summarySection } from "./overview.js";
import { type Section, inTurn, note, page } from "./page.js";
import { failuresSection, pointsSection } from "./point-sections.js";

export { checkPageFree };

async function settingsSection({ record: { study, versions, inputs }, tables }: Findings): Promise<Section> {
  const megabytes = inputs.reduce((total, { size }) => total + size, 0) / 1e6;
  const body = [
    html`<pre>${await studyYaml(study)}</pre>`,
    html`<p>
      Computed by tesmo ${versions.tesmo} on Node ${versions.node}, from ${inputs.length} files (${megabytes.toFixed(1)}
      MB), which run.json lists.
    </p>`,
    tables.map(
      ({ name, kind }) => kind === "time" && note(`The ${name} metrics are in ${name}.csv, and are not drawn here.`),
    ),
    note("Coastlines: Natural Earth."),
  ];
  return { id: "settings", title: "Settings and versions", body };
}

async function chartSections(findings: Findings): Promise<(Section | undefined)[]> {
  if (findings.record.pointsWithResult === 0) return [];
  const tables = [findings.main, ...findings.others].filter(({ metrics }) => metrics.length > 0);
  const sectionsOf = (ofWholePeriod: boolean) =>
    inTurn(
      tables.filter(({ isOfWholePeriod = false }) => isOfWholePeriod === ofWholePeriod),
      (table) => (table.isByDataset ? byDatasetSection : metricsSection)(findings, table),
    );
  return [
    ...(await sectionsOf(false)),
    await subsetsSection(findings),
    ...(await sectionsOf(true)),
    await metadataSection(findings),
  ];
}

/** Draws a results folder as one page, from that folder alone. A file of the user's at `path` is refused, unless `overwrite`. */
export async function writeReport(results: StudyResults, path: string, overwrite = false): Promise<void> {
  const findings = await gatherFindings(results);
  const { study, points, pointsWithResult } = findings.record;
  const text = page(
    `Validation of ${datasetNames(study).join(", ")}`,
    `${pointsWithResult} of the ${points} points of ${study.spatialRef} have a result.`,
    [
      comparedSection(findings),
      summarySection(findings),
      ...(await chartSections(findings)),
      await failuresSection(findings),
      await pointsSection(findings),
      await settingsSection(findings),
    ],
  );
  if (!overwrite) checkPageFree(path);
  await writeAtomically(path, (temporary) => writeFile(temporary, text));
}
