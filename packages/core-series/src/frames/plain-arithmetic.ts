// danfo computes with plain frames in float32. Here the same cells are paired, by position, and computed in float64.
import type { Axis, Cell, InPlace } from "./danfo-types.js";
import { DANFO_METHODS, type DataFrame, isDanfo, isSeries, withRows } from "./danfo.js";

type Rows = readonly (readonly unknown[])[];

/** The other side of an operation as rows. A list or a series is one row, or with axis 0 one column. */
function rowsOf(other: unknown, { axis }: Axis): Rows | undefined {
  if (typeof other === "number") return [[other]];
  const cells = isDanfo(other) ? other.values : other;
  if (!Array.isArray(cells)) return undefined;
  return isDanfo(other) && !isSeries(other)
    ? (cells as Rows)
    : axis === 0
      ? cells.map((cell: unknown) => [cell])
      : [cells];
}

/** For each row, the one `periods` before it. It is empty with `axis: 0`, by which danfo's `diff` means across the columns. */
export function earlierRows({ values }: DataFrame, periods: unknown, options: Axis): Rows {
  if (!Number.isInteger(periods) || periods === 0 || options?.axis === 0) return [];
  return values.map((cells, row) => values[row - (periods as number)] ?? cells.map(() => NaN));
}

/** Whether `rows` are numbers that pair with the frame's cells. A single row or column pairs with all. */
function fits({ shape, dtypes }: DataFrame, rows: Rows): boolean {
  const isNumber = (cell: unknown): boolean => cell == null || typeof cell === "number" || typeof cell === "boolean";
  const hasShape = [1, shape[0]].includes(rows.length) && [1, shape[1]].includes(rows[0]?.length);
  return shape[0] > 0 && hasShape && !dtypes.includes("string") && rows.every((cells) => cells.every(isNumber));
}

/**
 * `operation` of each cell of a plain frame with its partner in `rows`. If there is none, or the call is wrong in
 * another way, danfo's own method `name` gets the arguments `given` and answers or refuses them.
 */
export function operateOnPlain(
  frame: DataFrame,
  name: string,
  given: [other: unknown, options: Axis & InPlace],
  operation: (a: number, b: number) => Cell,
  rows = rowsOf(given[0], { ...given[1] }),
): unknown {
  const { axis, inplace } = { axis: 1, ...given[1] };
  const isValid = rows && [0, 1].includes(axis) && fits(frame, rows) && fits(frame, frame.values);
  if (!isValid) return DANFO_METHODS.frame.get(name)!.apply(frame, given);
  const results = frame.values.map((cells, row) => {
    const partners = rows[row % rows.length];
    return cells.map((cell, column) => operation(Number(cell), Number(partners[column % partners.length])));
  });
  return withRows(frame, results, inplace);
}
