// What the name of a zone means: a fixed offset, an abbreviation, or a zone of the IANA database.
import { HOUR, MINUTE } from "./duration.js";

/** Hours east of UTC, and the daylight form, which is one hour more. */
const STANDARD_TIMES: [name: string, hours: number, daylight?: string][] = [
  ["UTC", 0],
  ["GMT", 0],
  ["WET", 0, "WEST"],
  ["CET", 1, "CEST"],
  ["MEZ", 1, "MESZ"],
  ["EET", 2, "EEST"],
  ["JST", 9],
  ["AEST", 10, "AEDT"],
  ["NZST", 12, "NZDT"],
  ["EST", -5, "EDT"],
  ["CST", -6, "CDT"],
  ["MST", -7, "MDT"],
  ["PST", -8, "PDT"],
  ["AKST", -9, "AKDT"],
  ["HST", -10],
];

const ABBREVIATIONS = new Map<string, number>();
for (const [name, hours, daylight] of STANDARD_TIMES) {
  ABBREVIATIONS.set(name, hours * HOUR);
  if (daylight) ABBREVIATIONS.set(daylight, (hours + 1) * HOUR);
}

const OFFSET = /^(?:UTC|GMT)? ?([+\-−]) ?(\d\d?)(?::?([0-5]\d))?$/i;
/** The only names of three letters that the IANA database has. */
const IANA_SHORT_NAMES = /^(CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)$/i;

/** Milliseconds east of UTC of an offset such as `+05:30`, `-0400` or `UTC+1`; NaN for any other text. */
export function parseOffset(text: string): number {
  const [, sign, hours, minutes = 0] = OFFSET.exec(text) ?? [];
  const offset = Number(hours) * HOUR + Number(minutes) * MINUTE;
  return offset > 18 * HOUR ? NaN : sign === "+" ? offset : 0 - offset;
}

/**
 * Milliseconds east of UTC of an abbreviation in capitals, or NaN if it is unknown. `CST` is China's too, so it is
 * known only where something else shows the data to be American.
 */
export function offsetOfAbbreviation(word: string, isAmerican = false): number {
  return word === "CST" && !isAmerican ? NaN : (ABBREVIATIONS.get(word) ?? NaN);
}

/** An offset of whole minutes as a zone: `+01:00`, or `UTC` for none. */
export function zoneOfOffset(offset: number): string {
  const minutes = Math.abs(offset) / MINUTE;
  const [hh, mm] = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0"));
  return offset === 0 ? "UTC" : `${offset < 0 ? "-" : "+"}${hh}:${mm}`;
}

/** The offset that a zone's name fixes, or NaN if it is for the IANA database to say. */
export const fixedOffsetOf = (zone: string): number =>
  IANA_SHORT_NAMES.test(zone) ? NaN : /\d/.test(zone) ? parseOffset(zone) : offsetOfAbbreviation(zone.toUpperCase());

/** Whether JavaScript would take a name that IANA lacks, often for a place that nobody means: its `BST` is Dhaka. */
export const isJavaScriptAlias = (zone: string): boolean =>
  /^([a-z]{3}|SystemV\/.*)$/i.test(zone) && !IANA_SHORT_NAMES.test(zone);

/** The zone that a file of release 0.1.0 was written in, which may have noted it by such an alias. */
export function storedZone(noted: string): string {
  if (!isJavaScriptAlias(noted)) return noted;
  try {
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: noted }).resolvedOptions();
    return timeZone;
  } catch {
    // It is no zone at all, which whoever asks for its clock will say.
    return noted;
  }
}
