import { plot } from "tesmo";
import { colourRange } from "../src/maps/colour-scale.js";
import { drawn, filled } from "./drawn.js";

const records = (count, fields) =>
  Array.from({ length: count }, (_, i) => ({ datasets: "A.sm+B.sm", lon: 16, lat: 48, status: 0, ...fields(i) }));

describe("boxPlot", () => {
  test("a box spans the quartiles about the median, without rows that failed", async () => {
    const results = [...records(101, (i) => ({ R: (i / 100) ** 2 })), ...records(9, () => ({ R: -1, status: 1 }))];
    const { marks, texts } = await drawn(plot.boxPlot(results, "R"));
    const [box, median] = marks("rect");
    expect((median.x + median.width / 2 - box.x) / box.width).toBeCloseTo((0.25 - 0.0625) / 0.5, 2);
    expect(texts).toEqual(expect.arrayContaining(["n = 101", "A vs B", "Pearson R"]));
  });

  test("each class of metadata has a box, which shows its few points", async () => {
    const results = records(6, (i) => ({ R: i / 10, cover: i < 2 ? "grass" : "forest" }));
    const { marks, texts, ticks } = await drawn(plot.boxPlot(results, "R", { by: "cover" }));
    expect(ticks).toContainEqual(["forest", "grass"]);
    expect(texts.filter((text) => text.startsWith("n = "))).toEqual(["n = 4", "n = 2"]);
    expect(marks("symbol")).toHaveLength(6);
  });

  test.each([
    ["whole measurements are cut at their quartiles", "rainfall", 25, 25, 4],
    ["whole numbers that repeat are codes", "soil", 40, 10, 10],
    ["land cover is a code, however many there are", "landCover2010", 35, 35, 30],
  ])("%s", (_, by, points, distinct, boxes) => {
    const results = records(points, (i) => ({ R: 0.5, [by]: 10 * (i % distinct) }));
    expect((plot.boxPlot(results, "R", { by }).spec.data as any).values).toHaveLength(boxes);
  });
});

describe("map", () => {
  test("points on both sides of the date line are neighbours", async () => {
    const results = records(2, (i) => ({ R: 0.5, lon: i ? -178 : 178, lat: -17 }));
    const { marks, ticks } = await drawn(plot.map(results, "R"));
    expect(marks("symbol")[0].x).toBeLessThan(marks("symbol")[1].x);
    expect(
      ticks[0].map((label) => Math.abs(Number(label.replace("−", "-")))).filter((lon) => !(lon > 170 && lon <= 180)),
    ).toEqual([]);
  });

  test("one point lies in the middle, over land", async () => {
    const { marks } = await drawn(
      plot.map(
        records(1, () => ({ R: 0.5 })),
        "R",
        { width: 300, height: 200 },
      ),
    );
    expect(marks("symbol")).toMatchObject([{ x: 150, y: 100 }]);
    expect(marks("shape")[0].runs.flat().length).toBeGreaterThan(2);
  });

  test("too many points become cells, and the map says so", async () => {
    const results = records(900, (i) => ({ R: i / 900, lon: (i % 30) / 3, lat: Math.floor(i / 30) / 3 }));
    const { marks, texts } = await drawn(plot.map(results, "R", { maxMarks: 100 }));
    expect([marks("symbol").length, marks("rect").length]).toEqual([0, 100]);
    expect(texts).toContain("Medians of 900 points in 1° cells");
  });

  test("values beyond the range take the colour of its end", async () => {
    const results = records(3, (i) => ({ R: [0.2, 0.5, 0.9][i], lon: i }));
    const [low, end, beyond] = (await drawn(plot.map(results, "R", { range: [0, 0.5] }))).marks("symbol");
    expect([low.fill === end.fill, beyond.fill === end.fill]).toEqual([false, true]);
    expect(() => plot.map(results, "R", { range: [1, 0] })).toThrow(/range must be/);
  });

  test("colours end on round values for a score, centre on 0 for a bias, and ignore an outlier among many", () => {
    expect(colourRange("score", Float64Array.of(0.3, 0.6))).toEqual([0.2, 0.6]);
    expect(colourRange("signed", Float64Array.of(-1, NaN, 3))).toEqual([-3, 3]);
    expect(colourRange("error", filled(101, (i) => i).with(100, 1e6))).toEqual([2, 98]);
  });
});

test("statusCounts has a bar for each status, as long as its count", async () => {
  const { marks, ticks } = await drawn(plot.statusCounts(records(8, (i) => ({ status: i < 2 ? 7 : 0 }))));
  const [fine, empty] = marks("rect");
  expect(fine.width / empty.width).toBeCloseTo(3);
  expect(ticks).toContainEqual(["0: has a result", "7: no data"]);
});

test.each(["boxPlot", "map"])("%s says when there is no value", async (name) => {
  for (const results of [[], records(2, () => ({ R: NaN }))])
    expect((await drawn(plot[name](results, "R"))).texts).toEqual(["No point has a value of R."]);
});
