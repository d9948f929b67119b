import {
  AnomalyAdapter,
  AnomalyClimAdapter,
  ColumnCombineAdapter,
  TesmoError,
  type TimeFrame,
  TimestampAdapter,
} from "tesmo";
import { DAY, columnsIn, daily, dataset, near } from "./synthetic.js";

const readerOf = (columns: Record<string, number[]>) => dataset(daily(columns)).reader;
const timesIn = (frame: unknown) => [...(frame as TimeFrame).time];

describe("anomalies", () => {
  test("the moving mean reaches half the window each way, and other columns stay", () => {
    const adapter = new AnomalyAdapter(readerOf({ sm: [0, 3, 0, NaN], flag: [1, 2, 3, 4] }), {
      windowSize: 2,
      columns: ["sm"],
    });
    expect(columnsIn(adapter.read(1))).toEqual({ sm: near([-1.5, 2, -1.5, NaN]), flag: [1, 2, 3, 4] });
  });

  test("timespan limits the climatology only, which returnClim adds", () => {
    const sm = Array.from({ length: 730 }, (_, day) => (day < 365 ? 1 : 3));
    const adapter = new AnomalyClimAdapter(readerOf({ sm }), {
      timespan: [new Date(0), new Date(300 * DAY)],
      returnClim: true,
    });
    const read = columnsIn(adapter.read(1));
    expect([read.sm[100], read.sm[465], read.sm_climatology[465]]).toEqual(near([0, 2, 1]));
  });

  test.each([AnomalyAdapter, AnomalyClimAdapter])(
    "%p passes on no data, and throws on an unknown column",
    (Adapter) => {
      expect(new Adapter(readerOf({ sm: [1] })).read(99)).toBeNull();
      expect(columnsIn(new Adapter({ read: () => daily({ sm: [] }) }).read(1))).toEqual({ sm: [] });
      expect(() => new Adapter(readerOf({ sm: [1] }), { columns: ["absent"] }).read(1)).toThrow(TesmoError);
    },
  );
});

describe("combining columns", () => {
  const layers = readerOf({ a: [6, 1, NaN], b: [1, NaN, NaN], c: [2, 3, NaN] });

  test.each([
    ["mean", [3, 2, NaN]],
    ["median", [2, 2, NaN]],
    ["sum", [9, 4, NaN]],
    ["min", [1, 1, NaN]],
    ["max", [6, 3, NaN]],
    [(values: Float64Array) => values.length, [3, 2, NaN]],
  ] as const)("%s leaves NaN out unless skipna is false, and gives NaN for no value", (func, merged) => {
    expect(columnsIn(new ColumnCombineAdapter(layers, func).read(1)).merged).toEqual(merged);
    expect(columnsIn(new ColumnCombineAdapter(layers, func, { skipna: false }).read(1)).merged).toEqual([
      merged[0],
      NaN,
      NaN,
    ]);
  });

  test("newName may replace a column, but not in the reader's own frame", () => {
    expect(columnsIn(new ColumnCombineAdapter(layers, "sum", { columns: ["a", "b"], newName: "a" }).read(1)).a).toEqual(
      [7, 1, NaN],
    );
    expect(columnsIn(layers.read(1)).a).toEqual([6, 1, NaN]);
  });
});

describe("timestamps", () => {
  test("fractions count, a NaN offset is 0, and rows are sorted stably with equal times kept", () => {
    const read = new TimestampAdapter(readerOf({ sm: [1, 2, 3], late: [2, 0.5, NaN] }), "late", {
      timeUnits: "D",
    }).read(1);
    expect(timesIn(read)).toEqual([1.5 * DAY, 2 * DAY, 2 * DAY]);
    expect(columnsIn(read)).toEqual({ sm: [2, 1, 3] });
  });

  test("one unit serves all fields, or each has its own", () => {
    const reader = readerOf({ sm: [1], u: [2], v: [10] });
    expect(timesIn(new TimestampAdapter(reader, ["u", "v"]).read(1))).toEqual([12_000]);
    expect(timesIn(new TimestampAdapter(reader, ["u", "v"], { timeUnits: ["m", "ms"] }).read(1))).toEqual([120_010]);
  });

  test("a base column counts from its reference, and rows without it are dropped", () => {
    const options = {
      baseTimeField: "t0",
      baseTimeReference: "1970-01-02",
      replaceIndex: false,
      outputField: "at",
      dropOriginal: false,
    };
    const read = new TimestampAdapter(readerOf({ t0: [1.5, NaN, 0] }), null, options).read(1);
    expect(timesIn(read)).toEqual([0, 2 * DAY]);
    expect(columnsIn(read)).toEqual({ t0: [1.5, 0], at: [2.5 * DAY, DAY] });
  });

  test.each<object>([
    { timeUnits: ["s", "s"] },
    { timeUnits: "M" },
    { replaceIndex: false },
    { baseTimeReference: "2000-01-01" },
  ])("%j throws in the constructor", (options) => {
    expect(() => new TimestampAdapter(readerOf({ u: [1] }), "u", options)).toThrow(TesmoError);
  });
});
