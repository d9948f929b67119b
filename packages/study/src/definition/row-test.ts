import { type Table, TesmoError, numericColumn, show } from "@tesmo/core-series";
import { type Operator, type RowTest, type TableTest, rowPredicate } from "@tesmo/validation";

const NUMBER = String.raw`[+-]?(?:0x[\da-fA-F]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)`;
const VALUE = String.raw`${NUMBER}|"[^"]*"|'[^']*'`;
const COLUMN = String.raw`"[^"]+"|'[^']+'|[^\s<>=!&"'][^<>=!&"']*?`;
const COMPARISON = new RegExp(
  String.raw`^(${COLUMN}) ?(?:& ?(\d+|0x[\da-fA-F]+|0b[01]+) ?)?(<=|>=|==|!=|<|>) ?(${VALUE})$`,
);
const MEMBERSHIP = new RegExp(String.raw`^(${COLUMN}) in ?\[ ?((?:${VALUE})(?: ?, ?(?:${VALUE}))*) ?\]$`);
const LONGEST = 1000;

const isQuoted = (token: string): boolean => /^["']/.test(token);
const unquoted = (token: string): string => (isQuoted(token) ? token.slice(1, -1) : token);

function valueOf(token: string): number | string {
  if (isQuoted(token)) return unquoted(token);
  return (token.startsWith("-") ? -1 : 1) * Number(token.replace(/^[+-]/, ""));
}

function onlyBits(value: number, bits: number): number {
  if (!Number.isInteger(value)) return NaN;
  return bits < 2 ** 31 ? value & bits : Number(BigInt(value) & BigInt(bits));
}

/** A test as the study wrote it. With `bits`, as in `column & bits`, the column is reduced to those before it is compared. */
export type ParsedTest = RowTest & TableTest & { bits?: number };

function testOf(source: string, test: RowTest, bits?: number): ParsedTest {
  const where = `the test ${JSON.stringify(source)}`;
  function holds(table: Table): (row: number) => boolean {
    if (bits === undefined) return rowPredicate(table, test, where);
    const reduced = numericColumn(table, test.columnName, where).map((value) => onlyBits(value, bits));
    return rowPredicate({ ...table, names: [test.columnName], columns: [reduced] }, test, where);
  }
  return { ...test, source, bits, holds };
}

/** Reads `column op value`, `column & bits op number` or `column in [a, b]`. Nothing is evaluated. */
export function parseTest(source: string): ParsedTest {
  const tidy =
    source.length > LONGEST
      ? ""
      : source.trim().replace(/("[^"]*"|'[^']*')|\s+/g, (_, quoted?: string) => quoted ?? " ");
  const comparison = COMPARISON.exec(tidy);
  if (comparison && !(comparison[2] && isQuoted(comparison[4]))) {
    const [, column, bits, op, value] = comparison;
    const test = { columnName: unquoted(column), op: op as Operator, threshold: valueOf(value) };
    return testOf(source, test, bits ? Number(bits) : undefined);
  }
  const membership = MEMBERSHIP.exec(tidy);
  const members = membership?.[2].match(new RegExp(VALUE, "g"))?.map(valueOf) ?? [];
  if (membership && members.every((member) => typeof member === typeof members[0])) {
    const op = (value: number | string): boolean => members.includes(value);
    return testOf(source, { columnName: unquoted(membership[1]), op, threshold: members[0] });
  }
  const forms = `"flag == 0", "quality != 'bad'", "bits & 1 == 0" or "ssf in [0, 1]"`;
  throw new TesmoError("INVALID_STUDY", `cannot read the test ${show(source)}. Write one like ${forms}`);
}
