// The methods that danfo would round to float32, or pair by position whatever the times.
import { ARITHMETIC, combine } from "../arrays/arithmetic.js";
import { TesmoError, checkSameLength, show } from "../errors.js";
import { checkArgument, checkOptions } from "../options.js";
import { alignOnUnion, alignTo } from "./align.js";
import { isNumeric } from "./column.js";
import type { Axis, InPlace, Other } from "./danfo-types.js";
import { DANFO_METHODS, DataFrame, isDanfo, isSeries } from "./danfo.js";
import { TIME_AWARE, addMethods, defineMethods } from "./define-methods.js";
import { derive } from "./in-place.js";
import { earlierRows, operateOnPlain } from "./plain-arithmetic.js";
import { callOnTwin, maskOf } from "./twin.js";
import { type NamedColumns, type Table, mapColumns, numericColumn } from "./table.js";
import { type TimeData, isTimeData, like } from "./time-data.js";
import { columnsOf, numbersOf } from "./wrapping.js";

type Operation = (a: number, b: number) => number;
type Options = Axis & InPlace;

/** A series goes with every column; frames pair their columns by name. */
function withColumns(left: Table, right: NamedColumns, oneForAll: boolean, where: string, operation: Operation): Table {
  if (!oneForAll && left.names.length !== right.names.length) {
    const names = `${show(left.names)} and ${show(right.names)}`;
    throw new TesmoError("INVALID_DATA", `${where} pairs columns by name, but got ${names}`);
  }
  return mapColumns(left, where, (values, i) => {
    const others = numericColumn(right, oneForAll ? 0 : left.names[i], where);
    checkSameLength(where, values, others);
    return combine(values, others, operation);
  });
}

function operate(data: TimeData, other: Other | DataFrame, options: Options, where: string, operation: Operation) {
  return derive(data, where, options, { axis: [0, 1] }, (table) => {
    if (typeof other === "number") return mapColumns(table, where, (values) => combine(values, other, operation));
    if (isTimeData(other)) {
      const [left, right] = alignOnUnion([table, other.$table], where);
      return withColumns(left, right, isSeries(other), where, operation);
    }
    if (isDanfo(other) && !isSeries(other)) return withColumns(table, columnsOf(other, where), false, where, operation);
    const list = numbersOf(other, where);
    if (isSeries(data) || options.axis === 0) {
      return withColumns(table, { names: [""], columns: [list] }, true, where, operation);
    }
    if (list.length === table.columns.length) return mapColumns(table, where, (x, i) => combine(x, list[i], operation));
    throw new TesmoError(
      "LENGTH_MISMATCH",
      `${where} got ${list.length} values for ${table.columns.length} columns; pass { axis: 0 } for a value a row`,
    );
  });
}

/** Runs `transform` down each column, or with `axis: 1` along each row of a frame. */
function alongAxis(data: TimeData, options: Options, where: string, transform: (x: Float64Array) => Float64Array) {
  return derive(data, where, options, { axis: [0, 1] }, (table) => {
    if (options.axis !== 1 || isSeries(data)) return mapColumns(table, where, transform);
    const columns = table.columns.map((_, i) => numericColumn(table, i, where).slice());
    const cells = new Float64Array(columns.length);
    for (let row = 0; row < table.time.length; row++) {
      for (let i = 0; i < columns.length; i++) cells[i] = columns[i][row];
      transform(cells).forEach((value, i) => (columns[i][row] = value));
    }
    return { ...table, columns };
  });
}

function accumulate(values: Float64Array, operation: Operation): Float64Array {
  let total: number | undefined;
  return values.map((value) => {
    if (Number.isNaN(value)) return NaN;
    total = total === undefined ? value : operation(total, value);
    return total;
  });
}

/** The classes that get an operation. A plain series needs none, since danfo computes with it in float64. */
const classesWith = (name: string) => [...TIME_AWARE, ...(DANFO_METHODS.frame.has(name) ? [DataFrame] : [])];

const divNoNan: Operation = (a, b) => (b === 0 ? 0 : a / b);
const pctChange: Operation = (a, b) => a / b - 1;
/**
 * Where danfo's formula differs at an edge, a plain frame keeps it: 1 to the power of NaN is NaN, a remainder of zero
 * has the sign of the divisor, and the change from 0 is −1.
 */
const PLAIN_FORMULAS: Record<string, Operation> = {
  pow: Math.pow,
  mod: (a, b) => (a < 0 === b < 0 ? a % b : ((a % b) + b) % b),
  pctChange: (a, b) => divNoNan(a, b) - 1,
};

for (const [name, operation] of Object.entries({ ...ARITHMETIC, divNoNan })) {
  defineMethods(classesWith(name), {
    [name](other: Other | DataFrame, options: Options = {}) {
      if (isTimeData(this)) return operate(this, other, options, name, operation);
      return operateOnPlain(this, name, [other, options], PLAIN_FORMULAS[name] ?? operation);
    },
  });
}

const { add, mul, minimum, maximum, sub } = ARITHMETIC;
for (const [name, operation] of Object.entries({ cumSum: add, cumProd: mul, cumMin: minimum, cumMax: maximum })) {
  addMethods({
    [name](options: Options = {}) {
      return alongAxis(this, options, name, (values) => accumulate(values, operation));
    },
  });
}

for (const [name, operation] of Object.entries({ diff: sub, pctChange })) {
  defineMethods(classesWith(name), {
    [name](given?: Other | DataFrame, options: Options = {}) {
      if (!isTimeData(this)) {
        const earlier = isDanfo(given) ? undefined : earlierRows(this, given, options);
        return operateOnPlain(this, name, [given, options], PLAIN_FORMULAS[name] ?? operation, earlier);
      }
      const periods = given === undefined ? 1 : given;
      if (typeof periods !== "number") return operate(this, periods, options, name, operation);
      checkArgument(name, "periods", periods, "an integer");
      return alongAxis(this, options, name, (x) => x.map((value, i) => operation(value, x[i - periods] ?? NaN)));
    },
  });
}

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
};
for (const [name, holds] of Object.entries(COMPARISONS)) {
  defineMethods(classesWith(name), {
    [name](other: Other | DataFrame | string, options: Axis = {}) {
      if (!isTimeData(this)) return operateOnPlain(this, name, [other, { ...options, inplace: false }], holds);
      checkOptions(name, options, { axis: [0, 1] });
      // A mask has the rows of its receiver, whatever times the other side has.
      const operand = isTimeData(other) ? like(other, alignTo(other.$table, this.time, name)) : other;
      const isText = typeof operand === "string" || (isSeries(this) && !isNumeric(this.$table.columns[0]));
      if (isText) return callOnTwin(this, name, [operand]);
      const onesAndZeros = operate(this, operand, options, name, (a, b) => Number(holds(a, b)));
      return maskOf(onesAndZeros, Boolean);
    },
  });
}
