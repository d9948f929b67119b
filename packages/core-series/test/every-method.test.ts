import { DataFrame, Series, TesmoError, TimeFrame, TimeSeries } from "tesmo";
import { frame, series } from "./samples.js";

const NUMBERS = [16777217.5, NaN, -1.5, -1.5];
const TEXT = ["a", "", "1", "a"];
const AT = [0, 0, 1, 2];
const awkward = (values: number[]) =>
  Object.fromEntries(["a", "time", "mean", "index", "values", "columns"].map((name) => [name, values]));

const SERIES = { numbers: () => series(AT, NUMBERS), text: () => series(AT, TEXT), "no rows": () => series([], []) };
const FRAMES = {
  "awkward names": () => frame(AT, awkward(NUMBERS)),
  text: () => frame(AT, { a: NUMBERS, flag: TEXT }),
  "no rows": () => frame([], awkward([])),
};

const same = (value: unknown) => value;
const withOperand = (names: string) => Object.fromEntries(names.split(" ").map((name) => [name, [2]]));
/** Each method's arguments; an object at the end is its options. Those that are not listed take none. */
const SHARED = {
  ...withOperand("add sub mul div pow mod divNoNan diff pctChange lt le gt ge eq ne round"),
  fillNa: [0],
  replace: [-1.5, 7],
};
const OF_SERIES = {
  ...SHARED,
  ...withOperand("maximum minimum"),
  map: [same],
  apply: [same],
  asType: ["string"],
  iloc: [[":2"]],
  loc: [[":2"]],
  iat: [0],
  and: [true],
  or: [true],
  setIndex: [["a", "b", "c", "d"]],
  rename: ["x"],
};
const OF_FRAMES = {
  ...SHARED,
  applyMap: [same],
  apply: [same],
  asType: ["a", "string"],
  iloc: [{ rows: [":2"] }],
  loc: [{ columns: ["a"] }],
  column: ["a"],
  sortValues: ["a"],
  groupby: [["a"]],
  selectDtypes: [["float32"]],
  drop: [{ columns: "a" }],
  rename: [{ a: "b" }, {}],
  setIndex: [{ index: ["a", "b", "c", "d"] }],
};
/** These reorder, summarise or give a mask. */
const PLAIN =
  /^(sort.*|argSort|groupby|describe|transpose|setIndex|unique|nUnique|valueCounts|isNa|and|or|[lg][te]|eq|ne)$/;
/** Helpers of danfo, cell readers, and methods with tests of their own. */
const SKIPPED = /^(\$.*|constructor|boolOps|cumOps|i?at|print|sample|toString|toJSON)$/;

const methodsOf = ({ prototype }: any) =>
  Object.entries(Object.getOwnPropertyDescriptors(prototype)).flatMap(([name, { value }]) =>
    typeof value === "function" && !SKIPPED.test(name) ? name : [],
  );
const isTimed = (value: unknown) => value instanceof TimeSeries || value instanceof TimeFrame;
const stateOf = (data: any) => ({
  time: [...data.time],
  zone: data.zone,
  names: data.columns,
  cells: JSON.stringify(data.values),
});

function expectViewsToAgree(data: any) {
  const rows = data.toDanfo().values.map((row: unknown[]) => row.slice(1));
  expect(data.ndim === 1 ? data.values.map((cell: unknown) => [cell]) : data.values).toEqual(rows);
  expect(data.index).toEqual([...data.time.keys()]);
  expect(data.shape).toEqual([data.time.length, data.columns.length]);
}

/** The result, or the TesmoError with which the call was refused. */
function attempt(data: any, method: string, args: unknown[]) {
  try {
    return data[method](...args);
  } catch (error) {
    expect(error).toBeInstanceOf(TesmoError);
    return error;
  }
}

describe.each([
  ["TimeSeries", Series, SERIES, OF_SERIES],
  ["TimeFrame", DataFrame, FRAMES, OF_FRAMES],
] as [string, any, Record<string, () => any>, Record<string, any[]>][])("%s", (_, Base, samples, argumentsOf) => {
  const argumentsFor = (method: string, data: any) =>
    ({ query: [Array.from(data.time, (_, row) => row !== 1)], addColumn: ["new", data.time] })[method] ??
    argumentsOf[method] ??
    [];

  test.each(methodsOf(Base))(
    "%s keeps the times unless it reorders or summarises, and leaves its receiver alone",
    (method) => {
      Object.values(samples).forEach((make, i) => {
        const data = make();
        const result = attempt(data, method, argumentsFor(method, data));
        if (i === 0 && !/^(append|plot|getDummies)$/.test(method)) expect(result).not.toBeInstanceOf(Error);
        expect(stateOf(data)).toEqual(stateOf(make()));
        const givesDummies = method === "getDummies" && Base === Series;
        if (isTimed(result)) expectViewsToAgree(result);
        else if (result instanceof Series || result instanceof DataFrame)
          expect(givesDummies || PLAIN.test(method)).toBe(true);
      });
    },
  );

  test.each(methodsOf(Base))("%s in place gives what it otherwise returns, or changes nothing", (method) => {
    for (const make of Object.values(samples)) {
      const data = make();
      expectViewsToAgree(data);
      const args = argumentsFor(method, data);
      const hasOptions = args.at(-1)?.constructor === Object;
      const inPlace = hasOptions ? args.with(-1, { ...args.at(-1), inplace: true }) : [...args, { inplace: true }];
      const changed = attempt(data, method, inPlace) === data;
      expect(stateOf(data)).toEqual(stateOf(changed ? make()[method](...args) : make()));
      expectViewsToAgree(data);
    }
  });

  test.each(Object.keys(samples))("danfo's getters answer as on a plain object: %s", (name) => {
    const data = samples[name]();
    const plain = data.toDanfo().drop({ columns: [data.toDanfo().columns[0]] });
    const twin = data.ndim === 1 ? data.toDanfo().column("value") : plain;
    for (const getter of ["values", "index", "columns", "shape", "size", "ndim", "axis"])
      expect(data[getter]).toEqual(twin[getter]);
  });
});

describe.each(Object.keys(FRAMES) as (keyof typeof FRAMES)[])("a plain frame that we return, with %s", (name) => {
  test("can be copied, cut, sorted, shown and read by column", () => {
    const plain = FRAMES[name]().toDanfo();
    for (const result of [plain.copy(), plain.head(), plain.tail(), plain.sortValues("a")]) {
      expect([result.columns, result.shape]).toEqual([plain.columns, plain.shape]);
    }
    plain.columns.forEach((column, i) =>
      expect(plain.column(column).values).toEqual(plain.values.map((row) => row[i])),
    );
    expect(typeof plain.mean).toBe("function");
    expect(JSON.parse(JSON.stringify(plain))).toHaveLength(plain.shape[0]);
    expect(TimeFrame.from(plain).toJSON()).toEqual(plain.toJSON());
  });
});
