// Which zone a table's times are in: that of their own field, the option's, the header's, a column's, or UTC.
import {
  HOUR,
  checkedZone,
  clockOf,
  offsetOfAbbreviation,
  parseOffset,
  show,
  warn,
  zoneOfOffset,
} from "@tesmo/core-series";
import type { Cells } from "./cells.js";
import type { ClockedTimes } from "./clock-field.js";
import { labelsOfCells } from "./labels.js";
import { placeTimes } from "./local-times.js";
import { hasRole } from "./roles.js";
import { toAscii } from "./spelling.js";

/** What is known of a table when its zone is looked for. */
export interface ZoneSearch {
  readonly cells: Cells;
  readonly rows: Int32Array;
  /** By field. */
  readonly names: readonly string[];
  readonly units: readonly string[];
  /** The option `zone`. */
  readonly zone: string | undefined;
  readonly isRdb: boolean;
  readonly splitAtBlanks: boolean;
  /** A number for each row that is the same within a series. */
  readonly series: () => Int32Array;
}

/** A table's instants, in the order of its rows. */
export interface ZonedTimes {
  readonly time: Float64Array;
  readonly zone: string;
  /** Where the zone came from, in words. */
  readonly origin: string;
  /** Release 0.1.0 placed some row otherwise. */
  readonly isNew: boolean;
}

/** What a file says of its zone, as it is written. */
interface Statement {
  readonly written: string;
  readonly offsetAt: (row: number) => number;
}

const UTC_WORD = /(?<![a-z])(etc\/)?(?:utc|gmt)(?:[ _]?([+-]) ?(\d\d?)(?::?([0-5]\d)|[.,](\d\d?))?(?!\d)|(?![a-z]))/gi;
const CAPITALS = /(?<![A-Za-z])[A-Z]{3,4}(?![A-Za-z])/g;
const LOCAL_WORD = /(?<![a-z])(local|lst|cst|ist|bst)(?![a-z])|^timestamp_(start|end)$/i;

/** `DateUTC` has two words. */
const spaced = (name: string): string => name.replace(/([a-z])([A-Z])/g, "$1 $2");

/** The offsets that a name or unit states, by how each is written. */
function offsetsIn(text: string, isRdb: boolean): [written: string, offset: number][] {
  const words = spaced(toAscii(text));
  const numeric = Array.from(
    words.matchAll(UTC_WORD),
    ([written, etc, sign, hours, minutes = "00", fraction = "0"]): [string, number] => {
      const offset = sign
        ? parseOffset(`${sign}${hours}:${minutes}`) + (sign === "+" ? 1 : -1) * Number(`0.${fraction}`) * HOUR
        : 0;
      // The IANA database counts westwards.
      return [written, Math.round(etc ? 0 - offset : offset)];
    },
  );
  const capitals = words.replace(UTC_WORD, " ").match(CAPITALS) ?? ([] as string[]);
  const isAmerican = isRdb || capitals.includes("CDT");
  const named = capitals.map((word): [string, number] => [word, offsetOfAbbreviation(word, isAmerican)]);
  return [...numeric, ...named].filter(([, offset]) => !Number.isNaN(offset));
}

/** The zone column, and whether all its cells are offsets or known abbreviations. */
function zoneColumn(
  { cells, rows, names, isRdb, splitAtBlanks }: ZoneSearch,
  times: ClockedTimes,
): { name: string; statement?: Statement } | undefined {
  // Between blanks, an abbreviation behind the time is a field of its own, which a header seldom names.
  const next = Math.max(...times.fields) + 1;
  const isSuffix =
    splitAtBlanks && !names[next] && !Number.isNaN(offsetOfAbbreviation(cells.text(rows[0], next), true));
  const field = isSuffix ? next : names.findIndex((name) => hasRole(name, "zone"));
  if (field < 0) return undefined;
  const { texts, codes } = labelsOfCells(cells, rows, field);
  const isAmerican = isRdb || texts.includes("CDT");
  const offsets = texts.map((text) => (/\d/.test(text) ? parseOffset(text) : offsetOfAbbreviation(text, isAmerican)));
  const name = `the column ${show(names[field] || `column${field}`)}`;
  const unknown = offsets.findIndex(Number.isNaN);
  if (unknown >= 0) return { name: `${name} has ${show(texts[unknown])}` };
  return {
    name,
    statement: { written: `${texts.slice(0, 4).join(" and ")} in ${name}`, offsetAt: (row) => offsets[codes[row]] },
  };
}

/** The zone that a table states in its header or a column, or else why its clock is likely to be local. */
function statedZone(search: ZoneSearch, times: ClockedTimes): Partial<Statement> & { zone?: string; doubt?: string } {
  const { cells, names, units, isRdb } = search;
  const texts = times.fields.flatMap((field) => [names[field] ?? "", units[field] ?? ""]);
  const stated = texts.flatMap((text) => offsetsIn(text, isRdb));
  const offsets = new Set(stated.map(([, offset]) => offset));
  const local = texts.find((text) => LOCAL_WORD.test(spaced(text)));
  // A local time that mentions UTC has an offset which was not understood.
  if (offsets.size === 1 && !(local && offsets.has(0))) {
    const [[written, offset]] = stated;
    return { written: `${written} in the header`, offsetAt: () => offset, zone: zoneOfOffset(offset) };
  }
  const column = zoneColumn(search, times);
  if (column) return column.statement ?? { doubt: column.name };
  if (offsets.size > 1) return { doubt: `its header has ${stated.map(([written]) => written).join(" and ")}` };
  if (cells.text(0, 0) === "TOA5") return { doubt: "it is a logger's TOA5 file" };
  return { doubt: local && `its header has ${show(local)}` };
}

const ZONE_EXAMPLES = 'as a fixed offset such as "+01:00" or a name such as "Europe/Vienna"';

/** Places a table's times, and warns where the file and the option disagree or the zone is in doubt. */
export function placeInZone(times: ClockedTimes, search: ZoneSearch): ZonedTimes {
  const { cells, rows } = search;
  const { wall, offsets, hasClock, unknownZone } = times;
  if (unknownZone && search.zone === undefined)
    throw cells.error(
      unknownZone.row,
      `the zone ${unknownZone.word} is unknown, or has several meanings. Set zone, ${ZONE_EXAMPLES}`,
    );
  const hasOwn = (row: number): boolean => offsets !== undefined && !Number.isNaN(offsets[row]);
  const stated = hasClock ? statedZone(search, times) : {};
  const { offsetAt, written, doubt } = stated;

  if (search.zone === undefined) {
    const needsZone = !offsets || offsets.includes(NaN);
    if (doubt && needsZone)
      warn(
        `${cells.source}: the times were read as UTC, but are likely to be local, since ${doubt}. Set zone, ${ZONE_EXAMPLES}`,
      );
    const time =
      offsets || offsetAt
        ? wall.map((shown, row) => shown - (hasOwn(row) ? offsets![row] : (offsetAt?.(row) ?? 0)))
        : wall;
    const origin = needsZone ? (written ? `from ${written}` : "by default") : "and each time has its own offset";
    const isNew = offsetAt !== undefined && wall.some((_, row) => offsetAt(row) !== 0);
    return { time, zone: stated.zone ?? "UTC", origin, isNew };
  }

  const zone = checkedZone(search.zone);
  // A table of dates is not in doubt if a clock skips or repeats a midnight.
  const { time, skipped, hasLaterRun } = placeTimes(
    wall,
    offsets,
    clockOf(zone),
    hasClock ? search.series : () => rows,
  );
  if (offsetAt && time.some((instant, row) => !hasOwn(row) && instant !== wall[row] - offsetAt(row)))
    warn(
      `${cells.source} has ${written}, but its times were read in the zone ${search.zone}, which places some otherwise`,
    );
  if (hasClock && skipped !== undefined) {
    const problem = `${zone} skips this time when its clocks change, so it was moved forward`;
    warn(
      `${cells.source}, ${cells.place(rows[skipped])}: ${problem}. The logger may keep a fixed offset, which zone takes too, as in "+01:00"`,
    );
  }
  return { time, zone, origin: "from the option zone", isNew: hasLaterRun };
}
