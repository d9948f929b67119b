import fc from "fast-check";
import { DateTime } from "luxon";
import * as core from "../src/index.js";
import { tesmoError } from "./samples.js";

const { DAY, HOUR, MINUTE, clockOf } = core;

/** Among them a change of half an hour, a skipped and a repeated midnight, and a skipped day. */
const CHANGES = [
  ["Europe/Vienna", "2021-03-28T01:00Z"],
  ["Europe/Vienna", "2021-10-31T01:00Z"],
  ["Australia/Lord_Howe", "2021-04-03T15:00Z"],
  ["America/Sao_Paulo", "2017-10-15T03:00Z"],
  ["America/Havana", "2021-11-07T05:00Z"],
  ["Pacific/Apia", "2011-12-30T10:00Z"],
];
const nearChange = fc
  .tuple(fc.constantFrom(...CHANGES), fc.integer({ min: -8, max: 8 }), fc.integer({ min: -1, max: 1 }))
  .map(([[zone, change], steps, nudge]) => ({ zone, instant: Date.parse(change) + steps * 15 * MINUTE + nudge }));
const moments = fc.oneof(
  nearChange,
  fc.record({
    zone: fc.constantFrom("UTC", "Asia/Kathmandu", "Africa/Casablanca", ...CHANGES.map(([zone]) => zone)),
    instant: fc.integer({ min: -1e6, max: 3e6 }).map((step) => step * 1_000_003),
  }),
);
const forMoments = (check: (zone: string, instant: number) => void) =>
  fc.assert(
    fc.property(moments, ({ zone, instant }) => check(zone, instant)),
    { numRuns: 400 },
  );

test("the civil calendar agrees with Date, both ways", () => {
  fc.assert(
    fc.property(fc.integer({ min: -600_000, max: 3_000_000 }), (days) => {
      const date = new Date(days * DAY);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      expect(core.civilFromDays(days)).toEqual({ year, month, day });
      expect(core.daysFromCivil(year, month, day)).toBe(days);
      expect(core.daysFromCivil(year - 2, month + 24, day)).toBe(days);
      expect(core.dayOfYear(month, day, year)).toBe(days - Date.UTC(year, 0, 0) / DAY);
      expect(core.daysInMonth(year, month)).toBe(new Date(Date.UTC(year, month, 0)).getUTCDate());
    }),
    { numRuns: 1000 },
  );
});

test("a clock and a cursor show what luxon shows", () => {
  forMoments((zone, instant) => {
    const { offset, year, month, day } = DateTime.fromMillis(instant, { zone });
    expect(clockOf(zone).offsetAt(instant)).toBe(Math.round(offset * MINUTE));
    expect(new core.CalendarCursor(zone).moveTo(instant - DAY).moveTo(instant)).toMatchObject({ year, month, day });
  });
});

test("a wall time is read as the earliest instant that shows it", () => {
  forMoments((zone, instant) => {
    const candidates = DateTime.fromMillis(instant, { zone }).getPossibleOffsets().map(Number);
    expect(clockOf(zone).toInstant(clockOf(zone).toWall(instant))).toBe(Math.min(...candidates));
  });
});

test("a day whose midnight is skipped starts at its first instant", () => {
  expect(clockOf("America/Sao_Paulo").startOf(2017, 10, 15)).toBe(Date.parse("2017-10-15T03:00Z"));
});

test("a day on which the clock changes lasts 23 or 25 hours", () => {
  const periods = ["2021-03-28", "2021-10-31"].map((day) => core.parsePeriod(day, "Europe/Vienna", "day"));
  expect(periods.map(([first, last]) => (last + 1 - first) / HOUR)).toEqual([23, 25]);
});

test("ISO text reads back as the instant that was written", () => {
  forMoments((zone, instant) => {
    const text = core.isoWriter(zone)(instant);
    expect([core.toInstant(text, "time", "Asia/Tokyo"), Date.parse(text)]).toEqual([instant, instant]);
  });
});

test("a duration is the sum of its terms, and reads back from its own text", () => {
  fc.assert(
    fc.property(fc.nat(400), fc.nat(50), fc.nat(99), fc.nat(2), (d, h, min, ms) => {
      const length = d * DAY + h * HOUR + min * MINUTE + ms;
      for (const duration of [`${d}D ${h} hours ${min}min${ms}ms`, core.formatDuration(length), length / DAY]) {
        expect(core.toMilliseconds(duration, "window")).toBe(length);
      }
    }),
  );
});

test.each(["5L", "5 milli", "5 millis"])("%j, as pandas spells it, is five milliseconds", (duration) => {
  expect(core.toMilliseconds(duration, "window")).toBe(5);
});

test.each(["", "1", "h", "1M", "1MS", "1y", "-1h", "1h!", -1, NaN, null])("%j is no duration", (duration) => {
  expect(() => core.toMilliseconds(duration as string, "window")).toThrow(tesmoError("INVALID_ARGUMENT"));
});
