import { inspect } from "node:util";
import { DataFrame, Series } from "../src/index.js";

test("a plain frame, also one made from another, prints its labels and rounded numbers with their exponents", () => {
  const frame = new DataFrame({ name: ["a", "b"], p: [0.123456789, 1.23456789012345e-30], ok: [true, false] });
  const lines = ["   name            p  ok", "1  b     1.23457e-30  false", "0  a        0.123457  true"];
  expect(frame.sortValues("p").toString()).toBe([...lines, "DataFrame: 2 rows"].join("\n"));
  expect(inspect(frame)).toBe(frame.toString());
});

test("a wide frame prints every column, in blocks that fit a terminal", () => {
  const names = Array.from({ length: 30 }, (_, i) => `column_${i}`);
  const text = new DataFrame([names.map((_, i) => i)], { columns: names }).toString();
  expect(text.match(/column_\d+/g)).toEqual(names);
  expect(Math.max(...text.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(110);
});

test("a long series prints its ends, and an empty one its length", () => {
  const lines = new Series([...Array(100).keys()]).toString().split("\n");
  expect(lines.slice(5, 8)).toEqual(["4    4", "...", "95  95"]);
  expect(lines.at(-1)).toBe("Series: 100 rows");
  expect(new Series([]).toString()).toMatch(/Series: 0 rows$/);
  expect(new DataFrame([]).toString()).toBe("DataFrame: 0 rows");
});
