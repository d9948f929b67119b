// Times that occur more than once, as they do where a table holds several series or its clock was not found.
import { type Column, type Table, isNumeric, rowsWhere, show } from "@tesmo/core-series";
import { listed } from "../listed.js";
import { labelsOfColumn } from "./labels.js";
import { hasRole } from "./roles.js";

/** A few repeats, as where two downloads overlap, are no sign of a misread table. */
const TOLERATED_SHARE = 0.1;

/** What is wrong with a table whose times are repeated. */
export interface Repeats {
  /** A sentence without its subject, the table or station. */
  readonly problem: string;
  /** The first key in which rows of one time differ, with its values. Such rows belong to different series. */
  readonly key?: { readonly name: string; readonly values: readonly (string | number)[] };
}

/** The number of rows that have the time of the row before. */
export function countRepeats(sorted: Float64Array): number {
  let count = 0;
  for (let row = 1; row < sorted.length; row++) if (sorted[row] === sorted[row - 1]) count++;
  return count;
}

/** A column's distinct values, in the order of their first rows. */
export function distinctValues(column: Column): (string | number)[] {
  const texts = labelsOfColumn(column).texts.filter((text) => text !== "");
  return isNumeric(column) ? texts.map(Number) : texts;
}

const asKey = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name));

/** Tells if over a tenth of a table's rows repeat a time, and what may tell them apart. `station` names its stations. */
export function findRepeats(
  table: Table,
  keys: readonly string[],
  station: readonly string[] = [],
): Repeats | undefined {
  const { time, names, columns } = table;
  const count = countRepeats(time);
  if (!(count > TOLERATED_SHARE * time.length)) return undefined;
  const rows = rowsWhere(time.length, (row) => row > 0 && time[row] === time[row - 1]);
  const differs = (column: Column): boolean => rows.some((row) => !Object.is(column[row], column[row - 1]));
  const repeated = `times are repeated in ${count} of its ${time.length} rows`;

  const isKey = new Set(keys);
  const differing = names.filter((name, i) => isKey.has(name) && differs(columns[i]));
  if (differing.length > 0) {
    const name = differing.find((key) => !hasRole(key, "lon", "lat")) ?? differing[0];
    const values = distinctValues(columns[names.indexOf(name)]);
    const others = differing.filter((key) => key !== name);
    const which = `${show(name)} (${listed(values)})${others.length > 0 ? `, and in ${listed(others)}` : ""}`;
    const choose = `Choose one with select: { ${asKey(name)}: ${show(values[0] ?? "")} }`;
    const split = `open the table with a point for each, with station: [${listed([...station, name])}]`;
    return {
      key: { name, values },
      problem: `${repeated}, which differ in ${which}. These are several series. ${choose}, or ${split}`,
    };
  }

  const couldLabel = (column: Column): boolean => !isNumeric(column) || rows.every((row) => !(column[row] % 1));
  const suspects = names.filter(
    (name, i) => (couldLabel(columns[i]) || hasRole(name, "hour", "clock")) && differs(columns[i]),
  );
  const advice = "list a time of day in time, after the date, or keep one series with select";
  return {
    problem: suspects.length > 0 ? `${repeated}. ${listed(suspects, 8)} may tell them apart: ${advice}` : repeated,
  };
}
