// Which of the lines above a table names its columns, and what the lines below that one say.
import { warn } from "@tesmo/core-series";
import type { Cells } from "./cells.js";
import { namesTheTime, plainName } from "./roles.js";
import { looksNumeric } from "./spelling.js";
import { TimeColumn } from "./time-column.js";
import { MAX_HEADER_LINES } from "./time-fields.js";

/** A table's header. Each list has an entry for each field, or is empty. */
export interface Header {
  readonly row?: number;
  readonly names: readonly string[];
  /** The names that release 0.1.0 gave, if they were those of another line. Programs may still ask for them. */
  readonly earlierNames?: readonly string[];
  /** The line of units, as written. */
  readonly units: readonly string[];
  /** The formats of an RDB file, such as `5s` for text and `14n` for numbers. */
  readonly formats: readonly string[];
}

export const NO_HEADER: Header = { names: [], units: [], formats: [] };

const NUMBER = /^[+-]?\d+([.,]\d+)?$/;
const UNIT = /^(|-+|\[.*\]|\(.*\)|%|°[CF]?|[cm]?m|[hk]Pa|UTC|yyyy\W.*|[a-zA-Z]{1,3}[\^\d²³]*\/[a-z]{1,3}[\^\d²³]*)$/;
/** These could be names too, so they count only where a line above has names. */
const LIKELY_UNIT = /^(deg ?[CFKT]?|sec|s|ft|mi|nmi|in|mb|K|mo|dy|hr|mn)$/;
const RDB_FORMAT = /^\d+[sdn]$/i;

export const hasNumber = (cells: Cells, row: number): boolean => cells.texts(row).some((text) => NUMBER.test(text));

/** A row's fields as names, without a leading `#`. Between blanks, a lone `#` is no field. */
export function namesIn(cells: Cells, row: number, splitAtBlanks: boolean): string[] {
  const names = cells.texts(row);
  if (splitAtBlanks && names[0] === "#") return names.slice(1);
  return names.with(0, names[0].replace(/^#\s*(?=.)/, ""));
}

/** Whether a row holds only units, such as `[m]` or `m³/s`, for the names in the row above it. */
function isUnitsRow(cells: Cells, row: number): boolean {
  if (row < 1 || cells.filledWidth(row - 1) < cells.filledWidth(row)) return false;
  return cells.texts(row).every((text) => UNIT.test(text)) && !hasNumber(cells, row - 1);
}

const isFormatsRow = (cells: Cells, row: number): boolean =>
  row > 0 && cells.width(row) > 1 && cells.texts(row).every((text) => RDB_FORMAT.test(text));

const valuesIn = (texts: readonly string[], time: TimeColumn): string[] =>
  texts.filter((text, field) => text !== "" && !time.fields.includes(field) && !time.clockFields.includes(field));

/** Whether a line without a time has numbers wherever the next row has, as a damaged row of the table would. */
export function looksLikeRow(time: TimeColumn, row: number): boolean {
  const { cells } = time;
  let next = row + 1;
  while (next < Math.min(cells.rows, row + MAX_HEADER_LINES) && !time.hasTime(next)) next++;
  const example = next < cells.rows && time.hasTime(next) ? cells.texts(next) : undefined;
  const comparable = cells
    .texts(row)
    .map((text, field) => (!example || looksNumeric(example[field] || "0") ? text : ""));
  const values = valuesIn(comparable, time);
  return values.length > 0 && values.every(looksNumeric);
}

/** The header of a table in which no line names the time: the line above it, or above its units. */
function nearestHeader(cells: Cells, start: number, isWanted: boolean, splitAtBlanks: boolean): number | undefined {
  const row = start - (isUnitsRow(cells, start - 1) ? 2 : 1);
  if (isWanted || namesIn(cells, row, splitAtBlanks).length >= cells.filledWidth(start)) return row;
  // Comments may stand between a header and its table.
  const above = cells.rowAbove(start);
  return above >= 0 && cells.width(above) === cells.width(start) ? above : undefined;
}

/** The lines above `start` that could be part of a header, from the lowest up. */
function headerLines(cells: Cells, start: number, splitAtBlanks: boolean): number[] {
  const lines: number[] = [];
  let widest = cells.width(start);
  for (let row = start - 1; row >= 0 && lines.length < MAX_HEADER_LINES; row--) {
    const names = namesIn(cells, row, splitAtBlanks);
    if (row === start - 1) widest = Math.max(widest, names.length);
    // A worksheet's row ends at its last cell with a value.
    const isWideEnough = names.length >= cells.filledWidth(start) || cells.unit === "row";
    const isComment = cells.comments.has(row);
    // A comment above a plain line is a title.
    if (isComment && lines.some((line) => !cells.comments.has(line))) break;
    if (isWideEnough && names.slice(widest).every((name) => name === "")) lines.push(row);
    else if (!isComment) break;
  }
  return lines;
}

/** The lowest of the lines above `start` that names the time and has a name for each value. */
function namingHeader(time: TimeColumn, start: number, splitAtBlanks: boolean): number | undefined {
  const { cells, fields, parser } = time;
  const values = cells.texts(start);
  function isMostlyUnits(row: number): boolean {
    const texts = valuesIn(namesIn(cells, row, splitAtBlanks), time);
    return texts.filter((text) => UNIT.test(text) || LIKELY_UNIT.test(text)).length > texts.length / 2;
  }
  // A line such as "Measurement time,level" is a header too, so what stands above it is a title.
  const lines = headerLines(cells, start, splitAtBlanks);
  const top = lines.findIndex(
    (row) => /(date|time|stamp)$/.test(plainName(cells.text(row, fields[0]))) && !isMostlyUnits(row),
  );
  const [lowest, next] = lines.slice(0, top < 0 ? undefined : top + 1).filter((row) => {
    const names = namesIn(cells, row, splitAtBlanks);
    const isNamed = values.every((value, field) => value === "" || fields.includes(field) || names[field]);
    // "Date;13.01.2020" belongs to a title.
    const isTitle = () => /\d[-/.]\d/.test(TimeColumn.find(cells, row, parser, false)?.text(row) ?? "");
    return isNamed && namesTheTime(names[fields[0]]) && !isTitle();
  });
  // The units of a time can look like its name: "#yr mo dy" stands below "#YY MM DD".
  return next === lowest - 1 && isMostlyUnits(lowest) ? next : lowest;
}

/** The header in `row`, of a table that starts at `start`. */
export function headerAt(time: TimeColumn, row: number, start: number, splitAtBlanks: boolean): Header {
  const { cells } = time;
  const names = namesIn(cells, row, splitAtBlanks);
  const below = Array.from({ length: Math.max(0, start - row - 1) }, (_, i) => row + 1 + i).filter(
    (line) => !cells.comments.has(line) || (cells.comments.has(row) && cells.width(line) === cells.width(row)),
  );
  const formats = below.find((line) => isFormatsRow(cells, line));
  if (formats !== undefined) return { row, names, units: [], formats: cells.texts(formats) };
  const likeRow = below.find((line) => looksLikeRow(time, line));
  if (likeRow !== undefined)
    warn(`${cells.source}: ${cells.place(likeRow)} has no time, and was taken for a part of the header`);
  const hasUnits = below.length > 0 && below[0] !== likeRow;
  return { row, names, units: hasUnits ? namesIn(cells, below[0], splitAtBlanks) : [], formats: [] };
}

/** The header of a table that starts at `start`. `wanted` is the option `header`. */
export function findHeader(
  time: TimeColumn,
  start: number,
  wanted: boolean | undefined,
  splitAtBlanks: boolean,
): Header {
  const { cells } = time;
  if (wanted === false || start === 0) return NO_HEADER;
  const nearest = nearestHeader(cells, start, wanted === true, splitAtBlanks);
  // Older loggers call the time TMSTAMP, but the place of the names is fixed.
  const ofToa5 = cells.text(0, 0) === "TOA5" && start > 1 && start <= MAX_HEADER_LINES ? 1 : undefined;
  const row = isFormatsRow(cells, start - 1)
    ? start - 2
    : (namingHeader(time, start, splitAtBlanks) ?? ofToa5 ?? nearest);
  if (row === undefined) {
    // Between blanks, one name often stands for a date and a time of day.
    if (
      !splitAtBlanks &&
      cells.width(start - 1) > 1 &&
      namesTheTime(namesIn(cells, start - 1, false)[time.fields[0]])
    ) {
      const counts = `${cells.width(start - 1)} names for ${cells.filledWidth(start)} fields`;
      warn(
        `${cells.source}, ${cells.place(start - 1)} has ${counts}, and was not taken for a header; a value may hold an unquoted delimiter`,
      );
    }
    return NO_HEADER;
  }
  const header = headerAt(time, row, start, splitAtBlanks);
  if (row === nearest) return header;
  return { ...header, earlierNames: nearest === undefined ? [] : namesIn(cells, nearest, splitAtBlanks) };
}

/** A column's unit: its cell in the line of units, or else what its name ends with in square brackets. */
export function unitOf(name: string, cell = ""): string | undefined {
  const unit = (/^(?:\[([^[\]]*)\]|\(([^()]*)\))$/.exec(cell)?.slice(1).join("") ?? cell).trim();
  const found = unit || /\[([^[\]]*)\]$/.exec(name)?.[1].trim();
  return found && !/^-+$/.test(found) ? found : undefined;
}
