import {
  type Table,
  TesmoError,
  checkArgument,
  columnPosition,
  isMissing,
  isNumeric,
  numericColumn,
  show,
} from "@tesmo/core-series";

type Value = number | string;

const COMPARISONS = {
  "<": (value, threshold) => value < threshold,
  "<=": (value, threshold) => value <= threshold,
  "==": (value, threshold) => value === threshold,
  "!=": (value, threshold) => value !== threshold,
  ">=": (value, threshold) => value >= threshold,
  ">": (value, threshold) => value > threshold,
} satisfies Record<string, (value: Value, threshold: Value) => boolean>;

/**
 * A comparison, or a function of the value and the threshold. NaN fails every comparison except `!=`.
 *
 * @inline
 */
export type Operator = keyof typeof COMPARISONS | ((value: never, threshold: never) => boolean);

/** A test of one column's values. */
export interface RowTest {
  columnName: string;
  /** How the column's value is compared with `threshold`. */
  op: Operator;
  /** A number, or text for a column of text. */
  threshold: number | string;
}

export function checkTest(where: string, { op, threshold }: Omit<RowTest, "columnName">): void {
  if (typeof op === "function") return;
  checkArgument(where, "op", op, Object.keys(COMPARISONS));
  if (typeof threshold !== "string") checkArgument(where, "threshold", threshold, "a number or NaN");
}

/** Whether a row passes a test. With `missingPasses`, a missing value always does. */
export function rowPredicate(
  table: Table,
  test: RowTest,
  where: string,
  missingPasses = false,
): (row: number) => boolean {
  const { columnName, op, threshold } = test;
  const column = table.columns[columnPosition(table, columnName, where)];
  // JavaScript would compare text with a number by converting it, or find them unequal, without a word.
  if (typeof op === "string" && column.length > 0) {
    if (typeof threshold === "number") numericColumn(table, columnName, where);
    else if (isNumeric(column)) {
      throw new TesmoError(
        "INVALID_DATA",
        `${where}: ${show(columnName)} holds numbers, not text like ${show(threshold)}`,
      );
    }
  }
  const holds = (typeof op === "string" ? COMPARISONS[op] : op) as (value: Value, threshold: Value) => boolean;
  return (row) => (missingPasses && isMissing(column[row])) || holds(column[row], threshold);
}
