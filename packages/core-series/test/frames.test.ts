import { jest } from "@jest/globals";
import { DataFrame, Series, TimeFrame, TimeSeries, concat, merge } from "tesmo";
import { days, frame, rowsOf, series, tesmoError } from "./samples.js";

describe("construction", () => {
  test("the classes are danfo's, with positions as index", () => {
    const data = frame([1, 1], { a: [1, 2] });
    expect(data).toBeInstanceOf(DataFrame);
    expect(data.column("a")).toBeInstanceOf(Series);
    expect(data.index).toEqual([0, 1]);
  });
  test("rows are sorted by time, and those of one time keep their order", () => {
    expect(rowsOf(series([2, 0, 2, 0], [1, 2, 3, 4]))).toEqual([
      [0, 2],
      [0, 4],
      [2, 1],
      [2, 3],
    ]);
  });
  test("typed arrays are taken, and copied on the way in and out", () => {
    const values = Float64Array.of(1, 2);
    const data = TimeSeries.from({ time: Float64Array.of(0, 1), values });
    values[0] = data.toFloat64Array()[1] = 9;
    expect(data.values).toEqual([1, 2]);
  });
  test("a column's type comes from all its rows", () => {
    const gaps = Array(30).fill(null);
    const data = frame([...Array(31).keys()], { number: [...gaps, 0.5], text: [...gaps, "G"] });
    expect(data.dtypes).toEqual(["float32", "string"]);
    expect(data.values[0]).toEqual([NaN, ""]);
  });
  test("columns named like members hide none of them", () => {
    const data = frame([0], { time: [1], time_: [2], mean: [3], index: [4], values: [5], columns: [6] });
    expect(rowsOf(data.head())).toEqual([[0, 1, 2, 3, 4, 5, 6]]);
    expect(data.mean().values).toEqual([3.5]);
    expect(rowsOf(TimeFrame.from(data.toDanfo()))).toEqual(rowsOf(data));
  });
  test("from finds a plain object's times in its index or a named column", () => {
    expect(rowsOf(TimeSeries.from(new Series([1, 2], { index: ["2020-01-02", "2020-01-01"] })))).toEqual([
      [0, 2],
      [1, 1],
    ]);
    expect(rowsOf(TimeFrame.from(new DataFrame({ when: days(3), a: [1] }), { time: "when" }))).toEqual([[3, 1]]);
  });
  test.each([
    ["LENGTH_MISMATCH", () => series([0], [1, 2])],
    ["INVALID_DATA", () => series([0, 1], [1, "a"])],
    ["INVALID_DATA", () => TimeSeries.from(new Series([1, 2]))],
    ["INVALID_ARGUMENT", () => TimeSeries.from({ time: [NaN], values: [1] })],
    ["INVALID_OPTION", () => TimeSeries.from({ time: [], values: [], zone: "Europe/Wien" })],
    ["INVALID_OPTION", () => series([0], [1]).round(1, { inplac: true } as any)],
    ["INVALID_OPTION", () => series([0], [1]).sortValues({ inplace: true })],
    ["UNKNOWN_COLUMN", () => frame([0], { a: [1] }).column("b")],
    ["INVALID_DATA", () => frame([0], { a: ["G"] }).abs()],
    ["INVALID_DATA", () => series([0], ["G"]).asType("float32")],
    ["INVALID_DATA", () => frame([0], { a: [1] }).addColumn("b", frame([0], { b: [1], c: [2] }) as any)],
  ])("a mistake throws %s (%#)", (code, mistake) => expect(mistake).toThrow(tesmoError(code)));
});

describe("arithmetic", () => {
  test("is float64", () => {
    const data = frame([0, 1], { a: [16777217.5, 16777218.75] });
    expect(data.add(1).values[0]).toEqual([16777218.5]);
    expect(data.diff().values).toEqual([[NaN], [1.25]]);
    expect(data.gt(16777217.6).values).toEqual([[false], [true]]);
    expect(series([0, 1], [16777216, 16777217]).argMax()).toBe(1);
  });
  test("pairs by time, on the union of the times", () => {
    expect(rowsOf(series([0, 1], [1, 2]).add(series([1, 2], [10, 20])))).toEqual([
      [0, NaN],
      [1, 12],
      [2, NaN],
    ]);
  });
  test("pairs the columns of frames by name", () => {
    expect(frame([0], { a: [1], b: [2] }).sub(frame([0], { b: [2], a: [1] })).values).toEqual([[0, 0]]);
  });
  test("pairs repeated times only with the very same times", () => {
    const repeated = series([0, 0], [1, 2]);
    expect(repeated.mul(repeated).values).toEqual([1, 4]);
    expect(() => repeated.mul(series([0], [1]))).toThrow(/dropDuplicateTimes/);
  });
  test("a comparison or a new column takes the other side at the receiver's times", () => {
    const [data, other] = [frame([0, 1], { a: [5, 5] }), series([1, 2], [1, 9])];
    expect(data.gt(other).values).toEqual([[false], [true]]);
    expect(rowsOf(data.addColumn("b", other))).toEqual([
      [0, 5, NaN],
      [1, 5, 1],
    ]);
  });
  test("a running sum goes down the rows and passes over NaN", () => {
    expect(frame([0, 0, 1], { a: [1, NaN, 2] }).cumSum().values).toEqual([[1], [NaN], [3]]);
  });
});

describe("rows and cells", () => {
  const data = frame([0, 1, 2], { a: [2, NaN, 1], flag: ["G", "D", ""] });
  test("query works on what an earlier selection left", () => {
    const tail = data.tail(2);
    expect(rowsOf(tail.query(tail.column("flag").eq("D")))).toEqual([[1, NaN, "D"]]);
  });
  test("loc refuses a time, and names sliceTime", () => {
    expect(() => data.loc({ rows: ["2020-01-01T00:00"] })).toThrow(/sliceTime/);
  });
  test("NaN and empty text are both missing", () => {
    expect(rowsOf(data.dropNa())).toEqual([[0, 2, "G"]]);
    expect(data.isNa().values).toEqual([
      [false, false],
      [true, false],
      [false, true],
    ]);
    expect(data.count({ axis: 0 }).values).toEqual([2, 2]);
  });
  test("asType leaves a missing value missing", () => {
    expect(data.column("a").asType("string").values).toEqual(["2", "", "1"]);
    expect(series([0, 1], ["", "1.5"]).asType("float32").values).toEqual([NaN, 1.5]);
  });
  test("apply sees whole rows, and keeps their times", () => {
    expect(rowsOf(data.apply((row) => row[1]))).toEqual([
      [0, "G"],
      [1, "D"],
      [2, ""],
    ]);
    expect(rowsOf(data.apply((column) => column.toReversed(), { axis: 0 }))[0]).toEqual([0, 1, ""]);
  });
  test("text methods keep the times", () => {
    expect(rowsOf(data.column("flag").str.toLowerCase())).toEqual([
      [0, "g"],
      [1, "d"],
      [2, ""],
    ]);
    expect(rowsOf(data.query(data.column("flag").str.includes("G")))).toEqual([[0, 2, "G"]]);
  });
  test("a summary of each row keeps its time", () => {
    expect(rowsOf(frame([0, 1], { a: [1, NaN], b: [3, 4] }).std())).toEqual([
      [0, Math.SQRT2],
      [1, NaN],
    ]);
  });
  test("sortValues puts missing values last, either way", () => {
    expect(data.sortValues("a").index).toEqual([2, 0, 1]);
    expect(data.column("flag").sortValues().values).toEqual(["D", "G", ""]);
    const plain = data.toDanfo();
    plain.sortValues("a", { ascending: false, inplace: true });
    expect([plain.index, plain.column("a").values]).toEqual([
      [0, 2, 1],
      [2, 1, NaN],
    ]);
  });
  test("the modes are the most frequent values, and a row without values has none", () => {
    expect(series([0, 1, 2, 3, 4], [3, 3, 2, 1, 1]).mode()).toEqual([1, 3]);
    expect(frame([0, 1], { a: [1, NaN] }).mode().values).toEqual([1, NaN]);
  });
  test("valueCounts tells fractions apart", () => {
    const counts = series([0, 1, 2, 3], [0.25, 0.5, NaN, 0.5]).valueCounts();
    expect([counts.index, counts.values]).toEqual([
      [0.25, 0.5],
      [1, 2],
    ]);
  });
  test("a sampled row keeps its time", async () => {
    const rows = rowsOf(await series([0, 1, 2, 3], [0, 1, 2, 3]).sample(2));
    expect(rows.map(([day, value]) => day - value)).toEqual([0, 0]);
  });
  test("a change in place reaches no copy", () => {
    const copy = data.copy();
    copy.fillNa(0, { inplace: true });
    (copy as any).flag = ["x", "y", "z"];
    expect([copy.values[1], data.values[1]]).toEqual([
      [0, "y"],
      [NaN, "D"],
    ]);
  });
});

describe("showing and joining", () => {
  const data = frame([0], { a: [1] });
  test("toDanfo, JSON and print show the times", () => {
    expect(JSON.stringify(data.withZone("Europe/Vienna"))).toBe('[{"time":"2020-01-01T01:00:00.000+01:00","a":1}]');
    const log = jest.spyOn(console, "log").mockImplementation(() => {});
    data.print();
    data.column("a").print();
    expect(log.mock.calls).toEqual(Array(2).fill([expect.stringContaining("2020-01-01 00:00:00")]));
    log.mockRestore();
  });
  test("concat goes by time", () => {
    expect(rowsOf(concat({ dfList: [frame([1], { b: ["G"] }), data] }))).toEqual([
      [0, "", 1],
      [1, "G", NaN],
    ]);
    expect(rowsOf(concat({ dfList: [data, series([1], [2])], axis: 1 }))).toEqual([
      [0, 1, NaN],
      [1, NaN, 2],
    ]);
  });
  test("concat of plain frames changes none of them, and takes empty ones", () => {
    const dfList = [data.head(0), data, frame([1], { b: [2] }), frame([2], { b: [3] })].map((part) => part.toDanfo());
    const before = JSON.stringify(dfList.map((part) => part.getColumnData));
    expect(concat({ dfList }).shape).toEqual([3, 3]);
    expect(JSON.stringify(dfList.map((part) => part.getColumnData))).toBe(before);
  });
  test("merge joins equal instants, whatever their zones", () => {
    const right = frame([0, 1], { b: [2, 3] }).withZone("Asia/Tokyo");
    expect(merge({ left: data, right, on: ["time"] }).values).toEqual([["2020-01-01T00:00:00.000Z", 1, 2]]);
  });
});

describe("sliceTime", () => {
  const time = [
    "2010-02-28 23:59:59.999",
    "2010-03-01",
    "2010-03-15 06:30:10",
    "2010-03-31 23:59:59.999",
    "2010-04-01",
  ];
  const data = TimeSeries.from({ time, values: [0, 1, 2, 3, 4], zone: "Europe/Vienna" });
  test.each([
    ["2010", "2010", [0, 1, 2, 3, 4]],
    ["2010-03", "2010-03", [1, 2, 3]],
    [null, "2010-02-28", [0]],
    ["2010-03-15T06", "2010-03-15 06:30", [2]],
    ["2010-03-15 05:30Z", "2010-03-15 04:30:10-01:00", [2]],
    [new Date("2010-03-31T22:00Z"), undefined, [4]],
    ["2010-04", "2010-02", []],
  ])("from %s to %s, each a whole period in the data's zone", (start, end, values) => {
    expect(data.sliceTime(start, end).values).toEqual(values);
  });
  test.each(["2010-02-29", "2010-13", "2010-03-01Z", "2010-03-01 24", "1 March 2010", ""])("refuses %j", (text) => {
    expect(() => data.sliceTime(text)).toThrow(tesmoError("INVALID_ARGUMENT"));
  });
});

test.each([
  [undefined, [NaN, 4]],
  ["first", [NaN, 4]],
  ["last", [3, 4]],
  ["none", [4]],
] as const)("dropDuplicateTimes keeps %s, whatever the values", (keep, values) => {
  expect(series([0, 0, 0, 1], [NaN, 2, 3, 4]).dropDuplicateTimes({ keep }).values).toEqual(values);
});
