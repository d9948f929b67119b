// What a table of results says of itself. From that it is computed, checkpointed, merged, summed up and exported.
import type { Calculator, MetricRecord } from "@tesmo/validation";
import type { TableTraits } from "../definition/table-traits.js";
import type { Batch, ColumnLayout, TableSource } from "./layout.js";
import type { RunRecord } from "./run-record.js";

/** A table that a calculator fills. Its metrics are the fields that the calculator gives for no rows. */
export interface ComputedTable extends TableTraits {
  name: string;
  calculator: Calculator;
  /** Why a record to which the calculator itself gave a status other than 0 has no result. */
  reason(fields: MetricRecord, subset?: string): string;
}

/** A table that is made from the computed ones. */
export interface DerivedTable extends TableTraits {
  name: string;
  kind: "derived";
  columns: ColumnLayout[];
  derive(computed: TableSource, statusCounts: RunRecord["statusCounts"]): Batch;
}

export type TableDeclaration = ComputedTable | DerivedTable;
