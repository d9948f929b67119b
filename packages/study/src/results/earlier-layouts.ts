// Tables have gained columns since release 0.1.0. Its checkpoints hold their columns by position, and lack those.
import { type Column, memoized } from "@tesmo/core-series";
import type { Metadata } from "../datasets/formats/format.js";
import type { BlockResult } from "./checkpoint.js";
import type { ColumnLayout } from "./layout.js";
import type { RunPlan } from "./run-record.js";
import { VALID } from "./shown-figures.js";

type Layouts = Pick<RunPlan, "study" | "tables">;

const factOf = ({ name }: ColumnLayout): string => name.replace(/^metadata__/, "");

function isAdded(column: ColumnLayout, { study }: Layouts): boolean {
  const { name, role } = column;
  if (role === "metric") return name === VALID;
  if (role === "detail") return Object.keys(study.masks).some((mask) => name === `distance__${mask}`);
  // A netCDF reference gave no metadata, so all that there was came from the study's maps.
  const isOfMap = [name, factOf(column)].some((fact) => Object.hasOwn(study.metadata ?? {}, fact));
  return role === "metadata" && study.datasets[study.spatialRef].format === "netcdf" && !isOfMap;
}

/** Whether the rows of two runs of one study fit into one table. A new column may have taken a metadata column's name. */
export function haveLikeTables(one: Layouts, other: Layouts): boolean {
  const [ones, others] = [one, other].map((run) =>
    run.tables.map(({ name, columns }) => [
      name,
      columns
        .filter((column) => !isAdded(column, run))
        .map((column) => [column.role === "metadata" ? factOf(column) : column.name, column.type, column.role]),
    ]),
  );
  return JSON.stringify(ones) === JSON.stringify(others);
}

/**
 * A block of any release in the layouts of a run. The columns that it lacks are empty, but for the metadata that
 * `metadataOf` gives its points.
 */
export function widened(
  block: BlockResult,
  run: Layouts,
  metadataOf?: (gpi: number) => Metadata | undefined,
): BlockResult {
  const factsAt = memoized((gpi: number) => new Map(Object.entries(metadataOf?.(gpi) ?? {})));
  const batches = Object.entries(block.batches).map(([table, batch]) => {
    const { columns } = run.tables.find(({ name }) => name === table)!;
    if (batch.length === columns.length) return [table, batch] as const;
    const gpis = batch[columns.findIndex(({ name }) => name === "gpi")] as Float64Array;
    function added(column: ColumnLayout): Column {
      const cellAt = (gpi: number) => (column.role === "metadata" ? factsAt(gpi).get(factOf(column)) : undefined);
      return column.type === "text"
        ? Array.from(gpis, (gpi) => String(cellAt(gpi) ?? ""))
        : gpis.map((gpi) => Number(cellAt(gpi)));
    }
    let next = 0;
    return [table, columns.map((column) => (isAdded(column, run) ? added(column) : batch[next++]))] as const;
  });
  return { ...block, batches: Object.fromEntries(batches) };
}
