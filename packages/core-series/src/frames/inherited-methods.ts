// Every danfo method runs on a plain twin, since some of them write to the rows that they are given. What happens to
// its result depends on what the method does to the rows. The other method files then replace those that are ours.
import { TesmoError, messageOf } from "../errors.js";
import { alignTo } from "./align.js";
import { isMissing } from "./column.js";
import type { InPlace } from "./danfo-types.js";
import { DataFrame, Series, contentsOf, isSeries, methodNames, plainFrame, plainSeries } from "./danfo.js";
import { derive } from "./in-place.js";
import { takeRows } from "./table.js";
import { type TimeData, isTimeData, like } from "./time-data.js";
import { TimeFrame } from "./time-frame.js";
import { TimeSeries } from "./time-series.js";
import { addMethods, columnsOf } from "./wrapping.js";

const KEEP_ROWS = ["abs", "round", "map", "applyMap", "replace", "asType", "selectDtypes", "resetIndex"];
const COMPARISONS = ["lt", "le", "gt", "ge", "eq", "ne"];
/** These only read a cell, which a twin would make slow, or are danfo's own helpers. */
const READ_ONLY = /^(iat|at|\$.*)$/;

function callOnTwin(data: TimeData, method: string, args: unknown[]): unknown {
  const { names, columns } = data.$table;
  const twin = isSeries(data) ? plainSeries(names[0], columns[0]) : plainFrame(data.$table);
  try {
    return (twin as unknown as Record<string, (...args: unknown[]) => unknown>)[method](...args);
  } catch (error) {
    throw new TesmoError("INVALID_ARGUMENT", `${method}: ${messageOf(error)}`, { cause: error });
  }
}

const asksInPlace = (argument: unknown): boolean => (argument as InPlace | undefined)?.inplace === true;

/** Gives a result its times back, by the positions in its index. */
function withTimes(data: TimeData, result: Series | DataFrame, method: string) {
  const rows = Int32Array.from(contentsOf(result).index, Number);
  const { names, columns } = columnsOf(result, method);
  const inOrder = Int32Array.from(rows.keys()).sort((a, b) => rows[a] - rows[b]);
  const time = Float64Array.from(rows, (row) => data.time[row]);
  return takeRows({ time, zone: data.zone, names: isSeries(data) ? data.$table.names : names, columns }, inOrder);
}

function keepingTimes(method: string) {
  return function (this: TimeData, ...args: unknown[]): TimeData {
    const copying = args.map((arg) => (asksInPlace(arg) ? { ...(arg as InPlace), inplace: false } : arg));
    return derive(this, method, { inplace: args.some(asksInPlace) }, {}, (table) =>
      table.time.length === 0 ? table : withTimes(this, callOnTwin(this, method, copying) as DataFrame, method),
    );
  };
}

function givingPlain(method: string) {
  return function (this: TimeData, ...args: unknown[]): unknown {
    if (args.some(asksInPlace)) {
      throw new TesmoError("INVALID_OPTION", `${method} in place would lose the times; use the object that it returns`);
    }
    const [other, ...rest] = args;
    const pairsByTime = COMPARISONS.includes(method) && isTimeData(other);
    return callOnTwin(
      this,
      method,
      pairsByTime ? [like(other, alignTo(other.$table, this.time, method)), ...rest] : args,
    );
  };
}

for (const [Class, Base, alsoKeepRows] of [
  [TimeSeries, Series, ["apply", "dropDuplicates"]],
  [TimeFrame, DataFrame, ["getDummies"]],
] as const) {
  for (const method of methodNames(Base)) {
    if (READ_ONLY.test(method) || Object.hasOwn(Class.prototype, method)) continue;
    const keepsRows = [...KEEP_ROWS, ...alsoKeepRows].includes(method);
    addMethods({ [method]: keepsRows ? keepingTimes(method) : givingPlain(method) }, [Class]);
  }
}

addMethods({
  async sample(...args: unknown[]) {
    return like(this, withTimes(this, (await callOnTwin(this, "sample", args)) as DataFrame, "sample"));
  },
  append() {
    throw new TesmoError("INVALID_ARGUMENT", "append would add rows without times; use concat");
  },
  // danfo does not take "" for missing.
  isNa() {
    const labels = { columns: this.columns };
    if (isSeries(this)) return new Series(this.values.map(isMissing), labels);
    const rows = this.values.map((row) => row.map(isMissing));
    return new DataFrame(rows, labels);
  },
});
