import { join, resolve } from "node:path";
import { type DataFrame, type NamedColumns, checkArgument, isMissing, namesOf, plainFrame } from "@tesmo/core-series";
import { type ResultRecord, byCodeUnit } from "@tesmo/validation";
import { readCsvTable } from "./csv-table.js";
import { type ResultTable, type TableSource, datasetsOf, rowObjects, wholeTable } from "./layout.js";
import { type RunRecord, readRunRecord } from "./run-record.js";
import { SUMMARY, type SummaryRow } from "./summary.js";
import { RENAMED, describeTables } from "./tables.js";

/** The tables of a results folder, read from their files when asked for. */
export function folderTables(folder: string, layouts: readonly ResultTable[]): TableSource {
  const layoutOf = (table: string) => layouts.find(({ name }) => name === table)!;
  return { layouts, batches: (table) => readCsvTable(join(folder, `${table}.csv`), layoutOf(table)) };
}

/** Adds another table's row to a record. The first value of a field stays, but a failure and its reason replace a success. */
function mergeInto(record: ResultRecord, row: Record<string, number | string>): void {
  for (const [name, value] of Object.entries(row)) {
    const isSuccess = (name === "status" && record.status === 0) || (name === "reason" && isMissing(record.reason));
    if (isSuccess || !(name in record)) record[name] = value;
  }
}

/** What a study gave. The tables stay on disk, if it had a folder, until they are asked for. */
export class StudyResults {
  /** The points of the spatial reference that were validated. */
  readonly points: number;
  /** Those with at least one row of status 0. */
  readonly pointsWithResult: number;
  /** For each table, its rows by status. */
  readonly statusCounts: Record<string, Record<string, number>>;
  /** What to know before believing the figures. */
  readonly warnings: string[];
  /** The names of the tables: the calculators', then `summary`. */
  readonly tables: string[];
  /** The unit of each `NAME.column`, where known. */
  readonly units: Record<string, string>;

  /** @internal */
  constructor(
    /** @internal */
    readonly record: Omit<RunRecord, "files">,
    /** @internal */
    readonly source: TableSource,
    /** The results folder, if there is one. */
    readonly out?: string,
  ) {
    this.points = record.points;
    this.pointsWithResult = record.pointsWithResult;
    this.statusCounts = record.statusCounts;
    this.warnings = record.warnings;
    this.units = record.units;
    this.tables = source.layouts.map(({ name }) => name);
  }

  /** Count, mean, median and quartiles of each metric, by table, combination and subset. */
  get summary(): SummaryRow[] {
    return rowObjects(this.toRows(SUMMARY.name)) as unknown as SummaryRow[];
  }

  /** A table by name, by default the first, with the columns of its CSV file. */
  toDataFrame(table = this.tables[0]): DataFrame {
    return plainFrame(this.toRows(table));
  }

  /** @internal */
  toRows(table = this.tables[0]): NamedColumns {
    checkArgument("toDataFrame", "table", table, this.tables);
    return wholeTable(this.source, this.source.layouts[this.tables.indexOf(table)]);
  }

  /** A record for each point, combination and subset, merged from the calculators' tables as `Validation` merges them. */
  toRecords(): ResultRecord[] {
    const records = new Map<string, ResultRecord>();
    const perPoint = this.source.layouts.filter(({ kind, isOfWholePeriod }) => kind === "point" && !isOfWholePeriod);
    const names = Object.keys(this.record.study.datasets);
    // One table's metadata must not pass for another table's metric.
    const metrics = new Set(
      perPoint.flatMap(({ columns }) => namesOf(columns.filter(({ role }) => role === "metric"))),
    );
    const rows = perPoint.flatMap(({ name: table, columns }) => {
      const fields = columns.map(({ name, role }) =>
        role === "metadata" && metrics.has(name) ? RENAMED + name : name,
      );
      return rowObjects({ ...this.toRows(table), names: fields });
    });
    for (const row of rows) {
      const key = JSON.stringify([row.gpi, row.datasets, row.subset]);
      const record = records.get(key);
      if (record) mergeInto(record, row);
      else records.set(key, { ...row, datasets: datasetsOf(String(row.datasets), names) } as ResultRecord);
    }
    // The first table has the points in order, and within a point the combinations sort as their labels do.
    const order = new Map([...new Set(Array.from(records.values(), ({ gpi }) => gpi))].map((gpi, i) => [gpi, i]));
    return [...records.values()].sort(
      (a, b) => order.get(a.gpi)! - order.get(b.gpi)! || byCodeUnit(a.datasets.join("\0"), b.datasets.join("\0")),
    );
  }
}

/**
 * Opens the results folder of a finished study. It needs none of the study's inputs.
 *
 * @example plot.map(openResults("results"), "R")
 */
export function openResults(folder: string): StudyResults {
  checkArgument("openResults", "folder", folder, "text");
  const record = readRunRecord(folder);
  return new StudyResults(record, folderTables(resolve(folder), describeTables(record)), resolve(folder));
}
