import { type DataFrame, TesmoError, checkArgument, checkOptions, plainFrame, take } from "@tesmo/core-series";
import { completeRows } from "../statistics/complete-rows.js";
import { selections } from "./n-combinations.js";
import { type NumericColumns, keyedRecord, numericColumnsOf } from "../metrics/numeric-columns.js";

/** A function of n columns, and then of `methodOptions` if there are any. */
export type ColumnMethod<Result> =
  | ((...columns: Float64Array[]) => Result)
  | ((x: Float64Array, options: never) => Result)
  | ((x: Float64Array, y: Float64Array, options: never) => Result)
  | ((x: Float64Array, y: Float64Array, z: Float64Array, options: never) => Result);

/** Results by the names of their columns, joined by `_and_`. A result with fields gives such a record for each field. */
export type Keyed<Result> = Result extends number | ArrayLike<unknown>
  ? Record<string, Result>
  : { [Field in keyof Result]: Record<string, Result[Field]> };

/** A square frame of results, or one for each field. */
export type Matrices<Result> = Result extends number ? DataFrame : Record<keyof Result, DataFrame>;

/** The options of {@link nwiseApply}. */
export interface NwiseOptions {
  /** Columns in each call. Default 2. */
  n?: number;
  /** The order of the columns does not matter, so each set is taken once, in frame order. Default false: every order. */
  comm?: boolean;
  /** Positions, among the numeric columns, that every combination must hold. */
  mustInclude?: number | readonly number[];
  /** False puts positions in place of names, as in `0_and_1`. Default true. */
  dsNames?: boolean;
  /**
   * Gives a square frame in place of each record: row a, column b is `method(a, b)`, and with `comm` the lower triangle
   * mirrors the upper, sign and all. Other cells are NaN. Needs n = 2. Default false.
   */
  asDf?: boolean;
  /** The method's last argument. */
  methodOptions?: unknown;
}

/** The sets of n columns that hold the given positions. A position out of range throws. */
export function columnSets(
  where: string,
  size: number,
  n: number,
  ordered: boolean,
  required: readonly number[],
): number[][] {
  for (const position of required) checkArgument(where, "a column's position", position, [...Array(size).keys()]);
  return selections(where, size, n, ordered, (set) => required.every((position) => set.includes(position)));
}

export const keyOf = (names: readonly string[], set: number[]): string => set.map((at) => names[at]).join("_and_");

/** Copies of a set's columns on its complete rows, which a user's method may sort or overwrite. */
function completeColumns({ columns }: NumericColumns, set: number[]): Float64Array[] {
  const chosen = set.map((position) => columns[position]);
  const rows = completeRows(chosen);
  return chosen.map((column) => (rows ? take(column, rows) : column.slice()));
}

function matrixOf(
  where: string,
  names: readonly string[],
  pairs: number[][],
  values: unknown[],
  mirror: boolean,
): DataFrame {
  const columns = names.map(() => new Float64Array(names.length).fill(NaN));
  pairs.forEach(([row, column], i) => {
    checkArgument(where, "each result of the method", values[i], "a number or NaN");
    columns[column][row] = values[i] as number;
    if (mirror) columns[row][column] = values[i] as number;
  });
  return plainFrame({ names, columns }, names);
}

const hasFields = (result: unknown): result is Record<string, unknown> =>
  typeof result === "object" && result !== null && !Array.isArray(result) && !ArrayBuffer.isView(result);

/** {@link nwiseApply}, with `where` naming the caller in errors. */
export function applyToSets(
  where: string,
  frame: DataFrame,
  method: ColumnMethod<unknown>,
  options: NwiseOptions,
): unknown {
  const { n = 2, comm = false, mustInclude, dsNames = true, asDf = false, methodOptions } = options;
  checkArgument(where, "method", method, "a function");
  if (asDf && n !== 2)
    throw new TesmoError("INVALID_OPTION", `${where}: asDf makes a square of pairs, so n must be 2, not ${n}`);
  const table = numericColumnsOf(frame, n, where);
  const names = dsNames ? table.names : table.names.map((_, position) => String(position));
  const sets = columnSets(where, names.length, n, !comm, [mustInclude ?? []].flat());
  const rest = methodOptions === undefined ? [] : [methodOptions];
  const results = sets.map((set): unknown =>
    Reflect.apply(method, undefined, [...completeColumns(table, set), ...rest]),
  );
  const keys = sets.map((set) => keyOf(names, set));
  const gather = (values: unknown[]): unknown =>
    asDf ? matrixOf(where, names, sets, values, comm) : keyedRecord(keys, values, where);
  if (results.length === 0 || !results.every(hasFields)) return gather(results);
  const fields = [...new Set(results.flatMap((result) => Object.keys(result)))];
  return Object.fromEntries(fields.map((field) => [field, gather(results.map((result) => result[field]))]));
}

/**
 * Calls `method` on each combination of a frame's numeric columns, with the rows that are complete in that combination:
 * empty arrays if there are none. Throws if the frame has fewer than n numeric columns.
 *
 * @example nwiseApply(frame, metrics.mad, { comm: true }) // { a_and_b: 0.1, a_and_c: 0.3, b_and_c: 0.2 }
 */
export function nwiseApply<Result>(
  frame: DataFrame,
  method: ColumnMethod<Result>,
  options: NwiseOptions & { asDf: true },
): Matrices<Result>;
export function nwiseApply<Result>(
  frame: DataFrame,
  method: ColumnMethod<Result>,
  options?: NwiseOptions & { asDf?: false },
): Keyed<Result>;
export function nwiseApply<Result>(
  frame: DataFrame,
  method: ColumnMethod<Result>,
  options?: NwiseOptions,
): Keyed<Result> | Matrices<Result>;
export function nwiseApply(frame: DataFrame, method: ColumnMethod<unknown>, options: NwiseOptions = {}): unknown {
  checkOptions("nwiseApply", options, {
    n: "an integer from 1",
    comm: "true or false",
    mustInclude: "anything",
    dsNames: "true or false",
    asDf: "true or false",
    methodOptions: "anything",
  });
  return applyToSets("nwiseApply", frame, method, options);
}

/** {@link nwiseApply} with `asDf`: a square frame whose row a, column b is `method(a, b)`. */
export function pairwiseApply<Result>(
  frame: DataFrame,
  method: (x: Float64Array, y: Float64Array) => Result,
  options: Pick<NwiseOptions, "comm"> = {},
): Matrices<Result> {
  const { comm } = checkOptions("pairwiseApply", options, { comm: "true or false" });
  return applyToSets("pairwiseApply", frame, method, { comm, asDf: true }) as Matrices<Result>;
}
