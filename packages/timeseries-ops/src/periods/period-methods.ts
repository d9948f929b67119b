// What `periods` and `aggregate` do with a caller's arguments.
import {
  type Periods,
  type Table,
  TesmoError,
  checkOptions,
  checkSameLength,
  show,
  sortByTime,
  toFloat64,
  toInstants,
  warn,
} from "@tesmo/core-series";
import { type Aggregation, aggregateTable, straddleWarning } from "./aggregate-table.js";
import { type Covers, type PeriodLength, parseCovers } from "./covers.js";
import { periodsOfRows } from "./cycles.js";
import { AGGREGATE_METHODS } from "./onto-periods.js";

/** Options of `aggregate`. */
export interface AggregateOptions {
  /** Default `"mean"`. Rows with periods are weighted by their overlap, and a sum takes that share of each. */
  method?: "mean" | "sum" | "min" | "max";
  /** What each row stands for: `"instant"` (the default), a length, or a `periods` result for these rows. */
  covers?: Covers | Periods;
  /** The least share of a period, from 0 to 1, that must have values. Default 0.5, and 1 for a sum. */
  minCoverage?: number;
}

/**
 * Where `aggregate` brings the rows.
 *
 * @inline
 */
export type AggregateTarget = PeriodLength | { length: PeriodLength; zone?: string } | Periods;

const isPeriods = (given: unknown): given is Periods => typeof given === "object" && given !== null && "start" in given;

function checkedPeriods(given: Periods, what: string): Periods {
  const time = toInstants(given.time, `${what}.time`);
  const [start, end] = (["start", "end"] as const).map((side) => toFloat64(given[side], `${what}.${side}`));
  checkSameLength(what, time, start, end);
  const reversed = start.findIndex((instant, row) => instant > end[row]);
  if (reversed >= 0) throw new TesmoError("INVALID_DATA", `${what}: period ${reversed} ends before it starts`);
  return { time, start, end };
}

function coveredPeriods({ time, zone }: Table, covers: Covers, where: string, otherWords: string[] = []): Periods {
  if (covers === "bounds") {
    const advice = "Take them from the netCDF reader, with reader.periods(gpi)";
    throw new TesmoError("INVALID_OPTION", `${where}: a series or frame has no bounds. ${advice}`);
  }
  return periodsOfRows(time, zone, parseCovers(covers, `${where}: covers`, otherWords));
}

export function periodsOfTable(table: Table, covers: Covers): Periods {
  // The caller may change the arrays, and a table's own must never change.
  return { ...coveredPeriods(table, covers, "periods"), time: table.time.slice() };
}

function ownPeriods(table: Table, covers: Covers | Periods): Periods | undefined {
  if (covers === "instant") return undefined;
  if (!isPeriods(covers)) return coveredPeriods(table, covers, "aggregate", ["instant"]);
  const periods = checkedPeriods(covers, "aggregate: covers");
  if (periods.time.length === table.time.length && periods.time.every((instant, row) => instant === table.time[row]))
    return periods;
  const advice = "take the periods after any step that drops rows";
  throw new TesmoError("LENGTH_MISMATCH", `aggregate: covers holds the periods of other rows than these; ${advice}`);
}

function targetOf(to: AggregateTarget, dataZone: string): Aggregation["onto"] {
  const what = "aggregate: the new periods";
  if (isPeriods(to)) return checkedPeriods(to, what);
  if (typeof to === "object" && to !== null) checkOptions(what, to, { length: "anything", zone: "text" });
  const { length, zone = dataZone } = parseCovers(to, what);
  return { length, zone };
}

export function aggregate(table: Table, to: AggregateTarget, options: AggregateOptions): Table {
  checkOptions("aggregate", options, { method: AGGREGATE_METHODS, covers: "anything", minCoverage: "a number" });
  const { method = "mean", covers = "instant", minCoverage } = options;
  if (minCoverage !== undefined && !(minCoverage >= 0 && minCoverage <= 1))
    throw new TesmoError("INVALID_OPTION", `aggregate: minCoverage must be from 0 to 1, not ${show(minCoverage)}`);
  const [onto, rows] = [targetOf(to, table.zone), ownPeriods(table, covers)];
  const result = aggregateTable(table, { onto, rows, methods: table.names.map(() => method), minCoverage });
  const warning = result.columns.map(straddleWarning).find(Boolean);
  if (warning) warn(`aggregate: ${warning}`);
  return sortByTime(result.table);
}
