import { TesmoError, show } from "@tesmo/core-series";
import type { Operator, RowTest } from "@tesmo/validation";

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

/** A test as the study wrote it, ready for `rowPredicate`. */
export interface ParsedTest extends RowTest {
  source: string;
  /** Set for `column & bits`: the column is reduced to these bits before it is compared. */
  bits?: number;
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
    return {
      source,
      columnName: unquoted(column),
      op: op as Operator,
      threshold: valueOf(value),
      ...(bits && { bits: Number(bits) }),
    };
  }
  const membership = MEMBERSHIP.exec(tidy);
  const members = membership?.[2].match(new RegExp(VALUE, "g"))?.map(valueOf) ?? [];
  if (membership && members.every((member) => typeof member === typeof members[0])) {
    const op = (value: number | string): boolean => members.includes(value);
    return { source, columnName: unquoted(membership[1]), op, threshold: members[0] };
  }
  const forms = `"flag == 0", "quality != 'bad'", "bits & 1 == 0" or "ssf in [0, 1]"`;
  throw new TesmoError("INVALID_STUDY", `cannot read the test ${show(source)}. Write one like ${forms}`);
}
