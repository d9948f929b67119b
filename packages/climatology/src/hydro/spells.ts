import {
  type Duration,
  TesmoError,
  type TimeData,
  type ZoneOptions,
  checkArgument,
  checkDate,
  checkOptions,
  checkYearSpan,
  numericColumn,
  tableOf,
  toInstant,
  toMilliseconds,
  toTimeOfDay,
} from "@tesmo/core-series";
import { Anniversary } from "./anniversary.js";

/** A stretch of time on one side of a threshold. */
export interface Spell {
  beg: Date;
  /** The time of the first value on the other side; `null` if the record ends first, or a gap beyond `maxGap` comes. */
  end: Date | null;
  /** 1 above the threshold, −1 at or below it. */
  type: 1 | -1;
}

/** The options of {@link thresholdRanges}. */
export interface SpellOptions {
  /** A longer time between two values leaves the spell without an end, and the later value begins a new one. Default none. */
  maxGap?: Duration;
}

/** The time at which each year begins. By default 1 January, 00:00. */
export interface SpellAnchorOptions extends ZoneOptions {
  begMonth?: number;
  begDay?: number;
  begHour?: number;
  begMinute?: number;
}

/** The spells above `threshold` and at or below it. NaN is skipped; of a frame, the first column counts. */
export function thresholdRanges(data: TimeData, threshold: number, options: SpellOptions = {}): Spell[] {
  const where = "thresholdRanges";
  const table = tableOf(data, `${where}: data`);
  checkArgument(where, "threshold", threshold, "a number");
  const { maxGap } = checkOptions(where, options, { maxGap: "a duration" });
  const longest = maxGap === undefined ? Infinity : toMilliseconds(maxGap, `${where}: maxGap`);
  if (table.columns.length === 0) return [];
  const values = numericColumn(table, 0, where);
  const spells: Spell[] = [];
  let open: Spell | undefined;
  let previous = NaN;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    if (table.time[i] - previous > longest) open = undefined;
    previous = table.time[i];
    const type = values[i] > threshold ? 1 : -1;
    if (type === open?.type) continue;
    if (open) open.end = new Date(table.time[i]);
    open = { beg: new Date(table.time[i]), end: null, type };
    spells.push(open);
  }
  return spells;
}

/** The spells, cut wherever a year begins inside one. A spell without an end is left out. */
export function thresholdRangesAnnual(spells: readonly Spell[], options: SpellAnchorOptions = {}): Spell[] {
  const where = "thresholdRangesAnnual";
  checkArgument(where, "spells", spells, "a list");
  checkOptions(where, options, {
    begMonth: "an integer",
    begDay: "an integer",
    begHour: "an integer",
    begMinute: "an integer",
    zone: "text",
  });
  const { begMonth = 1, begDay = 1, begHour = 0, begMinute = 0, zone = "UTC" } = options;
  checkDate(where, begMonth, begDay);
  const newYear = new Anniversary(zone, begMonth, begDay, toTimeOfDay(where, begHour, begMinute, 0));
  return spells.flatMap((spell, i) => {
    checkArgument(where, `spells[${i}]`, spell, "an object");
    checkArgument(where, `spells[${i}].type`, spell.type, [1, -1]);
    if (spell.end === null) return [];
    const beg = toInstant(spell.beg, `${where}: spells[${i}].beg`, zone);
    const end = toInstant(spell.end, `${where}: spells[${i}].end`, zone);
    if (end < beg) throw new TesmoError("INVALID_ARGUMENT", `${where}: spells[${i}] ends before it begins`);
    const [firstYear, endYear] = [newYear.lastYearBy(beg) + 1, newYear.firstYearFrom(end)];
    checkYearSpan(where, firstYear, endYear);
    const cuts = [beg];
    for (let year = firstYear; year < endYear; year++) cuts.push(newYear.in(year));
    return cuts.map((cut, k) => ({ beg: new Date(cut), end: new Date(cuts[k + 1] ?? end), type: spell.type }));
  });
}
