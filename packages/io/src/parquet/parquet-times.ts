// The times of a Parquet file's rows, where a column's type gives them: timestamps, dates or pandas' periods.
import { DAY, LAST_INSTANT, TesmoError, checkedZone, clockOf, isNumeric, show } from "@tesmo/core-series";
import { listed } from "../listed.js";
import { hasClockName } from "../table/clock-field.js";
import type { Wishes } from "../table/stored-cells.js";
import type { ParquetOptions } from "../typed/table-options.js";
import { askedFor, isTime, mayBeKey, readAsText } from "./parquet-columns.js";
import type { Field, ParquetFile } from "./parquet-file.js";

const fieldAt = ({ fields }: ParquetFile, given: string | number): Field | undefined =>
  fields.find(({ name }) => name === given) ?? fields[Number(given)];

/** The column of timestamps, dates or periods that gives the rows their times, if there is one. */
function timeField(file: ParquetFile, time: ParquetOptions["time"]): Field | undefined {
  const { fields, pandas } = file;
  const isPeriods = ({ name }: Field): boolean => pandas.periodsOf(name) !== undefined;
  const isIndex = ({ name }: Field): boolean => pandas.isIndex(name);
  if (time === undefined) {
    const times = fields.filter(isTime);
    return times.find(isIndex) ?? times.at(0) ?? fields.filter(isPeriods).find(isIndex);
  }
  const given = [time].flat();
  const field = given.length === 1 ? fieldAt(file, given[0]) : undefined;
  return field && (isTime(field) || isPeriods(field)) ? field : undefined;
}

/** A column of times in milliseconds. A period gives its start. */
async function readTimes(source: string, file: ParquetFile, { name }: Field): Promise<Float64Array> {
  const periods = file.pandas.periodsOf(name);
  if (periods && !periods.startOf) {
    const problem = `${show(name)} holds periods of the frequency ${show(periods.frequency)}, which cannot be read`;
    throw new TesmoError("FILE_UNREADABLE", `${source}: ${problem}; save the frame after to_timestamp()`);
  }
  const stored = await file.read(name);
  const numbers = isNumeric(stored) ? stored : new Float64Array(stored.length).fill(NaN);
  const time = periods?.startOf ? numbers.map(periods.startOf) : numbers;
  const untimed = time.findIndex((instant) => !(Math.abs(instant) <= LAST_INSTANT));
  if (untimed >= 0)
    throw new TesmoError("FILE_UNREADABLE", `${source}, row ${untimed + 1}: ${show(name)} has no valid time`);
  return time;
}

/** The fields that may give a column of dates its time of day, by the rules for text. None if the next one cannot. */
async function clockFields(file: ParquetFile, date: Field): Promise<Field[]> {
  const [next, ...finer] = file.fields.slice(file.fields.indexOf(date) + 1).slice(0, 5);
  if (!next || next.isNested || isTime(next)) return [];
  if (next.clockUnit !== undefined) return [next];
  // Its neighbours tell whether it has a minute, or stands before a minimum.
  const end = finer.findIndex(({ isNested }) => isNested);
  if (hasClockName(next.name)) return [next, ...finer.slice(0, end < 0 ? undefined : end)];
  const example = next.kind === "text" ? ((await file.read(next.name)) as string[]).find((text) => text !== "") : "";
  return /^\d\d?(:\d\d|Z$)/.test(example ?? "") ? [next] : [];
}

/** The instants of a file's rows, the columns that gave them, and their zone. Nothing if its times are text or numbers. */
export async function typedTimes(source: string, file: ParquetFile, options: ParquetOptions, wishes: Wishes) {
  const viaText = async (fields: Field[], time?: string[]) => {
    const dates = await readTimes(source, file, fields[0]);
    const keys = file.fields.filter((field) => mayBeKey(field) || wishes.station?.includes(field.name));
    const names = [...new Set([...fields, ...keys])].map(({ name }) => name);
    const table = await readAsText(source, file, names, { zone: options.zone, columns: options.columns, time }, wishes);
    // The rules for text may pass over a row as a title or a note, and the other columns still have it.
    if (table.time.length !== dates.length)
      throw new TesmoError(
        "FILE_UNREADABLE",
        `${source}: a row has no valid time in ${listed(table.reading().timeFields!)}`,
      );
    const { timeFields = [], zoneOrigin, isNew } = table.reading();
    return { time: table.time, zone: table.zone, timeFields, zoneOrigin, isNew: isNew || timeFields.length > 1 };
  };
  const given = [options.time ?? []].flat().map((name) => fieldAt(file, name));
  if (given.length > 1 && given.every((field) => field !== undefined) && isTime(given[0]))
    return viaText(
      given,
      given.map(({ name }) => name),
    );

  const field = timeField(file, options.time);
  if (!field) return undefined;
  const stored = await readTimes(source, file, field);
  const mayLackClock =
    field.kind === "wall" && given.length === 0 && stored.length > 0 && stored.every((wall) => wall % DAY === 0);
  const clocks = mayLackClock ? await clockFields(file, field) : [];
  if (clocks.length > 0 && !askedFor(options, wishes).includes(clocks[0].name)) return viaText([field, ...clocks]);
  const noted = file.pandas.zoneOf(field.name);
  const zone = checkedZone(options.zone ?? noted);
  const clock = clockOf(zone);
  const time = field.kind === "instant" ? stored : stored.map((wall) => clock.toInstant(wall));
  const zoneOrigin = options.zone ? "from the option zone" : noted ? "as the file notes it" : "by default";
  return { time, zone, timeFields: [field.name], zoneOrigin };
}
