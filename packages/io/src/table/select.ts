import { TesmoError, rowsWhere, show, suggest, warn } from "@tesmo/core-series";
import { listed } from "../listed.js";
import { NothingToSelect } from "../nothing-to-select.js";
import type { CsvOptions } from "./csv-options.js";
import { type Labels, looseForm } from "./labels.js";
import { parseTyped } from "./number-style.js";

/** The error for a value that no row has. Another table of the same folder may have it. */
export class NoSuchRows extends TesmoError {}

/** What `select` is applied to. */
export interface Selectable {
  source: string;
  names: readonly string[];
  labels(name: string): Labels;
  decimal?: CsvOptions["decimal"];
}

/** The rows that have all the values of `select`; `undefined` if it has none. */
export function selectRows(table: Selectable, select: CsvOptions["select"] = {}): Int32Array | undefined {
  const { source, names, decimal } = table;
  const unknown = Object.keys(select).filter((name) => !names.includes(name));
  if (unknown.length > 0) {
    const problem = `${source} has no column ${show(unknown[0])}. ${suggest(unknown[0], names)}`;
    throw new NothingToSelect("UNKNOWN_COLUMN", `select: ${problem}`, unknown);
  }
  let kept: Int32Array | undefined;
  for (const [name, wanted] of Object.entries(select)) {
    const { texts, codes } = table.labels(name);
    const fits = texts.map((text) => (typeof wanted === "number" ? parseTyped(text, { decimal }) : text) === wanted);
    const alike =
      typeof wanted === "string" ? texts.filter((text, i) => !fits[i] && looseForm(text) === looseForm(wanted)) : [];
    if (alike.length > 0 && fits.includes(true))
      warn(`${source}: select keeps ${show(name)} ${show(wanted)}, but not the rows that spell it ${listed(alike)}`);
    const before = kept;
    kept = before?.filter((row) => fits[codes[row]]) ?? rowsWhere(codes.length, (row) => fits[codes[row]]);
    if (kept.length > 0) continue;
    const there = before ? Array.from(new Set(before.map((row) => codes[row])), (code) => texts[code]) : texts;
    const among = before ? " among those that the rest of select keeps" : "";
    const problem = `${source} has no row with ${show(name)} ${show(wanted)}${among}`;
    throw new NoSuchRows("INVALID_OPTION", `select: ${problem}. Its values are ${listed(there, 12) || "none"}`);
  }
  return kept;
}
