import { DataFrame, Series, TimeFrame, TimeSeries, defineMethods } from "../src/index.js";
import { frame, series } from "./samples.js";

test("defining a method twice throws, and the first definition stays", () => {
  expect(() => defineMethods([TimeSeries, TimeFrame], { head: () => "second" })).toThrow(/head is defined twice/);
  expect(series([0, 1], [4, 5]).head(1).values).toEqual([4]);
});

test("a method of a class's own body cannot be defined again", () => {
  expect(() => defineMethods([TimeFrame], { column: () => "second" })).toThrow(/column is defined twice/);
});

test("plain and time-aware objects cannot have separate definitions of one method", () => {
  expect(() => defineMethods([DataFrame], { dropNa: () => "second" })).toThrow(/dropNa is defined twice/);
  expect(() => defineMethods([TimeSeries], { sortValues: () => "second" })).toThrow(/sortValues is defined twice/);
});

test("series and frames each have their own definition, which may replace one of danfo's", () => {
  defineMethods([Series, TimeSeries], { setIndex: () => "of series" });
  defineMethods([DataFrame, TimeFrame], { setIndex: () => "of frames" });
  const objects = [new Series([1]), series([0], [1]), new DataFrame([[1]]), frame([0], { a: [1] })];
  expect(objects.map((data) => data.setIndex())).toEqual(["of series", "of series", "of frames", "of frames"]);
});
