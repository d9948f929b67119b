import {
  ALL_MONTHS,
  TesmoError,
  civilFromDays,
  DAY,
  daysFromCivil,
  lowerBound,
  rowsWhere,
  toInterval,
} from "@tesmo/core-series";
import { SEASONS, type Subset, monthSubset } from "@tesmo/validation";
import type { ResolvedStudy, StudySubset } from "./study.js";

const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MOST_YEARS = 500;

function yearSubsets([start, end]: (string | null)[] = []): Subset[] {
  const [first, last] = toInterval(start, end, "period").map(
    (instant) => civilFromDays(Math.floor(instant / DAY)).year,
  );
  if (!(last - first < MOST_YEARS)) {
    throw new TesmoError("INVALID_STUDY", `years need a period with both ends, at most ${MOST_YEARS} years apart`);
  }
  return Array.from({ length: last - first + 1 }, (_, i): Subset => [
    String(first + i),
    ({ time }) => {
      const [from, to] = [first + i, first + i + 1].map((year) => lowerBound(time, daysFromCivil(year, 1, 1) * DAY));
      return rowsWhere(to, (row) => row >= from);
    },
  ]);
}

/** A study's subsets in the order of its tables, `ALL` first; none if it asks for none. */
export function subsetsOf({
  subsets = [],
  stability,
  period,
}: Pick<ResolvedStudy, "subsets" | "stability" | "period">): Subset[] {
  const asked: StudySubset[] = [subsets].flat();
  if (stability && !asked.includes("years")) asked.push("years");
  const expanded = asked.flatMap((subset) => {
    if (subset === "years") return yearSubsets(period);
    if (subset === "months") return MONTH_NAMES.map((name, i) => monthSubset([name, [i + 1]]));
    return Object.entries(subset === "seasons" ? SEASONS : subset).map(monthSubset);
  });
  const all = asked.length > 0 ? [monthSubset(["ALL", ALL_MONTHS]), ...expanded] : [];
  const repeated = all.find(([name], i) => name === "" || all.findIndex(([other]) => other === name) < i);
  if (repeated)
    throw new TesmoError("INVALID_STUDY", `the subset "${repeated[0]}" needs a name of its own (ALL is always there)`);
  return all;
}
