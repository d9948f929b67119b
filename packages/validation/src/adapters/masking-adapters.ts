import { type Table, checkArgument, checkOptions, dropMissing, filterRows } from "@tesmo/core-series";
import { type AdapterOptions, type AnyReader, BasicAdapter } from "./basic-adapter.js";
import { type Operator, type RowTest, checkTest, rowPredicate } from "./row-tests.js";

/**
 * Gives 1 where a test holds and 0 elsewhere, for `columnName` or else for every column. It is meant for
 * `maskingDatasets`, where 1 means that the time is **dropped**.
 */
export class MaskingAdapter extends BasicAdapter<AdapterOptions & { columnName?: string }> {
  private readonly test: Omit<RowTest, "columnName">;

  constructor(
    reader: AnyReader,
    op: Operator,
    threshold: number | string,
    options: AdapterOptions & { columnName?: string } = {},
  ) {
    super(reader, options, { columnName: "text" });
    this.test = { op, threshold };
    checkTest("MaskingAdapter", this.test);
  }

  protected override adapt(table: Table): Table {
    const names = this.options.columnName === undefined ? table.names : [this.options.columnName];
    const columns = names.map((columnName) => {
      const holds = rowPredicate(table, { ...this.test, columnName }, "MaskingAdapter");
      return table.time.map((_, row) => (holds(row) ? 1 : 0));
    });
    return { ...table, names, columns };
  }
}

/** **Keeps** the rows in which a column passes a test, with all their columns. */
export class SelfMaskingAdapter extends BasicAdapter {
  private readonly test: RowTest;

  constructor(
    reader: AnyReader,
    op: Operator,
    threshold: number | string,
    columnName: string,
    options: AdapterOptions = {},
  ) {
    super(reader, options);
    checkArgument("SelfMaskingAdapter", "columnName", columnName, "text");
    this.test = { op, threshold, columnName };
    checkTest("SelfMaskingAdapter", this.test);
  }

  protected override adapt(table: Table): Table {
    return filterRows(table, rowPredicate(table, this.test, "SelfMaskingAdapter"));
  }
}

/** Keeps the rows that pass every test, then drops those with no value at all. With `ignoreNans`, NaN passes a test. */
export class AdvancedMaskingAdapter extends BasicAdapter<AdapterOptions & { ignoreNans?: boolean }> {
  private readonly tests: readonly RowTest[];

  constructor(reader: AnyReader, tests: readonly RowTest[], options: AdapterOptions & { ignoreNans?: boolean } = {}) {
    super(reader, options, { ignoreNans: "true or false" });
    const where = "AdvancedMaskingAdapter";
    checkArgument(where, "tests", tests, "a list");
    this.tests = tests.map((test) => ({
      ...checkOptions(where, test, { columnName: "text", op: "anything", threshold: "anything" }),
    }));
    for (const test of this.tests) checkTest(where, test);
  }

  protected override adapt(table: Table): Table {
    const tests = this.tests.map((test) =>
      rowPredicate(table, test, "AdvancedMaskingAdapter", this.options.ignoreNans),
    );
    const kept = filterRows(table, (row) => tests.every((passes) => passes(row)));
    return dropMissing(kept, "all");
  }
}
