import danfo from "danfojs-node";
import fc from "fast-check";
import { DataFrame, Series, TimeFrame, TimeSeries, concat, merge } from "tesmo";

const range = (length: number) => Array.from({ length }, (_, i) => i);

describe("merge", () => {
  const key = fc.constantFrom<any>(2, 10, -1, 0.5, "2", "a", "constructor", "", NaN, null);
  const rows = fc.array(fc.tuple(key, key, fc.nat(9)), { minLength: 1 });

  test("gives danfo's rows in danfo's order", () => {
    const hows = fc.constantFrom<any>("inner", "outer", "left", "right");
    const ons = fc.constantFrom(["a"], ["b", "a"]);
    const holds = (leftRows: any[], rightRows: any[], how: any, on: string[]) => {
      const left = new DataFrame(leftRows, { columns: ["a", "b", "v"] });
      const right = new DataFrame(rightRows, { columns: ["b", "a", "v"] });
      const [ours, theirs] = [merge, (danfo as any).merge].map((join) => join({ left, right, on, how }));
      expect([ours.columns, ours.dtypes, ours.values]).toEqual([theirs.columns, theirs.dtypes, theirs.values]);
    };
    fc.assert(fc.property(rows, rows, hows, ons, holds), { seed: 1, numRuns: 300 });
  });

  test("keeps the cells of a key apart, and takes any text for a key", () => {
    const left = new DataFrame({ a: ["x_y", "x"], b: ["z", "y_z"], v: [1, 2] });
    expect(merge({ left, right: left, on: ["a", "b"] }).values.map((row) => row.slice(2))).toEqual([
      [1, 1],
      [2, 2],
    ]);
    const odd = new DataFrame({ a: ["__proto__"] });
    expect(merge({ left: odd, right: odd, on: ["a"] }).values).toEqual([["__proto__"]]);
  });

  test("names a column that one side lacks", () => {
    const [left, right] = [new DataFrame({ id: [1] }), new DataFrame({ ID: [1] })];
    expect(() => merge({ left, right, on: ["id"] })).toThrow(/right has no column "id". Did you mean "ID"/);
  });

  test("joins more keys than a call can have arguments", () => {
    const [left, right] = [new DataFrame({ id: [-1] }), new DataFrame({ id: range(150_000) })];
    expect(merge({ left, right, on: ["id"], how: "outer" }).shape).toEqual([150_001, 1]);
  });
});

test.each([
  ["first", [0, 1, 3]],
  ["last", [2, 3, 4]],
] as const)("dropDuplicates keeps the %s of each value, NaN too, and leaves its series alone", (keep, rows) => {
  const values = [5, NaN, 5, 7, NaN];
  const series = new Series([...values]);
  expect(series.dropDuplicates({ keep }).index).toEqual(rows);
  expect([series.values, series.index]).toEqual([values, range(5)]);
  expect([...TimeSeries.from({ time: range(5), values }).dropDuplicates({ keep }).time]).toEqual(rows);
  series.dropDuplicates({ keep, inplace: true });
  expect(series.values).toEqual(rows.map((row) => values[row]));
});

describe("a plain frame", () => {
  const labels = range(40).map((i) => (i % 2 ? `r${i}` : 100 - i));
  const frame = () => new DataFrame({ v: range(40) }, { index: [...labels] });

  test("gives the rows of many labels in the order asked", () => {
    const rows = labels.toReversed();
    expect(frame().loc({ rows }).values.flat()).toEqual(range(40).reverse());
    expect(frame().column("v").loc(rows).index).toEqual(rows);
    expect(frame().loc({ columns: ["v"] }).index).toEqual(labels);
    expect(() => frame().loc({ rows: [...rows, "100"] })).toThrow(/\(100\) not found/);
  });

  test("drops the rows of some labels, and refuses an unknown one", () => {
    const index = [...labels.slice(2), labels[2]];
    expect(frame().drop({ index })).toMatchObject({ index: [100, "r1"], values: [[0], [1]] });
    const changed = frame();
    changed.drop({ index, inplace: true });
    expect(changed.values).toEqual([[0], [1]]);
    expect(frame().drop({ index: labels }).shape).toEqual([0, 1]);
    expect(() => frame().drop({ index: [100, 0] })).toThrow(/"0" not found/);
  });

  test("lists its groups one after another, each with its key", () => {
    const groups = new DataFrame({ k: ["b", "a", "b"], v: [1, 2, 3] }).groupby(["k"]);
    expect(groups.col(["v"]).cumSum()).toMatchObject({
      columns: ["k", "v_cumsum"],
      values: [
        ["b", 1],
        ["b", 4],
        ["a", 2],
      ],
    });
    expect(groups.getGroup(["b"]).values).toEqual([
      ["b", 1],
      ["b", 3],
    ]);
  });
});

test("every column of a wide frame is found, however often it is asked", () => {
  const names = [...range(100).map((i) => `c${i}`), "constructor"];
  const wide = TimeFrame.from({ time: [0], columns: Object.fromEntries(names.map((name, i) => [name, [i]])) });
  expect(names.map((name) => wide.column(name).values[0])).toEqual(range(101));
  expect(() => wide.column("toString")).toThrow(/no column "toString"/);
  expect(wide.drop({ columns: names.slice(1) }).columns).toEqual(["c0"]);
});

test("series side by side have the union of their times", () => {
  const dfList = range(7).map((i) => TimeSeries.from({ time: [i, 2 * i + 1], values: [1, 2], name: `s${i}` }));
  expect([...concat({ dfList, axis: 1 }).time]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 13]);
});

test("a range of rows is cut as an array is", () => {
  const series = TimeSeries.from({ time: range(5), values: range(5) });
  const end = fc.option(fc.integer({ min: -7, max: 7 }), { nil: undefined });
  const holds = (from?: number, to?: number) =>
    void expect([...series.iloc([`${from ?? ""}:${to ?? ""}`]).time]).toEqual(range(5).slice(from, to));
  fc.assert(fc.property(end, end, holds), { seed: 1 });
});
