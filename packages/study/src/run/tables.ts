// From a job's records to the rows of the study's tables.
import { Failure, type JobOutcome, type JobRecord, Status, failedJob } from "@tesmo/validation";
import type { Metadata } from "../datasets/open-dataset.js";
import { nameAndOptions } from "../definition/calculators.js";
import type { ColumnLayout, TableLayout } from "../results/layout.js";
import type { Setup } from "./setup.js";

const column =
  (role: ColumnLayout["role"], type: ColumnLayout["type"]) =>
  (name: string): ColumnLayout => ({ name, type, role });

export function layoutsOf({ study, opened, plan }: Omit<Setup, "layouts">): TableLayout[] {
  // Blank records have every field that real ones will.
  const { records } = failedJob(plan, { gpi: 0, lon: 0, lat: 0 }, new Failure(Status.NO_DATA, ""));
  const first = [
    column("key", "text")("datasets"),
    ...["gpi", "lon", "lat"].map(column("key", "number")),
    ...["n_obs", "status"].map(column("detail", "number")),
  ];
  const last = [
    ...plan.manager.others.flatMap(({ name }) => [`gpi__${name}`, `distance__${name}`]).map(column("detail", "number")),
    column("detail", "text")("reason"),
  ];
  return study.calculators.map((entry, position) => {
    const fields = new Set(
      records.flatMap(({ calculator, fields }) => (calculator === position ? Object.keys(fields) : [])),
    );
    const metrics = [...fields]
      .filter((field) => !first.some(({ name }) => name === field))
      .map(column("metric", "number"));
    const metadata = Object.entries(opened.get(study.spatialRef)?.metadataTypes ?? {}).map(([name, type]) =>
      column("metadata", type)(name),
    );
    return { name: nameAndOptions(entry)[0], columns: [...first, ...metrics, ...metadata, ...last] };
  });
}

/** What all rows of a point share, by column. */
export function pointCells({ readings }: JobOutcome, metadata: Metadata): Metadata {
  const cells = { ...metadata };
  for (const [name, { gpi, distance }] of readings) {
    cells[`gpi__${name}`] = gpi;
    cells[`distance__${name}`] = distance;
  }
  return cells;
}

function reasonOf({ failure, fields }: JobRecord, options: Record<string, unknown>): string {
  if (failure) return failure.message;
  if (fields.status === Status.OK) return "";
  return `${Number(fields.n_obs)} matched rows, fewer than minObs ${Number(options.minObs ?? 10)}`;
}

/** The rows of a record, as cells in the order of its table's layout. */
export function rowsOf({ study, layouts }: Setup, record: JobRecord, point: Metadata): unknown[][] {
  const datasets = record.combination.slots.map(({ label }) => label).join("+");
  const reason = reasonOf(record, nameAndOptions(study.calculators[record.calculator])[1]);
  const own: Metadata = { datasets, reason };
  return [layouts[record.calculator].columns.map(({ name }) => record.fields[name] ?? own[name] ?? point[name])];
}
