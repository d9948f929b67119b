// How a record says which period each of its values stands for.
import { TesmoError, checkOptions, checkedZone, show, toMilliseconds } from "@tesmo/core-series";

/**
 * `"day"`, `"dekad"`, `"month"` or `"year"` of the calendar, or elapsed time above 0 as text, such as `"1h"` or `"24h"`.
 *
 * @inline
 */
export type PeriodLength = string;

/**
 * The period that each row stands for: a length, or a length with the place of the row's stamp in it. A length is
 * `"day"`, `"dekad"`, `"month"`, `"year"`, or a duration above 0 as text, such as `"1h"`.
 */
export type Covers =
  | PeriodLength
  | {
      length: PeriodLength;
      /**
       * Where a row's time lies in its period. Default `"start"`. A calendar period is the one that holds the time, or
       * with `"end"` the one that holds the instant before it.
       */
      stamp?: "start" | "middle" | "end";
      /** The IANA zone or fixed offset of calendar periods. Default: the data's. */
      zone?: string;
    };

const CALENDAR_LENGTHS = ["day", "dekad", "month", "year"] as const;
export const STAMPS = ["start", "middle", "end"] as const;

/** A calendar period, or milliseconds. */
export type Length = (typeof CALENDAR_LENGTHS)[number] | number;

/** {@link Covers}, checked. */
export interface Cover {
  length: Length;
  stamp: (typeof STAMPS)[number];
  zone?: string;
}

function millisecondsIn(text: string): number {
  try {
    return toMilliseconds(text, "length");
  } catch {
    return NaN;
  }
}

function parseLength(given: unknown, what: string, otherWords: readonly string[]): Length {
  const calendar = CALENDAR_LENGTHS.find((word) => word === given);
  if (calendar) return calendar;
  const length = typeof given === "string" ? millisecondsIn(given) : NaN;
  if (length > 0) return length;
  const words = [...otherWords, ...CALENDAR_LENGTHS].join(", ");
  const expected = `${words}, or a duration above 0 as text, such as "1h" or "24h"`;
  throw new TesmoError("INVALID_OPTION", `${what} must be ${expected}, not ${show(given)}`);
}

/** Checks a length or its object. `what` names it in an error, which also lists the `otherWords` that the caller takes. */
export function parseCovers(given: Covers, what: string, otherWords: readonly string[] = []): Cover {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    return { length: parseLength(given, what, otherWords), stamp: "start" };
  const {
    length,
    stamp = "start",
    zone,
  } = checkOptions(what, given, { length: "anything", stamp: STAMPS, zone: "text" });
  return {
    length: parseLength(length, `${what}: length`, []),
    stamp,
    zone: zone === undefined ? zone : checkedZone(zone),
  };
}
