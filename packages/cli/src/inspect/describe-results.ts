import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { columnsOf, namesOf } from "@tesmo/core-series";
import { io } from "@tesmo/io";
import { openResults } from "@tesmo/study";
import { type Description, RUN_FILE, listOf, readRunRecord, summariseColumns, wholeTable } from "@tesmo/study/internal";

/** A study's results folder. */
export function describeRun(folder: string): Description {
  const { formatVersion, versions, study, points, pointsWithResult, tables, warnings } = readRunRecord(folder);
  return {
    facts: {
      format: `results folder, format ${formatVersion}, written by tesmo ${versions.tesmo}`,
      datasets: listOf(Object.keys(study.datasets)),
      points: `${points}, of which ${pointsWithResult} have a result`,
      tables: listOf(namesOf(tables), Infinity),
    },
    notes: warnings,
  };
}

/** A netCDF file of results, ours or pytesmo's; `undefined` for any other file. */
export async function describeResultsFile(path: string): Promise<Description | undefined> {
  const records = await io.readResults(path).catch(() => undefined);
  if (!records) return undefined;
  const table = columnsOf(records, "inspect");
  return {
    facts: { format: "validation results in netCDF, for io.readResults", records: table.columns[0].length },
    columns: summariseColumns(table),
  };
}

/** One of the CSV tables of a results folder; `undefined` for any other file. */
export function describeResultsTable(path: string): Description | undefined {
  if (!existsSync(join(dirname(path), RUN_FILE))) return undefined;
  const { source } = openResults(dirname(path));
  const layout = source.layouts.find(({ name }) => `${name}.csv` === basename(path));
  if (!layout) return undefined;
  const table = wholeTable(source, layout);
  return {
    facts: { format: "a table of a results folder, for openResults", rows: table.columns[0].length },
    columns: summariseColumns(table),
  };
}
