// Gives a date its time of day, where that stands in a field of its own.
import { DAY, TesmoError, offsetOfAbbreviation, show, take, warn } from "@tesmo/core-series";
import { type ClockNumbers, areHours, numbersIn, timesOfDay } from "./clock-numbers.js";
import { type Labels, rowsOfLabels } from "./labels.js";
import { countRepeats } from "./repeated-times.js";
import { hasRole, plainName } from "./roles.js";
import type { Stamps, TimeColumn } from "./time-column.js";

/** What is known of a table when its clock is looked for. */
export interface ClockSearch {
  readonly rows: Int32Array;
  /** By field. */
  readonly names: readonly string[];
  /** How many fields it has besides those of the date. */
  readonly columnCount: number;
  /** The option `time` lists the fields, so no other is taken. */
  readonly isGiven: boolean;
  /** Whether the caller asks for a field as a column. */
  isAskedFor(field: number): boolean;
  /** Which series each row belongs to. */
  series(): Labels;
}

/** A table's times with their time of day, and all the fields that gave them. */
export interface ClockedTimes extends Stamps {
  readonly fields: readonly number[];
  /** Release 0.1.0 left these rows at midnight. */
  readonly isNew?: boolean;
}

const CLOCK_TEXT = /^\d\d?(:\d\d|Z$| ?[ap]\.? ?m\b)/i;
const CELLS_TO_TRY = 20;
/** The names of an hour that have always belonged to a year, a month and a day, even if `columns` lists them. */
const HOUR_OF_PARTS = /^(hour|hr|hh|stunde|heure|hora|ora|uur|時|time|zeit|uhrzeit)$/i;

const isInParts = ({ parser, fields }: TimeColumn): boolean =>
  fields.length > 1 && /^Y+ (M+ DD|DDD)$/.test(parser.format ?? "");

const isHourOfParts = (time: TimeColumn, name = ""): boolean =>
  isInParts(time) && time.fields.length === 3 && HOUR_OF_PARTS.test(name);

export const hasClockName = (name: string): boolean =>
  hasRole(name, "hour", "clock") || !Number.isNaN(offsetOfAbbreviation(name, true));

/** Whether most of a field's first cells with a text are like `6:30` or `06Z`. */
function isWrittenAsClock({ cells }: TimeColumn, rows: Int32Array, field: number): boolean {
  let [seen, clocks] = [0, 0];
  for (let i = 0; i < rows.length && seen < CELLS_TO_TRY; i++) {
    if (cells.isEmpty(rows[i], field)) continue;
    seen++;
    if (CLOCK_TEXT.test(cells.text(rows[i], field))) clocks++;
  }
  return clocks > seen / 2;
}

/** The fields of the minute and the second that follow an hour. A `min` with a `max` is a minimum, unless hours repeat. */
function finerFields(names: readonly string[], hour: number, hoursRepeat: () => boolean): number[] {
  const [next = "", ...later] = names.slice(hour + 1);
  const mayBeMinimum = plainName(next) === "min" && later.some((name) => plainName(name) === "max");
  if (!hasRole(next, "minute") || (mayBeMinimum && !hoursRepeat())) return [];
  return hasRole(later[0], "second") ? [hour + 1, hour + 2] : [hour + 1];
}

/** Adds times of day to dates. Throws on one that is NaN. */
function withClock(
  time: TimeColumn,
  rows: Int32Array,
  dates: Stamps,
  fields: readonly number[],
  clock: Float64Array,
): ClockedTimes {
  const bad = clock.findIndex(Number.isNaN);
  if (bad >= 0) {
    const written = fields.map((field) => time.cells.text(rows[bad], field)).join(" ");
    throw time.cells.error(
      rows[bad],
      `"${written.slice(0, 40)}" is no time of day. Mend the ${time.cells.unit}, or put # before it`,
    );
  }
  const late = dates.pastYear.find((i) => clock[i] > 0);
  if (late !== undefined) throw time.invalid(rows[late]);
  const wall = dates.wall.map((midnight, i) => midnight + clock[i]);
  return { ...dates, wall, hasClock: true, pastYear: [], fields: [...time.fields, ...fields] };
}

/** Warns if hours with a fraction look like something else: 6.30 for half past six, or 0.25 for a quarter of the day. */
function warnOfDoubtfulHours({ cells }: TimeColumn, name: string, numbers: ClockNumbers): void {
  const hundredths = new Set(areHours(numbers) ? numbers.values.map((hours) => Math.round((hours % 1) * 100)) : []);
  const looksLikeMinutes =
    [...hundredths].every((part) => part < 60 && part % 5 === 0) && [15, 30, 45].some((part) => hundredths.has(part));
  const other =
    numbers.greatest <= 1 && hundredths.size > 1 ? "parts of a day" : looksLikeMinutes && "hours and minutes";
  if (other)
    warn(
      `${cells.source}: ${show(name)} was read as hours with a decimal fraction. If it holds ${other}, write it as 06:30`,
    );
}

/** The times with the text in `field` as their clock, if every cell of it is one or is empty. */
function withTextAsClock(time: TimeColumn, field: number, { rows, names }: ClockSearch): ClockedTimes | undefined {
  if (time.parser.format?.startsWith("serial") || !isWrittenAsClock(time, rows, field)) return undefined;
  const wasAlwaysClock = isHourOfParts(time, names[field]);
  try {
    return { ...time.plus(field).read(rows), fields: [...time.fields, field], isNew: !wasAlwaysClock };
  } catch (error) {
    if (wasAlwaysClock || !(error instanceof TesmoError)) throw error;
    return undefined;
  }
}

/** The times with the numbers in `field` as their clock, if the table shows that they are one. */
function withNumbersAsClock(
  time: TimeColumn,
  dates: Stamps,
  field: number,
  search: ClockSearch,
): ClockedTimes | undefined {
  const { rows, names } = search;
  const name = names[field] ?? "";
  const hasFourDigits = /^\d{4}$/.test(time.cells.text(rows[0], field)) && search.columnCount > 1;
  if (name === "" ? !hasFourDigits : !hasClockName(name)) return undefined;
  const wasAlwaysClock = isHourOfParts(time, name);
  const numbers = numbersIn(time.cells, rows, field);
  if (name === "" && numbers.digits.some((count) => count !== 4)) return undefined;
  const repeatsIn = (values: Float64Array): number =>
    rowsOfLabels(search.series()).reduce((count, own) => count + countRepeats(take(values, own).sort()), 0);
  const repeatsWithNumber = (): number => repeatsIn(dates.wall.map((midnight, i) => midnight + numbers.values[i]));
  const following = areHours(numbers) ? finerFields(names, field, () => repeatsWithNumber() > 0) : [];
  const finer = following.filter((next) => wasAlwaysClock || !search.isAskedFor(next));
  // A row that is there twice is no sign of a clock.
  const datesRepeat = (): boolean => repeatsIn(dates.wall) > (finer.length > 0 ? 0 : repeatsWithNumber());
  // Two digits up to 59 in a daily table are more likely a relative humidity, HR, than minutes past midnight.
  const followsParts = isInParts(time) && (wasAlwaysClock || hasRole(name, "hour"));
  const needsNoRepeat = followsParts && (areHours(numbers) || numbers.digits[1] > 2);
  if (!needsNoRepeat && !datesRepeat()) return undefined;

  for (let count = finer.length; count >= 0; count--) {
    const fields = [field, ...finer.slice(0, count)];
    const [minutes, seconds] = fields.slice(1).map((next) => numbersIn(time.cells, rows, next));
    const clock = timesOfDay(numbers, minutes, seconds);
    const invalid = clock.reduce((sum, value) => sum + Number(Number.isNaN(value)), 0);
    const isDamaged = wasAlwaysClock && invalid <= Math.max(1, rows.length / 10) && invalid > 0 && datesRepeat();
    if (invalid === 0) warnOfDoubtfulHours(time, name, numbers);
    if (invalid === 0 || isDamaged) return { ...withClock(time, rows, dates, fields, clock), isNew: !wasAlwaysClock };
  }
  return undefined;
}

/** The fields that may hold the clock: the one after the date, and for a date in parts any that is named an hour. */
function candidatesOf(time: TimeColumn, search: ClockSearch): number[] {
  const { names } = search;
  const isUsual = (field: number): boolean => isInParts(time) && HOUR_OF_PARTS.test(names[field] ?? "");
  const fields = new Set([Math.max(...time.fields) + 1, ...[...names.keys()].filter(isUsual).slice(0, 1)]);
  return [...fields].filter((field) => isHourOfParts(time, names[field]) || !search.isAskedFor(field));
}

function findClock(time: TimeColumn, dates: Stamps, search: ClockSearch): ClockedTimes | undefined {
  const { rows } = search;
  if (time.clockFields.length > 0) {
    const [hours, minutes, seconds] = time.clockFields.map((field) => numbersIn(time.cells, rows, field));
    return withClock(time, rows, dates, time.clockFields, timesOfDay(hours, minutes, seconds));
  }
  const isMonthly = time.parser.format !== undefined && !/DD|^serial/.test(time.parser.format);
  // Databases write a date with 00:00:00 behind it, and the hour beside it.
  if (search.isGiven || isMonthly || rows.length === 0 || dates.offsets || dates.wall.some((wall) => wall % DAY !== 0))
    return undefined;
  for (const field of candidatesOf(time, search)) {
    const found =
      (dates.hasClock ? undefined : withTextAsClock(time, field, search)) ??
      withNumbersAsClock(time, dates, field, search);
    if (found) return found;
  }
  return undefined;
}

/** Reads a table's times. A date without a time of day takes that of the field beside it, if it is a clock. */
export function readTimes(time: TimeColumn, search: ClockSearch): ClockedTimes {
  const { rows } = search;
  const dates = time.read(rows);
  if (dates.hasShortYears) time.checkShortYears(rows, dates.wall);
  const times = findClock(time, dates, search) ?? { ...dates, fields: time.fields };
  const isFirstOfYear = (wall: number): boolean => new Date(wall).toISOString().endsWith("-01-01T00:00:00.000Z");
  const late = times.pastYear.find((i) => !times.hasClock || !isFirstOfYear(times.wall[i]));
  if (late !== undefined) throw time.invalid(rows[late]);
  // A spreadsheet's serial has its time of day in the fraction.
  return { ...times, hasClock: times.hasClock || times.wall.some((wall) => wall % DAY !== 0) };
}
