import fc from "fast-check";
import { dekad, julian } from "tesmo";

const instants = fc.integer({ min: Date.UTC(1600, 0), max: Date.UTC(2400, 0) });

test("every millisecond survives the trip through a Julian date", () => {
  fc.assert(
    fc.property(instants, (instant) => {
      const date = new Date(instant);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      const [hour, minute, second] = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
      const millisecond = date.getUTCMilliseconds();
      const jd = julian.julday(month, day, year, { hour, minute, second: second + millisecond / 1000 });
      expect(julian.julian2date(jd)).toEqual({ year, month, day, hour, minute, second, millisecond });
      expect(julian.julian2datetime(jd).getTime()).toBe(instant);
      expect(julian.julian2doy(jd)).toBe(julian.doy(month, day, { year }));
    }),
  );
});

test("numbers are repeated to the length of an array, and NaN gives NaN", () => {
  expect([...julian.julday(1, [1, 2, NaN], 2000, { hour: 12 })]).toEqual([2451545, 2451546, NaN]);
  expect(julian.caldat(NaN)).toEqual({ year: NaN, month: NaN, day: NaN });
  expect(() => julian.julday([1, 2], [1], 2000)).toThrow(/2 and 1/);
});

test("a Julian date is the wall clock of the zone", () => {
  expect(julian.julian2datetime(2451545, { zone: "Europe/Vienna" }).toISOString()).toBe("2000-01-01T11:00:00.000Z");
});

test("dates that do not exist are refused", () => {
  expect(() => julian.doy(2, 29, { year: 2015 })).toThrow(/no day 29 in 2015/);
  expect(() => julian.caldat([2451545, 51544])).toThrow(/jd\[1\]/);
  expect(() => dekad.runningdekad2date(2020, 37)).toThrow(/1 to 36/);
});

test("the dekad functions agree on every date", () => {
  fc.assert(
    fc.property(instants, (instant) => {
      const end = dekad.checkDekad(instant);
      const start = dekad.dekadStartdateFromDate(instant);
      expect(instant >= start.getTime() && instant < end.getTime() + 864e5).toBe(true);
      expect([dekad.checkDekadStartdate(start), dekad.checkDekadEnddate(end)]).toEqual([true, true]);
      expect(dekad.runningdekad2date(end.getUTCFullYear(), dekad.getDekadPeriod([instant])[0])).toEqual(end);
    }),
  );
});

test("dekadIndex lists 36 dekads a year, none for reversed ends, and refuses absurd spans", () => {
  expect(dekad.dekadIndex("2020-01-01", { end: "2020-12-21" })).toHaveLength(36);
  expect(dekad.dekadIndex("2020-01-15", { end: "2020-01-13" })).toHaveLength(0);
  expect(() => dekad.dekadIndex(0, { end: 1.6e15 })).toThrow(/limit is 10000 years/);
});

test("groupIntoDekads sorts the groups and keeps the order within each", () => {
  const dates = ["2020-02-25", "2020-01-02", "2020-02-21"].map((text) => new Date(text));
  expect(dekad.groupIntoDekads(dates)).toEqual([
    { dekad: new Date("2020-01-10"), dates: [dates[1]] },
    { dekad: new Date("2020-02-29"), dates: [dates[0], dates[2]] },
  ]);
});
