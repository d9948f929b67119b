import {
  type Allocator,
  type Table,
  type TimeFrame,
  dropRepeatedTimes,
  frameOf,
  numericColumn,
  tableOf,
  take,
} from "@tesmo/core-series";
import { nearestRows } from "@tesmo/timeseries-ops";
import { Status } from "../calculators/calculator.js";
import { completeRows, onRows } from "../statistics/complete-rows.js";
import { Sample } from "../statistics/sample.js";
import type { Member } from "./combinations.js";
import { Failure } from "./failure.js";

/** Matches the datasets' frames onto common times, giving columns named `NAME.column`. */
export type Matcher = (frames: Record<string, TimeFrame>, temporalRef: string) => TimeFrame | Promise<TimeFrame>;

/** A column for every member, on common times. */
export interface Matched {
  readonly time: Float64Array;
  readonly zone: string;
  readonly columns: ReadonlyMap<Member, Float64Array>;
  /** For each dataset that was matched onto the times, which of its rows serves each; −1 for none. */
  readonly servingRows?: ReadonlyMap<string, Int32Array>;
}

/** Each dataset's nearest row at each time of the temporal reference. A dataset without a table is all NaN. */
export function matchNearest(
  tables: ReadonlyMap<string, Table>,
  members: readonly Member[],
  temporalRef: string,
  reach: number,
  memory: Allocator,
): Matched {
  const distinct = new Map(tables).set(temporalRef, dropRepeatedTimes(tables.get(temporalRef)!));
  const { time, zone } = distinct.get(temporalRef)!;
  const servingRows = new Map<string, Int32Array>();
  for (const [name, table] of distinct)
    if (name !== temporalRef) servingRows.set(name, nearestRows(table.time, time, reach, "later", memory));
  const columnOf = ({ dataset, column }: Member): Float64Array => {
    const table = distinct.get(dataset);
    if (!table) return new Float64Array(time.length).fill(NaN);
    const values = numericColumn(table, column, dataset);
    const rows = servingRows.get(dataset);
    return rows ? take(values, rows, memory) : values;
  };
  return { time, zone, servingRows, columns: new Map(members.map((member) => [member, columnOf(member)])) };
}

export async function matchWith(
  matcher: Matcher,
  tables: ReadonlyMap<string, Table>,
  members: readonly Member[],
  temporalRef: string,
): Promise<Matched> {
  const frames = Object.fromEntries([...tables].map(([name, table]) => [name, frameOf(table)]));
  let matched: Table;
  try {
    matched = tableOf(await matcher(frames, temporalRef), "Its result");
  } catch (error) {
    throw Failure.of(Status.MATCHING_FAILED, "the matching function", error);
  }
  const columnOf = ({ dataset, label }: Member): Float64Array =>
    tables.has(dataset) ? numericColumn(matched, label, "the matching function") : matched.time.map(() => NaN);
  return { ...matched, columns: new Map(members.map((member) => [member, columnOf(member)])) };
}

/** The given members on the times at which all of them have a value. */
export function completeTimes(
  matched: Matched,
  members: readonly Member[],
  memory: Allocator,
): { time: Float64Array; samples: ReadonlyMap<Member, Sample> } {
  const columns = members.map((member) => matched.columns.get(member)!);
  const rows = completeRows(columns, memory);
  const select = (values: Float64Array): Float64Array => (rows ? onRows(values, rows, memory) : values);
  return {
    time: select(matched.time),
    samples: new Map(members.map((member, i) => [member, new Sample(select(columns[i]), memory)])),
  };
}
