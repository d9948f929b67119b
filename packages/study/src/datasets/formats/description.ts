import {
  type Grid,
  type Table,
  extent,
  formatDuration,
  formatNumber,
  isMissing,
  isNumeric,
  isoWriter,
  withoutNaN,
} from "@tesmo/core-series";
import { lengthInWords, lengthSuggestedBy, medianStep, stampsOfValues, stepOfWholeDays } from "../time-step.js";
import type { StudyDataset } from "../../definition/study.js";

/** What one column holds, in the rows that were looked at. */
export interface ColumnSummary {
  name: string;
  type: "number" | "text";
  unit?: string;
  values: number;
  missing: number;
  /** The range of numbers, or the commonest texts. */
  content: string;
  /** What the file declares. */
  "missing if stored as"?: string;
}

/** What `tesmo inspect` tells of a file. */
export interface Description {
  /** In the order in which they are shown. One that is `undefined` does not apply. */
  facts: Record<string, string | number | undefined>;
  columns?: ColumnSummary[];
  /** The part of a study that would use the file, as plain data. */
  study?: object;
  /** What the reader must still decide. */
  notes?: string[];
  /** A key of the dataset that only the user can judge. It is shown as a comment. */
  optional?: string;
}

/** A description, and the keys that a study would give the dataset. */
export type Described = Omit<Description, "study"> & { keys: Partial<StudyDataset> };

const MOST_LISTED = 8;

/** Items in a line, cut short if they are many. */
export function listOf(items: Iterable<string | number>, most = MOST_LISTED): string {
  const all = [...new Set(items)];
  return all.slice(0, most).join(", ") + (all.length > most ? ` and ${all.length - most} more` : "");
}

export function rangeOf(values: Float64Array): string {
  const known = withoutNaN(values);
  return known.length === 0 ? "" : [...new Set(extent(known).map((end) => formatNumber(end)))].join(" to ");
}

function commonestOf(texts: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const text of texts) if (text !== "") counts.set(text, (counts.get(text) ?? 0) + 1);
  const ranked = [...counts].sort(([, a], [, b]) => b - a);
  const counted = ranked.map(([text, count]) => `${text.slice(0, 24)} (${count})`);
  return listOf(counted, 4);
}

export function summariseColumns(
  { names, columns }: Pick<Table, "names" | "columns">,
  units: Readonly<Record<string, string>> = {},
): ColumnSummary[] {
  return columns.map((column, i) => {
    let missing = 0;
    for (const value of column) if (isMissing(value)) missing++;
    return {
      name: names[i],
      type: isNumeric(column) ? "number" : "text",
      unit: Object.hasOwn(units, names[i]) ? units[names[i]] : undefined,
      values: column.length - missing,
      missing,
      content: isNumeric(column) ? rangeOf(column) : commonestOf(column),
    };
  });
}

export function timeFacts({ time, zone }: Table): Description["facts"] {
  if (time.length === 0) return { rows: 0 };
  const iso = isoWriter(zone);
  const step = medianStep(time);
  const repeats = time.length - new Set(time).size;
  return {
    rows: time.length,
    period: `${iso(time[0])} to ${iso(time[time.length - 1])}`,
    "usual step": step > 0 ? formatDuration(step < 60_000 ? step : Math.round(step / 60_000) * 60_000) : undefined,
    "repeated times": repeats || undefined,
  };
}

/** The key `covers` for a record of one stamp a day or fewer, whose values may well stand for periods. */
export function optionalCovers(table?: Table): Description["optional"] {
  const stamps = table && stampsOfValues(table);
  if (!stamps || !(stepOfWholeDays(stamps) > 0)) return undefined;
  return `covers: ${lengthInWords(lengthSuggestedBy(stamps.time))} # if each value is a mean or total of that period`;
}

export function positionsOf(grid: Grid): string {
  const { lon, lat } = grid.coordinates;
  return grid.size === 0 ? "none" : `${grid.size}, at lon ${rangeOf(lon)}, lat ${rangeOf(lat)}`;
}

/** What the usual products call surface soil moisture. */
export const SOIL_MOISTURE = /^(s?sm|soil_?moi(sture|0.*)|swvl1|mrsos|(vwc|swc)(\b|[_\d]).*)$/i;

/** The column that a study most likely wants, by its name or else its place. It is only ever proposed. */
export function likeliestColumn(columns: readonly ColumnSummary[]): string | undefined {
  const filled = columns.filter(({ type, values }) => type === "number" && values > 0).map(({ name }) => name);
  return filled.find((name) => SOIL_MOISTURE.test(name)) ?? filled[0];
}
