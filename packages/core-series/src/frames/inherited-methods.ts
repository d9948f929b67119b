// The methods that time-aware objects take over from danfo. Each runs on a plain twin of the object, and its result
// gets the times back if the method keeps the rows in order.
import { TesmoError, show } from "../errors.js";
import type { Rule } from "../options.js";
import { isMissing } from "./column.js";
import type { InPlace } from "./danfo-types.js";
import { DANFO_METHODS, type DataFrame, Series, TabularFrame, TabularSeries, contentsOf, isSeries } from "./danfo.js";
import { addMethods, defineMethods } from "./define-methods.js";
import { derive } from "./in-place.js";
import { type Table, takeRows } from "./table.js";
import { type TimeData, like } from "./time-data.js";
import { TimeFrame } from "./time-frame.js";
import { TimeSeries } from "./time-series.js";
import { callOnTwin, maskOf, twinOf } from "./twin.js";
import { columnsOf } from "./wrapping.js";

/** The methods that keep rows in order: which of their arguments is the options, and the rules for those. */
type RowKeepers = Record<string, [position: number, rules?: Record<string, Rule>]>;
const OF_SERIES: RowKeepers = {
  round: [1],
  map: [1],
  apply: [1],
  replace: [2],
  resetIndex: [0],
};
const OF_FRAMES: RowKeepers = {
  round: [1],
  applyMap: [1],
  replace: [2, { columns: "a list of names" }],
  resetIndex: [0],
  selectDtypes: [1],
  getDummies: [0, { columns: "anything", prefix: "anything", prefixSeparator: "anything" }],
};
/** The methods that need no twin: `iat` and `at`, which a copy would make slow, and danfo's own helpers. */
const READ_ONLY = /^(iat|at|\$.*)$/;

const asksInPlace = (argument: unknown): boolean => (argument as InPlace | undefined)?.inplace === true;

/** Gives a result its times back, by the positions in its index. */
function withTimes(data: TimeData, result: Series | DataFrame, method: string) {
  const rows = Int32Array.from(contentsOf(result).index, Number);
  const { names, columns } = columnsOf(result, method);
  const inOrder = Int32Array.from(rows.keys()).sort((a, b) => rows[a] - rows[b]);
  const time = Float64Array.from(rows, (row) => data.time[row]);
  return takeRows({ time, zone: data.zone, names: isSeries(data) ? data.$table.names : names, columns }, inOrder);
}

function keepingTimes(method: string, [position, rules = {}]: RowKeepers[string]) {
  return function (this: TimeData, ...args: unknown[]): TimeData {
    const options = (args[position] ?? {}) as InPlace;
    return derive(this, method, options, rules, (table) => {
      if (table.time.length === 0) return table;
      const copying = [...Array.from({ length: position }, (_, i) => args[i]), { ...options, inplace: false }];
      return withTimes(this, callOnTwin(this, method, copying) as DataFrame, method);
    });
  };
}

function givingPlain(method: string) {
  return function (this: TimeData, ...args: unknown[]): unknown {
    if (args.some(asksInPlace)) {
      throw new TesmoError("INVALID_OPTION", `${method} in place would lose the times; use the object that it returns`);
    }
    return callOnTwin(this, method, args);
  };
}

for (const [Class, Base, danfosOwn, rowKeepers] of [
  [TimeSeries, TabularSeries, DANFO_METHODS.series, OF_SERIES],
  [TimeFrame, TabularFrame, DANFO_METHODS.frame, OF_FRAMES],
] as const) {
  for (const [name, keeper] of Object.entries(rowKeepers))
    defineMethods([Class], { [name]: keepingTimes(name, keeper) });
  // These go on the base class, where a method of ours hides them whichever is defined first.
  for (const name of danfosOwn.keys()) {
    const fallback = { value: givingPlain(name), writable: true, configurable: true };
    if (!READ_ONLY.test(name)) Object.defineProperty(Base.prototype, name, fallback);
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
    return maskOf(this, isMissing);
  },
});

/** danfo's text methods, which write to the series that they are given, and so get a twin. */
function textMethods(series: TimeSeries): object {
  if (series.time.length > 0 && series.dtype !== "string") {
    throw new TesmoError("INVALID_DATA", `str needs text, but ${show(series.name)} holds numbers`);
  }
  const names = Object.keys(Object.getPrototypeOf(new Series(["text"]).str) as object);
  const run = (name: string, args: unknown[]): Table => {
    const { str } = twinOf(series) as unknown as { str: Record<string, (...args: unknown[]) => Series> };
    const copying = args.map((arg) => (asksInPlace(arg) ? { inplace: false } : arg));
    return withTimes(series, str[name](...copying), `str.${name}`);
  };
  const method =
    (name: string) =>
    (...args: unknown[]) =>
      derive(series, `str.${name}`, { inplace: args.some(asksInPlace) }, {}, (table) =>
        table.time.length === 0 ? table : run(name, args),
      );
  return Object.fromEntries(names.map((name) => [name, method(name)]));
}

defineMethods([TimeSeries], {
  get str() {
    return textMethods(this);
  },
  get dt(): never {
    // danfo's would read the values as dates, and in the machine's zone.
    throw new TesmoError("INVALID_ARGUMENT", "dt reads values as dates; a TimeSeries has its times in .time");
  },
});
