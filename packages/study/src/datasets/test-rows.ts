import { type Table, numericColumn } from "@tesmo/core-series";
import { rowPredicate } from "@tesmo/validation";
import type { ParsedTest } from "../definition/row-test.js";

function onlyBits(value: number, bits: number): number {
  if (!Number.isInteger(value)) return NaN;
  return bits < 2 ** 31 ? value & bits : Number(BigInt(value) & BigInt(bits));
}

/** Whether a row of a table passes one of a study's tests. */
export function passes(table: Table, test: ParsedTest): (row: number) => boolean {
  const { columnName, bits, source } = test;
  const where = `the test ${JSON.stringify(source)}`;
  if (bits === undefined) return rowPredicate(table, test, where);
  const reduced = numericColumn(table, columnName, where).map((value) => onlyBits(value, bits));
  return rowPredicate({ ...table, names: [columnName], columns: [reduced] }, test, where);
}
