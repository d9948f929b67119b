// From a job's records to the rows of the study's tables.
import { isFloat64Array } from "@tesmo/core-series";
import { type JobOutcome, type JobRecord, Status } from "@tesmo/validation";
import type { Metadata } from "../datasets/formats/format.js";
import type { Setup } from "./setup.js";

/** The rows of a record, as cells in the order of its table's columns: one, or one for each time if it has times. */
export function rowsOf(
  table: Setup["tables"][number],
  { fields, failure, subset, combination }: JobRecord,
  metadata: Metadata,
  { readings, masks }: JobOutcome,
): unknown[][] {
  // H SAF counts its rows by season.
  const n_obs = fields.n_obs ?? fields.ALL_n_obs;
  const details: Record<string, unknown> = {
    datasets: combination.members.map(({ label }) => label).join("+"),
    subset,
    n_obs,
    reason: failure?.message ?? (fields.status === Status.OK ? "" : table.reason({ ...fields, n_obs }, subset)),
  };
  const cells = table.columns.map(({ name, role, metric, of }) => {
    if (role === "metadata") return Object.hasOwn(metadata, metric) ? metadata[metric] : undefined;
    if (role !== "detail" || of === undefined) return fields[name] ?? details[name];
    if (masks.has(of)) return masks.get(of)!.distance;
    return readings.get(of)?.[metric === "n_points" ? "points" : (metric as "gpi" | "distance")];
  });
  if (!isFloat64Array(fields.time)) return [cells];
  return Array.from({ length: Math.max(1, fields.time.length) }, (_, i) =>
    cells.map((cell) => (isFloat64Array(cell) ? cell[i] : cell)),
  );
}
