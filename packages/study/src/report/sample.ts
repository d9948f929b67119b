// A report holds a bounded part of a table, whatever the size of the study.
import { type NamedColumns, isNumeric, rowsWhere, take } from "@tesmo/core-series";
import {
  type Batch,
  type ResultTable,
  type TableLayout,
  type TableSource,
  columnReader,
  subsetReader,
  wholeTable,
} from "../results/layout.js";

/** Text cut from a file's chunk would keep the whole chunk alive. */
function interner(): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => {
    if (!known.has(text)) {
      const copy = Buffer.from(text).toString();
      known.set(copy, copy);
    }
    return known.get(text)!;
  };
}

/** Some columns of every `stride`th point of a table, gathered as its batches go by. */
export class PointSample {
  readonly stride: number;
  private readonly layout: TableLayout;
  private readonly kept: Batch[] = [];
  private readonly intern = interner();
  private point = -1;
  private gpi = NaN;

  /**
   * @param choice.share The part of the points to keep at most.
   * @param choice.subsets Keeps the rows of each subset, and not only those of all times.
   * @param choice.also Points to keep in any case.
   */
  constructor(
    private readonly from: TableLayout,
    columns: readonly (string | { name: string })[],
    private readonly choice: { share: number; subsets?: boolean; also?: ReadonlySet<number> },
  ) {
    this.stride = Math.max(1, Math.ceil(1 / choice.share - 1e-9));
    const wanted = columns.map((column) => (typeof column === "string" ? column : column.name));
    const isKept = ({ name, role }: TableLayout["columns"][number]) =>
      role === "key" || name === "status" || wanted.includes(name);
    this.layout = { name: from.name, columns: from.columns.filter(isKept) };
  }

  add(batch: Batch): void {
    const { subsets, also } = this.choice;
    const gpi = columnReader(this.from, "gpi")(batch)!;
    const subset = subsetReader(this.from)(batch);
    const rows = rowsWhere(gpi.length, (row) => {
      if (gpi[row] !== this.gpi) this.point++;
      this.gpi = gpi[row];
      if (!subsets && subset && subset[row] !== "ALL") return false;
      return this.point % this.stride === 0 || (also?.has(gpi[row]) ?? false);
    });
    const columns = this.layout.columns.map(({ name }) =>
      take(columnReader<Batch[number]>(this.from, name)(batch)!, rows),
    );
    this.kept.push(columns.map((column) => (isNumeric(column) ? column : column.map(this.intern))));
  }

  /** The sample, which may be taken once. */
  take(): NamedColumns {
    return wholeTable({ batches: () => this.kept.splice(0) }, this.layout);
  }
}

/** A table's batches with one row for each point, combination and subset: of a table with times, the first. */
export function* pointBatches(source: TableSource, layout: ResultTable): Generator<Batch> {
  if (layout.kind !== "time") {
    yield* source.batches(layout.name);
    return;
  }
  const keys = layout.columns.flatMap(({ role, type }, i) => (role === "key" && type !== "time" ? i : []));
  let last: unknown[] = [];
  for (const batch of source.batches(layout.name)) {
    const rows = rowsWhere(batch[0].length, (row) => {
      const isFirst = keys.some((key, i) => batch[key][row] !== last[i]);
      if (isFirst) last = keys.map((key) => batch[key][row]);
      return isFirst;
    });
    yield batch.map((column) => take(column, rows));
  }
}
