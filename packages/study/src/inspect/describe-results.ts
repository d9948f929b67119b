import { readRunRecord } from "../results/run-record.js";
import { type Description, listOf } from "./description.js";

/** A study's results folder. */
export function describeRun(folder: string): Description {
  const { formatVersion, versions, study, points, pointsWithResult, tables, warnings } = readRunRecord(folder);
  return {
    facts: {
      format: `results folder, format ${formatVersion}, written by tesmo ${versions.tesmo}`,
      datasets: listOf(Object.keys(study.datasets)),
      points: `${points}, of which ${pointsWithResult} have a result`,
      tables: listOf(tables.map(({ name }) => name), Infinity),
    },
    notes: warnings,
  };
}
