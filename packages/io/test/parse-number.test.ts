import fc from "fast-check";
import { parseNumber } from "../src/table/parse-number.js";

const parse = (text: string, mark = ".") =>
  parseNumber(Buffer.from(`9${text}9`), 1, 1 + Buffer.byteLength(text), mark.charCodeAt(0));

test("a printed float reads back exactly", () => {
  const floats = fc.oneof(
    fc.double({ noNaN: true }),
    fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([a, b]) => a / b),
  );
  fc.assert(
    fc.property(floats, (value) => parse(String(value)) === value),
    { numRuns: 5000 },
  );
});

test("any decimal is rounded as Number rounds it", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,12}\.\d{0,12}(e-?\d)?$/), (text) => parse(text) === Number(text)),
    { numRuns: 5000 },
  );
  for (const tie of ["9007199254740993", "9007199254740995", "4503599627370496.5"]) expect(parse(tie)).toBe(+tie);
});

test.each(["", "-", ".", "1.2.3", "1e", "1e+", "e5", "0x10", "1 000", "12a", "info", "1,5"])(
  "%j is no number",
  (text) => {
    expect(parse(text)).toBeNaN();
  },
);

test("the decimal mark is the one asked for", () => {
  expect([parse("-1,5E2", ","), parse("1.5", ","), parse("\u22121,5", ",")]).toEqual([-150, NaN, -1.5]);
});
