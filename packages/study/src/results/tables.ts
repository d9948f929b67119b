// The tables that a study can have, and their columns.
import {
  type Member,
  type ResultColumn,
  Status,
  blankRecord,
  combinationsOf,
  membersOf,
  parseColumn,
  plainColumn,
} from "@tesmo/validation";
import { entriesOf } from "../definition/order.js";
import type { ResolvedStudy } from "../definition/study.js";
import { subsetsOf } from "../definition/subsets.js";
import { calculatorTables } from "./calculator-tables.js";
import type { ComputedTable, TableDeclaration } from "./declaration.js";
import type { ColumnLayout, KnownColumn, ResultTable, TableLayout } from "./layout.js";
import type { RunPlan } from "./run-record.js";
import { stabilityTable } from "./stability-table.js";
import { SUMMARY } from "./summary.js";

/** A study's tables, in the order in which they are stored. */
export const tablesOf = (study: ResolvedStudy): TableDeclaration[] =>
  [calculatorTables(study), stabilityTable(study), SUMMARY].flat();

/** The prefix of a metadata column whose name the table needs for something else. */
export const RENAMED = "metadata__";

const column =
  (role: ColumnLayout["role"], type: ColumnLayout["type"]) =>
  (facts: string | ResultColumn): KnownColumn => ({
    ...(typeof facts === "string" ? plainColumn(facts) : facts),
    type,
    role,
  });

/** The columns that tell how each dataset and mask was found for a point. */
function sourceColumns(study: ResolvedStudy): ResultColumn[] {
  const factOf = (of: string) => (metric: string) => ({ name: `${metric}__${of}`, metric, of });
  const datasets = entriesOf(study, "datasets").filter(([name]) => name !== study.spatialRef);
  return [
    ...datasets.flatMap(([name, { upscale }]) => (upscale ? ["n_points"] : ["gpi", "distance"]).map(factOf(name))),
    ...entriesOf(study, "masks").map(([name]) => factOf(name)("distance")),
  ];
}

/** The fields that a calculator gives for the combinations. Blank records have every field that real ones will. */
function fieldsOf(
  { calculator }: ComputedTable,
  combinations: readonly (readonly Member[])[],
): Map<string, ResultColumn> {
  const found = new Map<string, ResultColumn>();
  for (const members of combinations) {
    const names = members.map(({ dataset }) => dataset);
    const { fields, columns = [] } = blankRecord(calculator, names, { gpi: 0, lon: 0, lat: 0 }, Status.NO_DATA);
    const declared = new Map(columns.map((facts) => [facts.name, facts]));
    for (const name of Object.keys(fields)) found.set(name, declared.get(name) ?? parseColumn(name));
  }
  return found;
}

/** The columns of a computed table. A metadata column has its own name as its `metric`. */
export function columnsOfTable(
  study: ResolvedStudy,
  table: ComputedTable,
  combinations: readonly (readonly Member[])[],
  metadataTypes: ReadonlyMap<string, "number" | "text"> = new Map(),
): KnownColumn[] {
  const fields = fieldsOf(table, combinations);
  const first = [
    column("key", "text")("datasets"),
    ...["gpi", "lon", "lat"].map(column("key", "number")),
    ...(subsetsOf(study).length > 0 && !table.isOfWholePeriod ? [column("key", "text")("subset")] : []),
    ...(table.kind === "time" ? [column("key", "time")("time")] : []),
    ...["n_obs", "status"].map(column("detail", "number")),
  ];
  const last = [...sourceColumns(study).map(column("detail", "number")), column("detail", "text")("reason")];
  const taken = new Set([...first, ...last].map(({ name }) => name));
  const metrics = [...fields.values()].filter(({ name }) => !taken.has(name)).map(column("metric", "number"));
  const metadata = Array.from(metadataTypes, ([fact, type]) =>
    column("metadata", type)({ name: taken.has(fact) || fields.has(fact) ? RENAMED + fact : fact, metric: fact }),
  );
  return [...first, ...metrics, ...metadata, ...last];
}

/** What `run.json` keeps of a table. */
export const storedLayout = ({ name, columns }: TableLayout): TableLayout => ({
  name,
  columns: columns.map(({ name, type, role }) => ({ name, type, role })),
});

/** A run's stored layouts, with all that its study tells of them. None of its inputs is needed. */
export function describeTables({ study, tables }: Pick<RunPlan, "study" | "tables">): ResultTable[] {
  const declarations = tablesOf(study);
  return tables.map(({ name, columns }) => {
    const table = declarations.find((declared) => declared.name === name);
    const declared =
      table && "calculator" in table
        ? columnsOfTable(study, table, combinationsOf(membersOf(study.datasets), [table.calculator.datasetCount]))
        : [];
    const facts = new Map(declared.map((known) => [known.name, known]));
    const known = columns.map((stored) => ({ ...(facts.get(stored.name) ?? plainColumn(stored.name)), ...stored }));
    return { kind: "derived", ...table, name, columns: known };
  });
}
