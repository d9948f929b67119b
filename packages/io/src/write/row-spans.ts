import { type Column, isNumeric } from "@tesmo/core-series";

/** About how many characters of a table become one string. That is far below V8's limit, and cheap to collect. */
const CHARACTERS_AT_ONCE = 2 ** 20;
/** A number or a time with all its digits, and a delimiter. */
const NUMBER_WIDTH = 25;

/**
 * Cuts the rows of columns into spans whose text has about `characters` characters, however wide the rows are. A span
 * has at least one row, and `to` is the first row after it.
 */
export function* rowSpans(
  columns: readonly Column[],
  characters = CHARACTERS_AT_ONCE,
): Generator<[from: number, to: number]> {
  const texts = columns.filter((column): column is readonly string[] => !isNumeric(column));
  const fixedWidth = NUMBER_WIDTH * (columns.length - texts.length) + texts.length;
  const { length } = columns[0];
  for (let from = 0, to = 0; from < length; from = to) {
    for (let size = 0; size < characters && to < length; to++) {
      size += fixedWidth;
      for (const column of texts) size += column[to].length;
    }
    yield [from, to];
  }
}
