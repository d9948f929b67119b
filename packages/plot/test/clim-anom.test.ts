import { DataFrame, Series, calcClimatology, plot } from "tesmo";
import { DAY, drawn, filled, frameOf } from "./drawn.js";

const index = Array.from({ length: 366 }, (_, day) => day + 1);
const zero = new Series(
  index.map(() => 0),
  { index },
);
const size = { width: 300, height: 100 };

test("anomalies are shaded by sign, up to where the values cross the climatology", async () => {
  const { marks, texts } = await drawn(plot.plotClimAnom(frameOf({ a: [1, 1, -1, -1] }), { clim: zero, ...size }));
  const [above, below] = marks("area");
  expect([above.fill, below.fill]).toEqual(["#799ADA", "#FD8086"]);
  expect(above.runs[0].slice(0, 4)).toEqual([
    [0, 0],
    [100, 0],
    [150, 50],
    [200, 50],
  ]);
  expect(below.runs[0].slice(1, 5)).toEqual([
    [100, 50],
    [150, 50],
    [200, 100],
    [300, 100],
  ]);
  expect(marks("symbol").filter(({ fill, stroke }) => fill === "#4d4d4d" && stroke === fill)).toHaveLength(4);
  expect(texts).toEqual(expect.arrayContaining(["Positive anomaly", "Negative anomaly", "Values", "Climatology"]));
});

test("a gap is neither shaded nor crossed by the climatology", async () => {
  const { marks } = await drawn(plot.plotClimAnom(frameOf({ a: [1, 2, NaN, 3, 4] })));
  expect([...marks("area"), ...marks("line")].map(({ runs }) => runs.length)).toEqual([2, 2, 2]);
});

test("the default climatology is that of calcClimatology", () => {
  const frame = frameOf({ a: filled(800, (day) => Math.sin(day / 58) + Math.sin(day)) }, DAY);
  const clim = calcClimatology(frame.column("a"), { std: true });
  expect(plot.plotClimAnom(frame, { clim }).spec).toEqual(plot.plotClimAnom(frame).spec);
});

test("each column has a panel, and its own column of clim", async () => {
  const frame = frameOf({ a: [0, 10], b: [0, 10] });
  const clim = new DataFrame({ b: index.map(() => 8), a: index.map(() => 2) }, { index });
  const { marks } = await drawn(plot.plotClimAnom(frame, { clim, ...size }));
  expect(marks("line").map(({ y }) => y)).toEqual([80, 20]);
  expect(() => plot.plotClimAnom(frameOf({ c: [1] }), { clim })).toThrow(/clim: no column "c"/);
});

test("styles are matplotlib's, and without titles the axis has the name", async () => {
  const options = { climColor: "r", climLinewidth: 1.5, climLinestyle: "--", addTitles: false, unit: "mm" };
  const { marks, texts } = await drawn(plot.plotClimAnom(frameOf({ a: [1, 2] }), options));
  expect(marks("line")).toMatchObject([{ stroke: "red", "stroke-width": "2", "stroke-dasharray": "6,3" }]);
  expect(texts).toContain("a (mm)");
  expect(texts).not.toContain("a");
});

test.each(["gren", "1.5", "url(#a)", ""])("%j is no colour", (mfc) => {
  expect(() => plot.plotClimAnom(frameOf({ a: [1] }), { mfc })).toThrow(/mfc must be a colour/);
});

test.each(["RebeccaPurple", "darkslategrey", "transparent", "none"])("%s is a colour", (mfc) => {
  expect(JSON.stringify(plot.plotClimAnom(frameOf({ a: [1] }), { mfc }).spec)).toContain(`"fill":"${mfc}"`);
});
