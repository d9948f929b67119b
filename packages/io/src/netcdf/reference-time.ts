// The date in a time variable's units, in the spellings that UDUNITS takes.

/** What follows `since`. */
export interface ReferenceTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Milliseconds from the date's midnight in UTC, with the zone's offset taken off. It may have a fraction. */
  readonly clock: number;
}

const DATES = [/^(\d{4})(\d\d)(\d\d)?(?!\d)/, /^([+-]?\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?(?!\d)/];
const CLOCKS = [
  /^[t ]([01]\d|2[0-4])([0-5]\d)([0-5]\d(?:\.\d*)?)?(?!\d)/,
  /^[t ]([01]?\d|2[0-4])(?::([0-5]?\d)(?::([0-5]?\d(?:\.\d*)?))?)?(?!\d)/,
];
const ZONE = /^ ?(?:z|utc|gmt)?(?:([+-]|(?<= ))([01]?\d):?([0-5]\d)?)?$/;

/**
 * Reads text in lower case with single blanks, such as `2000-01-01 12:00:00 +01:00` or `20000101t1200`. The parts are
 * taken one after another, so that no digit of a date can count as a clock, nor one of a clock as a zone.
 */
export function parseReferenceTime(text: string): ReferenceTime | undefined {
  let rest = text;
  function take(spellings: readonly RegExp[]): (string | undefined)[] | undefined {
    const match = spellings.map((spelling) => spelling.exec(rest)).find(Boolean);
    rest = rest.slice(match?.[0].length ?? 0);
    return match?.slice(1);
  }

  const date = take(DATES);
  if (!date) return undefined;
  // After "2000" or "2000-01", further digits are more likely the rest of a date, as in "2000 01 15", than a clock.
  if (date[2] === undefined && /\d/.test(rest) && !/^[t ]\d\d?:/.test(rest)) return undefined;
  const clock = take(CLOCKS);
  const zone = take([ZONE]);
  if (!zone || (zone[0] === "" && !clock)) return undefined;

  const [year, month, day] = date.map((part = "1") => Number(part));
  const [hour = 0, minute = 0, second = 0] = clock?.map((part = "0") => Number(part)) ?? [];
  const offset = (zone[0] === "-" ? -1 : 1) * (60 * Number(zone[1] ?? 0) + Number(zone[2] ?? 0));
  return { year, month, day, clock: (60 * hour + minute - offset) * 60_000 + 1000 * second };
}
