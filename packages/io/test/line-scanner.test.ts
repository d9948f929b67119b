import fc from "fast-check";
import { LineScanner } from "../src/ismn/line-scanner.js";

const word = fc.constantFrom("a", "ab", "abc", "abcdefgh", "abcdefgi", "é");
const blanks = fc.constantFrom(" ", "  ", "\t", "     ");
const line = fc.array(fc.tuple(word, blanks), { maxLength: 12 }).map((fields) => fields.flat());

test("a line's fields are what lies between its blanks, however much of it repeats the line before", () => {
  const edit = fc.tuple(fc.nat(24), fc.nat(2), fc.array(fc.oneof(word, blanks), { maxLength: 2 }));
  fc.assert(
    fc.property(line, fc.array(edit), fc.constantFrom("\n", "\r\n", "\r"), (first, edits, end) => {
      const variants = edits.map(([at, count, parts]) => first.toSpliced(at, count, ...parts));
      const lines = [first, ...variants, first, first].map((parts) => parts.join("").trimEnd());
      const scanner = new LineScanner("a.stm", Buffer.from(lines.join(end)));
      const found = [];
      while (scanner.advance()) found.push(Array.from({ length: scanner.count }, (_, field) => scanner.text(field)));
      expect(found).toEqual(lines.filter(Boolean).map((text) => text.trim().split(/\s+/)));
    }),
    { numRuns: 500 },
  );
});
