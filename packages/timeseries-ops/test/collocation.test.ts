import { jest } from "@jest/globals";
import { type TimeData, tableOf } from "@tesmo/core-series";
import {
  TesmoError,
  TimeFrame,
  TimeSeries,
  combinedTemporalCollocation,
  dfMatch,
  matching,
  temporalCollocation,
} from "tesmo";

const HOUR = 3_600_000;
const at = (...hours: number[]) => Float64Array.from(hours, (hour) => hour * HOUR);
const series = (hours: number[], values: number[], name = "v", zone = "UTC") =>
  TimeSeries.from({ time: at(...hours), values, name, zone });
const hoursOf = ({ time }: TimeData) => Array.from(time, (instant) => instant / HOUR);
function columns(data: TimeData) {
  const table = tableOf(data);
  return Object.fromEntries(table.names.map((name, i) => [name, [...table.columns[i]]]));
}

describe("temporalCollocation", () => {
  test("the window is a half width with both edges, and a number is days", () => {
    const other = series([3], [7]);
    const reference = at(-0.001, 0, 6, 6.001);
    for (const window of ["3h", 0.125])
      expect(columns(temporalCollocation(reference, other, window)).v).toEqual([NaN, 7, 7, NaN]);
  });

  test("a window of 0 means equal times", () => {
    expect(columns(temporalCollocation(at(0, 1), series([1], [7]), 0)).v).toEqual([NaN, 7]);
  });

  test("a tie takes the later row, and the nearest row wins even if it is NaN", () => {
    expect(columns(temporalCollocation(at(1, 4), series([0, 2, 4], [1, 2, NaN]), "3h")).v).toEqual([2, NaN]);
  });

  test("equal times are reduced to the first row on both sides", () => {
    const result = temporalCollocation(at(0, 0, 1), series([0, 0, 1], [1, 2, 3]), 0);
    expect([hoursOf(result), columns(result).v]).toEqual([
      [0, 1],
      [1, 3],
    ]);
  });

  test("bare times are sorted in a copy", () => {
    const reference = at(2, 1);
    expect(hoursOf(temporalCollocation(reference, series([1], [1]), 0))).toEqual([1, 2]);
    expect(reference).toEqual(at(2, 1));
  });

  test("the result has the reference's zone, or the other's for bare times", () => {
    const other = series([0], [1], "v", "Asia/Tokyo");
    expect(temporalCollocation(series([0], [0], "r", "Europe/Vienna"), other, 0).zone).toBe("Europe/Vienna");
    expect(temporalCollocation(at(0), other, 0).zone).toBe("Asia/Tokyo");
  });

  test("no match is NaN or empty text, and an empty side keeps the columns", () => {
    const other = TimeFrame.from({ time: at(0), columns: { v: [1], note: ["a"] } });
    expect(columns(temporalCollocation(at(0, 5), other, 0))).toEqual({ v: [1, NaN], note: ["a", ""] });
    expect(columns(temporalCollocation(at(), other, 0))).toEqual({ v: [], note: [] });
    expect(columns(temporalCollocation(at(0), series([], []), 1))).toEqual({ v: [NaN] });
  });

  test("returnDistance turns a series into a frame with the matched time and the distance in days", () => {
    const other = series([6], [1]);
    const result = temporalCollocation(at(0, 48), other, "6h", { returnDistance: true });
    expect(temporalCollocation(at(0), other, 0)).toBeInstanceOf(TimeSeries);
    expect(result).toBeInstanceOf(TimeFrame);
    expect(columns(result)).toEqual({ v: [1, NaN], index_other: [6 * HOUR, NaN], distance_other: [0.25, NaN] });
  });

  test("a mean skips NaN, counts equal times unless told, and keeps no trace of values out of reach", () => {
    const other = series([0, 5, 5, 6], [1e300, 1, 2, NaN]);
    const mean = (dropduplicates: boolean) =>
      columns(temporalCollocation(at(0, 5, 9), other, "1h", { method: "mean", dropduplicates })).v;
    expect(mean(false)).toEqual([1e300, 1.5, NaN]);
    expect(mean(true)).toEqual([1e300, 1, NaN]);
  });

  test("any flag but 0 or false leaves a row out, and a flagged first row hides its twin", () => {
    const other = series([0, 1, 2, 2], [1, 2, 3, 4]);
    for (const flag of [
      [0, NaN, 2, 0],
      [false, true, true, false],
    ]) {
      expect(columns(temporalCollocation(at(0, 1, 2), other, 0, { flag })).v).toEqual([1, NaN, NaN]);
    }
  });

  test("useInvalid fills cell by cell, and the index names the valid row", () => {
    const other = TimeFrame.from({ time: at(0, 1), columns: { a: [1, 2], b: [3, NaN], bad: [1, 0] } });
    const result = temporalCollocation(at(0), other, "1h", { flag: "bad", useInvalid: true, returnIndex: true });
    expect(columns(result)).toEqual({ a: [2], b: [3], bad: [0], index_other: [HOUR] });
  });

  test("dropna drops a row only if the added columns are NaN too", () => {
    const other = series([0], [NaN]);
    expect(hoursOf(temporalCollocation(at(0, 5), other, 0, { dropna: true }))).toEqual([]);
    expect(hoursOf(temporalCollocation(at(0, 5), other, 0, { dropna: true, returnIndex: true }))).toEqual([0]);
  });

  test("checkna warns only if there are rows and none matches", () => {
    const warning = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
    for (const reference of [at(), at(0, 5), at(5)])
      temporalCollocation(reference, series([0], [1]), 0, { checkna: true });
    expect(warning).toHaveBeenCalledTimes(1);
    warning.mockRestore();
  });

  test.each([
    ["a negative window", -1, {}],
    ["an unreadable window", "soon", {}],
    ["an unknown method", 1, { method: "linear" }],
    ["a mean of text", 1, { method: "mean" }],
    ["a flag of the wrong length", 1, { flag: [0, 0] }],
    ["an unknown flag column", 1, { flag: "bad" }],
  ])("%s throws", (_, window, options: object) => {
    const other = TimeFrame.from({ time: at(0), columns: { note: ["a"] } });
    expect(() => temporalCollocation(at(0), other, window, options)).toThrow(TesmoError);
  });
});

describe("combinedTemporalCollocation", () => {
  const reference = series([0, 0, 1, 2], [1, 2, 3, 4], "r");
  const others = [series([0, 1], [5, 6], "a"), series([0], [7], "b")];

  test.each([
    [{}, [0, 1, 2]],
    [{ dropna: true }, [0, 1]],
    [{ combinedDropna: true }, [0]],
    [{ combinedDropna: "all" as const }, [0, 1]],
    [{ addRefData: true, dropna: true }, [0, 0, 1, 2]],
    [{ addRefData: true, dropduplicates: true, combinedDropna: "all" as const }, [0, 1, 2]],
  ])("%j keeps the hours %j", (options, hours) => {
    expect(hoursOf(combinedTemporalCollocation(reference, others, 0, options))).toEqual(hours);
  });

  test("two columns of one name throw", () => {
    expect(() => combinedTemporalCollocation(reference, [others[0], others[0]], 0)).toThrow(TesmoError);
  });

  test(".collocate keeps its own columns and rows, and equal times share a match", () => {
    expect(columns(reference.collocate(others, 0))).toEqual({
      r: [1, 2, 3, 4],
      a: [5, 5, 6, NaN],
      b: [7, 7, NaN, NaN],
    });
  });
});

describe("dfMatch and matching", () => {
  test("a tie takes the earlier row, with no limit by default", () => {
    expect(columns(dfMatch(series([24], [0]), series([0, 48], [1, 2])))).toEqual({
      distance: [-1],
      v: [1],
      index: [0],
    });
  });

  test("a list gives a list, even of one", () => {
    expect(dfMatch(series([0], [0]), [series([0], [1])])).toEqual([expect.any(TimeFrame)]);
  });

  test.each([
    ["<=", [1, NaN]],
    [">=", [NaN, 1]],
  ] as const)("asymWindow %s leaves out one edge", (asymWindow, expected) => {
    expect(columns(dfMatch(series([0, 2], [0, 0]), series([1], [1]), { window: "1h", asymWindow })).v).toEqual(
      expected,
    );
  });

  test("dropna keeps a matched row of NaN", () => {
    expect(hoursOf(dfMatch(series([0, 5], [0, 0]), series([0], [NaN]), { window: 0, dropna: true }))).toEqual([0]);
  });

  test("dropduplicates gives a row to the nearest reference time, the first on a tie", () => {
    expect(hoursOf(dfMatch(series([0, 2, 4], [0, 0, 0]), series([3], [1]), { dropduplicates: true }))).toEqual([2]);
  });

  test("in matching, a reference row of NaN still takes its match away from the others", () => {
    expect(columns(matching(series([0, 1, 9], [NaN, 1, 2], "r"), series([0, 9], [3, 4])))).toEqual({ r: [2], v: [4] });
  });
});
