// From a job's records to the rows of the study's tables.
import { isFloat64Array } from "@tesmo/core-series";
import { Failure, type JobOutcome, type JobRecord, Status, failedJob } from "@tesmo/validation";
import type { Metadata } from "../datasets/open-dataset.js";
import type { ColumnLayout, TableLayout } from "../results/layout.js";
import type { Setup, TablePlan } from "./setup.js";

const column =
  (role: ColumnLayout["role"], type: ColumnLayout["type"]) =>
  (name: string): ColumnLayout => ({ name, type, role });

/** The prefix of a metadata column whose name the table needs for something else. */
const RENAMED = "metadata__";

export function layoutsOf({ study, opened, maps, plan, tables }: Omit<Setup, "layouts">): TableLayout[] {
  // Blank records have every field that real ones will.
  const { records } = failedJob(plan, { gpi: 0, lon: 0, lat: 0 }, new Failure(Status.NO_DATA, ""));
  const sources = plan.manager.others.flatMap(({ name }) =>
    study.datasets[name].upscale ? `n_points__${name}` : [`gpi__${name}`, `distance__${name}`],
  );
  const last = [...sources.map(column("detail", "number")), column("detail", "text")("reason")];
  const mapped = Object.fromEntries(Array.from(maps, ([name, { type }]) => [name, type]));
  const metadataTypes = Object.entries({ ...mapped, ...opened.get(study.spatialRef)?.metadataTypes, ...mapped });

  return tables.map(({ name, subsets }, position) => {
    const prefix = subsets.length > 0 ? `${subsets[0]}__` : "";
    const all = records.flatMap(({ calculator, fields }) => (calculator === position ? Object.keys(fields) : []));
    const fields = new Set(all.filter((field) => field.startsWith(prefix)).map((field) => field.slice(prefix.length)));
    const first = [
      column("key", "text")("datasets"),
      ...["gpi", "lon", "lat"].map(column("key", "number")),
      ...(prefix ? [column("key", "text")("subset")] : []),
      ...(fields.has("time") ? [column("key", "time")("time")] : []),
      ...["n_obs", "status"].map(column("detail", "number")),
    ];
    const isTaken = (field: string): boolean => [...first, ...last].some((taken) => taken.name === field);
    const metrics = [...fields].filter((field) => !isTaken(field)).map(column("metric", "number"));
    const metadata = metadataTypes.map(([fact, type]) =>
      column("metadata", type)(isTaken(fact) || fields.has(fact) ? RENAMED + fact : fact),
    );
    return { name, columns: [...first, ...metrics, ...metadata, ...last] };
  });
}

/** How each dataset was found for a point, by column. */
export function sourceCells({ readings }: JobOutcome): Metadata {
  const cells: Metadata = {};
  for (const [name, { gpi, distance, points }] of readings) {
    cells[`gpi__${name}`] = gpi;
    cells[`distance__${name}`] = distance;
    cells[`n_points__${name}`] = points;
  }
  return cells;
}

function reasonOf(
  { name, options }: TablePlan,
  status: unknown,
  field: (name: string) => unknown,
  subset: string,
): string {
  if (status === Status.OK) return "";
  if (name === "stability") return `${Number(field("n_years"))} years count, and a trend needs 3`;
  const rows = `${Number(field("n_obs"))} matched rows${subset && subset !== "ALL" ? ` in ${subset}` : ""}`;
  const [option, fallback] = status === Status.TOO_FEW_ROWS ? ["minObs", 10] : ["bootstrapMinObs", 100];
  return `${rows}, fewer than ${option} ${Number(options[option] ?? fallback)}`;
}

/** The rows of a record, as cells in the order of its table's layout: one for each subset, and for each time if it has times. */
export function rowsOf(
  { tables, layouts }: Setup,
  record: JobRecord,
  metadata: Metadata,
  sources: Metadata,
): unknown[][] {
  const table = tables[record.calculator];
  const { fields, failure } = record;
  const datasets = record.combination.slots.map(({ label }) => label).join("+");
  return (table.subsets.length > 0 ? table.subsets : [""]).flatMap((subset) => {
    const own = (name: string) => (subset ? (fields[`${subset}__${name}`] ?? fields[name]) : fields[name]);
    // H SAF counts its rows by season.
    const field = (name: string) => own(name) ?? (name === "n_obs" ? own("ALL_n_obs") : undefined);
    const details: Metadata = {
      datasets,
      subset,
      reason: failure?.message ?? reasonOf(table, field("status"), field, subset),
    };
    const cells = layouts[record.calculator].columns.map(({ name, role }) => {
      if (role === "metadata") return metadata[name] ?? metadata[name.replace(RENAMED, "")];
      return field(name) ?? details[name] ?? sources[name];
    });
    const times = field("time");
    if (!isFloat64Array(times)) return [cells];
    return Array.from({ length: Math.max(1, times.length) }, (_, i) =>
      cells.map((cell) => (isFloat64Array(cell) ? cell[i] : cell)),
    );
  });
}
