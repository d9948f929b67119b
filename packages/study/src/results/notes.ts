// What the closing summary and the report both say of a run, so that its figures can be read rightly.
import type { Covers } from "@tesmo/timeseries-ops";
import type { StudyPeriods } from "../datasets/study-periods.js";
import type { RunRecord } from "./run-record.js";
import { VALID } from "./shown-figures.js";
import { type SummaryRow, isOverall } from "./summary.js";

function coversInWords(covers: Covers): string {
  if (typeof covers === "string") return covers;
  const { length, stamp = "start", zone } = covers;
  return [length, stamp !== "start" && `stamped at its ${stamp}`, zone && `in ${zone}`].filter(Boolean).join(" ");
}

/** Which periods were compared, and how each dataset came onto them. */
export function periodsInWords({ resample, from, datasets }: StudyPeriods): string {
  const which = resample ? `periods of ${resample.length} in ${resample.zone}` : `the periods of ${from}`;
  const each = datasets.map(
    ({ name, covers, aggregate }) =>
      `${name} (covers ${coversInWords(covers)}, aggregate ${[...new Set(aggregate)].join(" and ")})`,
  );
  return `Rows are paired by ${which}: ${each.join(", ")}.`;
}

/** That the points are sensors, if a station has several. */
export function sensorsInWords({ sensors: counts, study }: Pick<RunRecord, "sensors" | "study">): string | undefined {
  if (!counts) return undefined;
  const { sensors, stations } = counts;
  const points = `The points of ${study.spatialRef} are ${sensors} sensors at ${stations} ${stations === 1 ? "station" : "stations"}`;
  const remedy =
    study.datasets[study.spatialRef].format === "ismn" ? "With sensors: station" : "With select for one sensor";
  return `${points}, so a station with several counts more than once. ${remedy}, each counts once.`;
}

/** How many of a table's triples were left out of its summary, if it judges them. */
export function invalidInWords(summary: readonly SummaryRow[], table: string): string | undefined {
  const rows = summary.filter((row) => row.table === table && row.metric === VALID && isOverall(row) && row.count > 0);
  if (rows.length === 0) return undefined;
  const all = rows.reduce((total, { count }) => total + count, 0);
  const invalid = Math.round(rows.reduce((total, { count, mean }) => total + count * (1 - mean), 0));
  if (invalid === 0) return `All ${all} triples are valid, and none is left out.`;
  return `${invalid} of ${all} triples are not valid and are left out, since their figures cannot be true.`;
}
