import { warn } from "@tesmo/core-series";
import { looksNumeric } from "./spelling.js";
import type { TimeColumn } from "./time-column.js";

const SUMMARY = /^(total|sum|mean|average|avg|median|min|max|count|std|mittel|gesamt|moyenne|media)/i;
/** A time that is damaged or cut short. */
const BROKEN_TIME = /^\d[\d\s/.:+TZ-]*$|^\d+[-/.]\w+[-/.]\d/;

/**
 * The row after the table's last. Undated lines below it are notes, unless one looks like a row whose time is
 * damaged: then they stay in the table, to be refused there.
 */
export function findEnd(time: TimeColumn): number {
  const { cells } = time;
  let end = cells.rows;
  while (end > 0 && (cells.comments.has(end - 1) || Number.isNaN(time.wallTime(end - 1)))) end--;
  if (end === 0) return cells.rows;
  let [isApart, likeARow] = [false, -1];
  for (let row = end; row < cells.rows; row++) {
    isApart ||= cells.line(row) > cells.line(row - 1) + 1;
    if (cells.comments.has(row)) continue;
    const texts = cells.texts(row).filter((text) => text !== "");
    if (BROKEN_TIME.test(time.text(row))) return cells.rows;
    if (!texts.some(looksNumeric)) {
      if (likeARow < 0 && texts.length > 1 && cells.width(row) === cells.width(end - 1)) likeARow = row;
      continue;
    }
    const isProse = cells.width(row) !== cells.width(end - 1) && !looksNumeric(texts[0]);
    if (!isProse && !SUMMARY.test(texts[0]) && !texts[0].endsWith(":") && !(isApart && /^\D/.test(time.text(row)))) {
      return cells.rows;
    }
    if (likeARow < 0) likeARow = row;
  }
  if (likeARow >= 0) {
    warn(`${cells.source}: ${cells.place(likeARow)} has no time, and was taken for a note under the table`);
  }
  return end;
}
