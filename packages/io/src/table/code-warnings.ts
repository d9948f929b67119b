import { type NamedColumns, isNumeric, show, warn } from "@tesmo/core-series";
import { listed } from "../listed.js";
import type { CsvOptions } from "./csv-options.js";
import { farValues } from "./missing-codes.js";
import { looksNumeric } from "./spelling.js";

const MOST_CODES = 3;
/** `(3.5)` may be negative or an estimate, and `<0.1` is a bound. */
const MARKED_NUMBER = /^(\(\d[\d.,]*\)|\d[\d.,]*[-*]|[<>] ?\d[\d.,]*)$/;

/** The texts that keep a column from being numbers, if it is mostly numbers or has one such text only. */
function textCodes(texts: readonly string[]): string[] {
  const codes = new Set<string>();
  let [numbers, others] = [0, 0];
  for (const text of texts) {
    if (text === "") continue;
    if (!codes.has(text) && looksNumeric(text)) {
      numbers++;
      continue;
    }
    if (codes.size <= MOST_CODES) codes.add(text);
    if (++others > texts.length / 2) return [];
  }
  return numbers >= 9 * others || (codes.size === 1 && numbers > others) ? [...codes] : [];
}

/** Why a column of text is not numbers, if all its cells look like them. */
function obstacleIn(texts: readonly string[]): string | undefined {
  if (!texts.every((text) => text === "" || MARKED_NUMBER.test(text) || looksNumeric(text))) return undefined;
  const marked = texts.find((text) => MARKED_NUMBER.test(text));
  if (marked) return `${show(marked)} is no plain number`;
  const hasFraction = texts.some((text) => /^[+-]?\d+[.,]\d+$/.test(text));
  return hasFraction ? "its decimal mark is not the table's; set decimal" : undefined;
}

/** Warns of the columns that were read as text although they look like numbers. */
function warnOfTexts(source: string, { names, columns }: NamedColumns): void {
  const found = new Map<string, string[]>();
  columns.forEach((column, i) => {
    if (isNumeric(column)) return;
    const codes = textCodes(column);
    const obstacle = codes.length === 0 ? obstacleIn(column) : undefined;
    if (obstacle) warn(`${source}: the column ${show(names[i])} was read as text, as ${obstacle}`);
    if (codes.length === 0) return;
    const shown = listed(codes.slice(0, MOST_CODES));
    const what = `${shown}${codes.length > MOST_CODES ? " and more" : ""} among numbers, so it was read as text`;
    const advice = `${what}. If that means no value, set missing: [${shown}]`;
    if (!found.has(advice)) found.set(advice, []);
    found.get(advice)!.push(names[i]);
  });
  for (const [advice, [first, ...others]] of found) {
    const also = others.length > 0 ? ` (like ${others.length > 3 ? `${others.length} more` : listed(others)})` : "";
    warn(`${source}: the column ${show(first)}${also} has ${advice}`);
  }
}

/**
 * Warns of columns that seem to hold a code for missing values, as text or as a number, and changes nothing. The list
 * that it proposes for numbers keeps what the option `missing` has already.
 */
export function warnOfCodes(source: string, table: NamedColumns, missing: CsvOptions["missing"] = []): void {
  warnOfTexts(source, table);
  const found = table.columns.map((column) => (isNumeric(column) ? farValues(column) : []));
  const names = table.names.filter((_, i) => found[i].length > 0);
  if (names.length === 0) return;
  const codes = [...new Set(found.flat())].sort((a, b) => a - b);
  const subject = names.length === 1 ? `the column ${show(names[0])} has` : `the columns ${listed(names, 10)} have`;
  const what = `${listed(codes, 20)}, far from ${names.length === 1 ? "its" : "their"} other values`;
  warn(
    `${source}: ${subject} ${what}. If that means no value, set missing: [${listed([...missing, ...codes], Infinity)}]`,
  );
}
