import {
  type Grid,
  type Table,
  type TimeFrame,
  frameOf,
  keepRows,
  rowsWhere,
  sliceInterval,
  tableOf,
} from "@tesmo/core-series";
import { type ParsedTest, parseTest } from "../definition/row-test.js";
import type { ResolvedDataset } from "../definition/study.js";
import type { OpenDataset } from "./open-dataset.js";
import { passes } from "./test-rows.js";

const keepPassing = (table: Table, test: ParsedTest): Table =>
  keepRows(table, rowsWhere(table.time.length, passes(table, test)));

/** A dataset's rows as the study wants them. */
export class PreparedReader {
  readonly grid: Grid;
  private readonly tests: ParsedTest[];

  constructor(
    private readonly open: OpenDataset,
    private readonly dataset: ResolvedDataset,
  ) {
    this.grid = open.grid;
    this.tests = (dataset.keep ?? []).map(parseTest);
  }

  async read(gpi: number): Promise<TimeFrame> {
    return frameOf(this.tests.reduce(keepPassing, tableOf(await this.open.read(gpi))));
  }

  /** Which step leaves a point without rows in the period. */
  async whyEmpty(gpi: number, [from, to]: readonly [number, number]): Promise<string | undefined> {
    const inPeriod = Number.isFinite(from) || Number.isFinite(to) ? " in the period" : "";
    let table = sliceInterval(tableOf(await this.open.read(gpi)), from, to);
    const { flags } = this.dataset;
    if (table.time.length === 0) return flags && `no row with flag ${flags.join(" or ")}${inPeriod}`;
    for (const test of this.tests) {
      const { length } = table.time;
      table = keepPassing(table, test);
      if (table.time.length === 0) return `keep "${test.source}" removes all ${length} rows${inPeriod}`;
    }
  }
}
