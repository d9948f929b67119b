// Tables have gained columns since release 0.1.0. Its checkpoints hold their columns by position, and lack those.
import type { Column } from "@tesmo/core-series";
import type { BlockResult } from "./checkpoint.js";
import type { ColumnLayout } from "./layout.js";
import type { RunPlan } from "./run-record.js";
import { VALID } from "./shown-figures.js";

type Layouts = Pick<RunPlan, "study" | "tables">;

const isAdded = ({ name, role }: ColumnLayout, { study }: Layouts): boolean =>
  role === "metric"
    ? name === VALID
    : role === "detail" && Object.keys(study.masks).some((mask) => name === `distance__${mask}`);

/** Whether the rows of two runs of one study fit into one table. A new column may have taken a metadata column's name. */
export function haveLikeTables(one: Layouts, other: Layouts): boolean {
  const [ones, others] = [one, other].map((run) =>
    run.tables.map(({ name, columns }) => [
      name,
      columns
        .filter((column) => !isAdded(column, run))
        .map(({ name, type, role }) => [role === "metadata" ? name.replace(/^metadata__/, "") : name, type, role]),
    ]),
  );
  return JSON.stringify(ones) === JSON.stringify(others);
}

/** A block of any release in the layouts of a run. The columns that it lacks are empty. */
export function widened(block: BlockResult, run: Layouts): BlockResult {
  const batches = Object.entries(block.batches).map(([table, batch]) => {
    const { columns } = run.tables.find(({ name }) => name === table)!;
    if (batch.length === columns.length) return [table, batch] as const;
    let next = 0;
    const empty = new Float64Array(batch[0].length).fill(NaN);
    return [table, columns.map((column): Column => (isAdded(column, run) ? empty : batch[next++]))] as const;
  });
  return { ...block, batches: Object.fromEntries(batches) };
}
