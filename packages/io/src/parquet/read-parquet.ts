import {
  type Column,
  DAY,
  LAST_INSTANT,
  type NamedColumns,
  TesmoError,
  type TimeFrame,
  checkedZone,
  clockOf,
  frameOf,
  isNumeric,
  isoWriter,
  show,
} from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { listed } from "../listed.js";
import { hasClockName } from "../table/clock-field.js";
import { checkCsvOptions } from "../table/csv-options.js";
import { wholeTable } from "../table/part.js";
import { hasRole } from "../table/roles.js";
import type { Wishes } from "../table/stored-cells.js";
import { type StoredTable, storedColumns } from "../table/stored-table.js";
import { storedGrid } from "../typed/grid.js";
import type { ParquetOptions } from "../typed/table-options.js";
import type { Field, ParquetFile } from "./parquet-file.js";

/** Loaded on first use, like the library that it calls. */
const openParquet = async (path: string) => (await import("./parquet-file.js")).openParquet(path);

const ROW_NUMBERS = /^__index_level_\d+__$/;

const isTime = ({ kind }: Field): boolean => kind === "instant" || kind === "wall";

/** Without the row numbers that pandas stores. */
const namesOf = ({ fields }: ParquetFile): string[] =>
  fields.map(({ name }) => name).filter((name) => !ROW_NUMBERS.test(name));

/** Columns by name, with times as ISO text. One beyond any date, as databases write for "no end", is missing. */
async function readColumns(file: ParquetFile, names: readonly string[]): Promise<Column[]> {
  const iso = isoWriter("UTC");
  const columns: Column[] = [];
  for (const name of names) {
    const column = await file.read(name);
    const field = file.field(name);
    const spell = (time: number): string =>
      field.kind === "instant" ? iso(time) : iso(time).replace(/(T00:00:00\.000)?Z$/, "");
    const isSpelled = isTime(field) && isNumeric(column);
    columns.push(
      isSpelled ? Array.from(column, (time) => (Math.abs(time) <= LAST_INSTANT ? spell(time) : "")) : column,
    );
  }
  return columns;
}

function withoutCodes(column: Column, missing: ParquetOptions["missing"] = []): Column {
  if (missing.length === 0) return column;
  const texts = new Set(missing.map(String));
  if (!isNumeric(column)) return column.map((text) => (texts.has(text) ? "" : text));
  const numbers = [...texts].filter((text) => text.trim() !== "").map(Number);
  // A column of 32-bit floats holds the nearest such float to a code.
  const codes = new Set([...numbers, ...numbers.map(Math.fround)]);
  return column.map((value) => (codes.has(value) ? NaN : value));
}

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

const askedFor = ({ columns = [] }: ParquetOptions, { named = [] }: Wishes): string[] => [...columns, ...named];

/** Some columns, read as a table in text would be. Times of day are spelled out, unless they are asked for as columns. */
async function readAsText(
  source: string,
  file: ParquetFile,
  names: string[],
  options: ParquetOptions,
  wishes: Wishes,
): Promise<StoredTable> {
  const iso = isoWriter("UTC");
  const asked = askedFor(options, wishes);
  const columns = (await readColumns(file, names)).map((column, i) => {
    const { clockUnit } = file.field(names[i]);
    if (clockUnit === undefined || !isNumeric(column) || asked.includes(names[i])) return column;
    const isOfDay = (time: number): boolean => time >= 0 && time < DAY;
    const spell = (time: number): string =>
      isOfDay(time) ? iso(time).slice(11, 23) : time === DAY ? "24:00" : `${time} ms`;
    return Array.from(column, (count) => (Number.isNaN(count) ? "" : spell(count * clockUnit)));
  });
  const rows = Array.from({ length: columns[0]?.length ?? 0 }, (_, row) => columns.map((column) => column[row]));
  return storedGrid(source, [names, ...rows], { ...options, decimal: ".", header: true }, wishes, "records");
}

/** Whether a column's name says that it may place a row or tell its series. */
const mayBeKey = ({ name, kind, isNested }: Field): boolean =>
  !isNested &&
  (hasRole(name, "station", "possibleStation", "lon", "lat", "series") ||
    (kind === "text" && /geo|wkt|point/i.test(name)));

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
async function typedTimes(source: string, file: ParquetFile, options: ParquetOptions, wishes: Wishes) {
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

/** @internal A Parquet file's table, as it is stored. With `columns`, only those and the keys are read. */
export async function storedParquet(
  source: string,
  options: ParquetOptions,
  wishes: Wishes = {},
): Promise<StoredTable> {
  const file = await openParquet(source);
  const times = await typedTimes(source, file, options, wishes);
  if (!times) return readAsText(source, file, namesOf(file), options, wishes);
  const { time, zone, ...reading } = times;
  const others = namesOf(file).filter((name) => !reading.timeFields.includes(name));
  const wanted = new Set([
    ...Object.keys(options.select ?? {}),
    ...(wishes.named ?? []),
    ...(wishes.station ?? []),
    ...(wishes.position ?? []),
  ]);
  const mayHoldPoints = ({ kind, isNested }: Field): boolean =>
    wishes.position?.length === 0 && kind === "text" && !isNested;
  const isNeeded = (name: string): boolean =>
    !options.columns || wanted.has(name) || mayBeKey(file.field(name)) || mayHoldPoints(file.field(name));
  const names = [...new Set([...others.filter(isNeeded), ...(options.columns ?? [])])];
  const columns = (await readColumns(file, names)).map((column) => withoutCodes(column, options.missing));
  return storedColumns(source, { time, zone, names, columns }, options.select, reading);
}

/**
 * Reads a Parquet file. Timestamps are rounded to the millisecond; those without a zone, and dates, are on the clock
 * of `zone`. A date takes its time of day from the next column, as in `readCsv`, and a pandas period gives its start.
 * The result is in `zone`, else the zone that pandas or `toParquet` noted, else UTC. Nulls are missing,
 * booleans are 0 and 1, and further columns of times become ISO text. Rows are sorted, and duplicates stay.
 *
 * Limits: 1 GiB unpacked, 100 million cells.
 *
 * @throws {TesmoError} on a row without a time, and on a chosen column of lists or records.
 */
export async function readParquet(path: string, options: ParquetOptions = {}): Promise<TimeFrame> {
  const source = pathOf("readParquet", path);
  checkCsvOptions("readParquet", options);
  return frameOf(wholeTable(await storedParquet(source, options), options));
}

/** A Parquet file as a table without times. `textColumns`, in lower case, become text. */
export async function readPlainParquet(path: string, textColumns: readonly string[]): Promise<NamedColumns> {
  const file = await openParquet(path);
  const names = namesOf(file);
  const columns = (await readColumns(file, names)).map((column, i) =>
    isNumeric(column) && textColumns.includes(names[i].toLowerCase())
      ? Array.from(column, (value) => (Number.isNaN(value) ? "" : String(value)))
      : column,
  );
  return { names, columns };
}
