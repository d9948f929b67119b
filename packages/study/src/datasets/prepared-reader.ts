import {
  ARITHMETIC,
  type Grid,
  type Reader,
  type Table,
  type TimeFrame,
  combine,
  frameOf,
  keepRows,
  numericColumn,
  rowsWhere,
  selectColumns,
  sliceInterval,
  tableOf,
  withColumn,
} from "@tesmo/core-series";
import { AnomalyAdapter, AnomalyClimAdapter, TimestampAdapter } from "@tesmo/validation";
import { type ParsedTest, parseTest } from "../definition/row-test.js";
import type { ResolvedDataset, ResolvedStudy, StudyDataset } from "../definition/study.js";
import type { OpenDataset } from "./open-dataset.js";
import { passes } from "./test-rows.js";

const keepPassing = (table: Table, test: ParsedTest): Table =>
  keepRows(table, rowsWhere(table.time.length, passes(table, test)));

/** A reader that passes the rows of another, if it has any, through a step. */
function then(reader: Reader, step: (table: Table) => Table): Reader {
  return {
    async read(gpi) {
      const frame = await reader.read(gpi);
      return frame?.time.length ? frameOf(step(tableOf(frame))) : null;
    },
  };
}

export function withTrueTimes(reader: Reader, { timeOffset }: Pick<StudyDataset, "timeOffset">): Reader {
  if (!timeOffset) return reader;
  const { fields = null, ...options } = timeOffset;
  // The columns stay, since a study may name them again.
  return new TimestampAdapter(reader, fields, { ...options, dropOriginal: false });
}

export function withAnomalies(
  reader: Reader,
  anomalies: ResolvedStudy["anomalies"] = "none",
  columns?: string[],
): Reader {
  const { method, windowSize, baseline, ...options } =
    typeof anomalies === "string" ? { method: anomalies } : anomalies;
  if (method === "none") return reader;
  if (method === "moving") return new AnomalyAdapter(reader, { columns, windowSize });
  const [from, to] = baseline?.map((bound) => (bound === null ? null : String(bound))) ?? [];
  return new AnomalyClimAdapter(reader, { ...options, columns, timespan: [from, to] });
}

function convert(table: Table, { columns, factor = 1, offset = 0 }: ResolvedDataset): Table {
  if (factor === 1 && offset === 0) return table;
  const converted = (name: string) =>
    combine(combine(numericColumn(table, name, "factor"), factor, ARITHMETIC.mul), offset, ARITHMETIC.add);
  return columns.reduce((result, name) => withColumn(result, name, converted(name)), table);
}

/** A dataset's rows as the study wants them: through `keep`, `timeOffset`, `factor` and `anomalies`, in that order. */
export class PreparedReader {
  readonly grid: Grid;
  private readonly tests: ParsedTest[];
  private readonly prepared: Reader;

  constructor(
    private readonly open: OpenDataset,
    private readonly dataset: ResolvedDataset,
    anomalies?: ResolvedStudy["anomalies"],
  ) {
    this.grid = open.grid;
    this.tests = (dataset.keep ?? []).map(parseTest);
    const timed = withTrueTimes(
      then(open, (table) => this.tests.reduce(keepPassing, table)),
      dataset,
    );
    this.prepared = withAnomalies(
      then(timed, (table) => convert(table, dataset)),
      anomalies,
      dataset.columns,
    );
  }

  async read(gpi: number): Promise<TimeFrame | null> {
    return this.prepared.read(gpi);
  }

  /** Which step leaves a point without rows in the period. */
  async whyEmpty(gpi: number, [from, to]: readonly [number, number]): Promise<string | undefined> {
    const inPeriod = Number.isFinite(from) || Number.isFinite(to) ? " in the period" : "";
    const { flags, timeOffset } = this.dataset;
    const whole = tableOf(await this.open.read(gpi));
    let table = sliceInterval(whole, from, to);
    if (table.time.length === 0) {
      if (flags) return `no row with flag ${flags.join(" or ")}${inPeriod}`;
      return whole.time.length > 0 ? "no row in the period" : this.open.absence?.(gpi);
    }
    for (const test of this.tests) {
      const { length } = table.time;
      table = keepPassing(table, test);
      if (table.time.length === 0) return `keep "${test.source}" removes all ${length} rows${inPeriod}`;
    }
    return (
      timeOffset &&
      `timeOffset leaves no row${inPeriod}${timeOffset.baseTimeField ? `; is ${timeOffset.baseTimeField} missing here?` : ""}`
    );
  }
}

/** A mask as `Validation` takes it: one column, `drop`, that is 1 where any of its tests holds. */
export function maskReader(open: OpenDataset, mask: ResolvedDataset): Reader {
  const tests = (mask.drop ?? []).map(parseTest);
  const flagged = then(new PreparedReader(open, mask), (table) => {
    const drop = new Float64Array(table.time.length);
    for (const holds of tests.map((test) => passes(table, test))) {
      for (let row = 0; row < drop.length; row++) if (holds(row)) drop[row] = 1;
    }
    return withColumn(selectColumns(table, [], "mask"), "drop", drop);
  });
  return { ...flagged, grid: open.grid };
}
