import { createRequire } from "node:module";
import type * as Luxon from "luxon";
import { TesmoError, show } from "../errors.js";
import { memoized } from "../memoized.js";
import { daysFromCivil } from "./civil.js";
import { DAY, MINUTE } from "./duration.js";
import { fixedOffsetOf, isJavaScriptAlias, zoneOfOffset } from "./zone-names.js";

/** Shorter than the time between any two changes of a zone's offset, so that a span holds at most one. */
const SPAN = 4 * DAY;

/**
 * The clock of one zone. A *wall time* is what that clock shows, as milliseconds since it showed 1970-01-01 00:00.
 * The zone's rules are asked once for each span of days, so that a call costs a few comparisons.
 */
export class Clock {
  /** The offset from UTC at the start of a span. */
  private readonly offsetOfSpan = memoized((span: number) => this.lookUp!(span * SPAN));
  /** The instant at which the offset changes, in a span where it does. */
  private readonly changeInSpan = memoized((span: number) => this.findChange(span));
  private validFrom = -Infinity;
  private validTo: number;

  /** Without `lookUp`, the clock keeps one `offset`. */
  constructor(
    private readonly lookUp?: (instant: number) => number,
    private offset = 0,
  ) {
    this.validTo = lookUp ? -Infinity : Infinity;
  }

  /** Milliseconds by which the clock is ahead of UTC at an instant. */
  offsetAt(instant: number): number {
    if (!(instant >= this.validFrom && instant < this.validTo)) this.moveTo(instant);
    return this.offset;
  }

  toWall(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** A wall time that occurs twice is the earlier instant; a skipped one is read with the offset before the change. */
  toInstant(wall: number): number {
    const before = this.offsetAt(wall - DAY);
    if (this.offsetAt(wall - before) === before) return wall - before;
    const after = this.offsetAt(wall + DAY);
    return wall - (this.offsetAt(wall - after) === after ? after : before);
  }

  /** The calendar day of an instant, as days since 1970-01-01. */
  dayOf(instant: number): number {
    return Math.floor(this.toWall(instant) / DAY);
  }

  /** The first instant of a calendar day. Months and days beyond their range carry over. */
  startOf(year: number, month: number, day: number): number {
    return this.toInstant(daysFromCivil(year, month, day) * DAY);
  }

  private moveTo(instant: number): void {
    if (!this.lookUp || !Number.isFinite(instant)) return;
    const span = Math.floor(instant / SPAN);
    const atStart = this.offsetOfSpan(span);
    const atEnd = this.offsetOfSpan(span + 1);
    const change = atStart === atEnd ? (span + 1) * SPAN : this.changeInSpan(span);
    const early = instant < change;
    this.validFrom = early ? span * SPAN : change;
    this.validTo = early ? change : (span + 1) * SPAN;
    this.offset = early ? atStart : atEnd;
  }

  private findChange(span: number): number {
    let [low, high] = [span * SPAN, (span + 1) * SPAN];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.lookUp!(middle) === this.offsetOfSpan(span)) low = middle;
      else high = middle;
    }

    return high;
  }
}

const clocks = new Map([["UTC", new Clock()]]);

function newClock(zone: string): Clock | undefined {
  const offset = fixedOffsetOf(zone);
  if (!Number.isNaN(offset)) return new Clock(undefined, offset);
  // Loaded here, since most data is in UTC and never needs it.
  const { IANAZone } = createRequire(import.meta.url)("luxon") as typeof Luxon;
  if (isJavaScriptAlias(zone) || !IANAZone.isValidZone(zone)) return undefined;
  const rules = IANAZone.create(zone);
  return new Clock((instant) => Math.round(rules.offset(instant) * MINUTE));
}

/** The clock of an IANA zone, or of a fixed offset such as `+05:30`, `UTC-4` or `PST`. Throws on an unknown one. */
export function clockOf(zone = "UTC"): Clock {
  const known = clocks.get(zone);
  if (known) return known;
  const clock = typeof zone === "string" && newClock(zone);
  if (!clock) {
    const advice = 'Use an IANA name such as "Europe/Vienna", or a fixed offset such as "+01:00"';
    throw new TesmoError("INVALID_OPTION", `Unknown zone ${show(zone)}. ${advice}`);
  }
  clocks.set(zone, clock);
  return clock;
}

/** A zone as series and frames name it, with a fixed offset written as `+01:00`. Throws on an unknown one. */
export function checkedZone(zone = "UTC"): string {
  clockOf(zone);
  const offset = fixedOffsetOf(zone);
  return Number.isNaN(offset) ? zone : zoneOfOffset(offset);
}
