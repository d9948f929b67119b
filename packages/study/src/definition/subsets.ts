import {
  ALL_MONTHS,
  TesmoError,
  civilFromDays,
  DAY,
  daysFromCivil,
  lowerBound,
  rowsWhere,
  toInterval,
  upperBound,
} from "@tesmo/core-series";
import { SEASONS, type Subset, monthSubset } from "@tesmo/validation";
import { inOrder } from "./order.js";
import type { ResolvedStudy, StudyDate, StudySubset } from "./study.js";

const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MOST_YEARS = 500;

/** A bound as `toInterval` reads it. YAML gives a bare year as a number. */
export const dateText = (bound?: StudyDate): string | null => (bound == null ? null : String(bound));

/** The rows from one instant to another, both included. */
const rangeSubset = (name: string, from: number, to: number): Subset => [
  name,
  ({ time }) => {
    const first = lowerBound(time, from);
    return rowsWhere(upperBound(time, to), (row) => row >= first);
  },
];

function namedSubset([name, rows]: [string, readonly number[] | { from?: StudyDate; to?: StudyDate }]): Subset {
  if ("length" in rows) return monthSubset([name, rows]);
  const [from, to] = toInterval(dateText(rows.from), dateText(rows.to), name);
  if (from > to) throw new TesmoError("INVALID_STUDY", `the subset "${name}" ends before it starts`);
  return rangeSubset(name, from, to);
}

function yearSubsets([start, end]: (string | null)[] = []): Subset[] {
  const [first, last] = toInterval(start, end, "period").map(
    (instant) => civilFromDays(Math.floor(instant / DAY)).year,
  );
  if (!(last - first < MOST_YEARS)) {
    throw new TesmoError("INVALID_STUDY", `years need a period with both ends, at most ${MOST_YEARS} years apart`);
  }
  const startOf = (year: number): number => daysFromCivil(year, 1, 1) * DAY;
  const years = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  return years.map((year) => rangeSubset(String(year), startOf(year), startOf(year + 1) - 1));
}

/** A study's subsets in the order of its tables, `ALL` first; none if it asks for none. */
export function subsetsOf({
  subsets = [],
  stability,
  period,
  order,
}: Pick<ResolvedStudy, "subsets" | "stability" | "period" | "order">): Subset[] {
  const asked: StudySubset[] = [subsets].flat();
  if (stability && !asked.includes("years")) asked.push("years");
  const expanded = asked.flatMap((subset) => {
    if (subset === "years") return yearSubsets(period);
    if (subset === "months") return MONTH_NAMES.map((name, i) => monthSubset([name, [i + 1]]));
    return subset === "seasons"
      ? Object.entries(SEASONS).map(monthSubset)
      : inOrder(subset, order?.subsets).map(namedSubset);
  });
  const all = asked.length > 0 ? [monthSubset(["ALL", ALL_MONTHS]), ...expanded] : [];
  const taken = new Set([""]);
  const repeated = all.find(([name]) => taken.size === taken.add(name).size);
  if (repeated)
    throw new TesmoError("INVALID_STUDY", `the subset "${repeated[0]}" needs a name of its own (ALL is always there)`);
  return all;
}
