import { hydro, plot } from "tesmo";
import { START, drawn } from "./drawn.js";

const spell = (beg, end, type) => ({ beg: new Date(beg), end: end && new Date(end), type });
const SPELLS = [
  spell("2020-12-01", "2021-03-01", 1),
  spell("2021-03-01", "2021-12-01", -1),
  spell("2021-12-01", null, 1),
];
const options = { width: 366, color1: "blue", color2: "red" };
const barsOf = ({ marks }) => marks("rect").map(({ x, width, fill }) => [x, x + width, fill]);

test("pieces are bars in their year's row, a pixel a day, coloured by type", async () => {
  const figure = await drawn(plot.spells(hydro.thresholdRangesAnnual(SPELLS), options));
  expect(barsOf(figure)).toEqual([
    [335, 366, "blue"],
    [0, 60, "blue"],
    [60, 335, "red"],
  ]);
  const [first, second, third] = figure.marks("rect").map(({ y }) => y);
  expect([first < second, second]).toEqual([true, third]);
  expect(figure.ticks[1]).toEqual(["2020", "2021"]);
});

test("rows begin on the date at which the pieces were cut, in their zone", async () => {
  const zone = "Asia/Tokyo";
  const pieces = hydro.thresholdRangesAnnual(SPELLS, { begMonth: 11, zone });
  const figure = await drawn(plot.spells(pieces, { ...options, zone }));
  expect(barsOf(figure)).toEqual([
    [30.4, 121.4, "blue"],
    [121.4, 366, "red"],
    [0, 30.4, "red"],
  ]);
  expect(figure.ticks[0].slice(0, 3)).toEqual(["Nov", "Dec", "Jan"]);
  expect(figure.ticks[1]).toEqual(["2020/21", "2021/22"]);
});

test("uncut spells are cut at New Year", () => {
  expect(plot.spells(SPELLS).spec).toEqual(plot.spells(hydro.thresholdRangesAnnual(SPELLS)).spec);
});

test("very many spells become each type's share of a day", async () => {
  const at = (i) => START + 60_000 * (2 * i + (i % 2));
  const pieces = Array.from({ length: 14_400 }, (_, i) => spell(at(i), at(i + 1), i % 2 ? -1 : 1));
  const bars = (await drawn(plot.spells(pieces, { ...options, height: 500 }))).marks("rect");
  expect(bars.map(({ fill, height }) => `${fill} ${height}`)).toEqual([
    ...Array(20).fill("blue 270"),
    ...Array(20).fill("red 90"),
  ]);
});

test("a bad piece is named, and too many years are refused", () => {
  expect(() => plot.spells([SPELLS[0], spell("2021", "2020", 1)])).toThrow(/spells\[1\] ends before/);
  expect(() => plot.spells([spell("2020", "2021", 0)])).toThrow(/spells\[0\].type/);
  expect(() => plot.spells([spell("2020", "4020", 1)])).toThrow(/1000 years/);
});
