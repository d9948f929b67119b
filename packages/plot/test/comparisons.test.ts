import { DataFrame, plot } from "tesmo";
import { drawn, filled, frameOf } from "./drawn.js";

describe("scatter", () => {
  const frame = frameOf({ a: [1, 2, 3, NaN, 7], b: [1, 3, 5, 4, Infinity] });

  test("equal values lie on the 1:1 line, which runs from corner to corner", async () => {
    const { marks, ticks } = await drawn(plot.scatter(frame, { width: 200 }));
    expect(marks("line")[0].runs).toEqual([
      [
        [0, 200],
        [200, 0],
      ],
    ]);
    expect(marks("symbol")).toHaveLength(3);
    expect(marks("symbol")[0].x + marks("symbol")[0].y).toBeCloseTo(200);
    expect(ticks[0]).toEqual(ticks[1]);
  });

  test("the metrics are of the complete rows, and BIAS is x minus y", async () => {
    const { texts } = await drawn(plot.scatter(frame, { unit: "K" }));
    const lines = ["n = 3", "R = 1.000", "BIAS (x − y) = -1.000 K", "RMSD = 1.291 K", "Unbiased RMSD = 0.816 K"];
    expect(texts).toEqual(expect.arrayContaining([...lines, "a (K)", "b (K)"]));
    expect((await drawn(plot.scatter(frame, { y: "a" }))).texts).toContain("BIAS (x − y) = 1.000");
  });

  test("columns of different units have no differences", async () => {
    expect((await drawn(plot.scatter(frame, { unit: { a: "K", b: "%" } }))).svg).not.toContain("RMSD =");
  });

  test("a million rows become cells, among them that of a lone outlier", async () => {
    const a = filled(1e6, (row) => row % 100);
    const { marks } = await drawn(plot.scatter(frameOf({ a, b: a.with(0, 99) }, 1000), { width: 200 }));
    expect(marks("rect").length).toBeLessThan(100);
    expect(marks("rect").filter(({ x, y }) => x < 10 && y < 10)).toHaveLength(1);
  });

  test("an unknown column, or a single one, is named", () => {
    expect(() => plot.scatter(frame, { x: "c" })).toThrow(/no column "c"/);
    expect(() => plot.scatter(frame, { unit: { c: "K" } })).toThrow(/unit: no column "c"/);
    expect(() => plot.scatter(frameOf({ a: [1] }))).toThrow(/two numeric columns/);
  });
});

describe("cdfs", () => {
  const size = { width: 220, height: 100 };

  test("a CDF rises at each value by its share of the finite ones", async () => {
    const [{ runs }] = (await drawn(plot.cdfs(new DataFrame({ a: [3, 1, NaN, 2, 2] }), size))).marks("line");
    expect([...new Set(runs[0].map(String))]).toEqual([
      "10,100",
      "10,75",
      "110,75",
      "110,50",
      "110,25",
      "210,25",
      "210,0",
    ]);
  });

  test("a million rows are thinned and still reach their outlier", async () => {
    const a = filled(1e6, (row) => row % 100).with(5, 1000);
    const [points] = (await drawn(plot.cdfs(frameOf({ a }, 1000), size))).marks("line")[0].runs;
    expect(points.length).toBeLessThan(300);
    expect(points.slice(-2)).toEqual([
      [29.8, 0],
      [210, 0],
    ]);
  });

  test("after matching, the lines coincide in the unit of the reference", async () => {
    const frame = frameOf({ a: [1, 2, 3], b: [10, 20, 30] });
    const matched = frame.scale({ method: "min_max" });
    const { marks, texts } = await drawn(plot.cdfs(frame, { matched, unit: { a: "mm", b: "%" } }));
    const [, , matchedA, matchedB] = marks("line").map(({ d }) => d);
    expect(matchedA).toBe(matchedB);
    expect(texts.filter((text) => text.startsWith("Value"))).toEqual(["Value (mm)", "Value (%)", "Value (mm)"]);
    expect(texts).toEqual(expect.arrayContaining(["Before matching", "After matching"]));
  });

  test("columns share an axis only if they share a unit", async () => {
    const frame = frameOf({ a: [1, 2, 3], b: [10, 20, 30], c: [2, 3, 4] });
    const { texts } = await drawn(plot.cdfs(frame, { unit: { a: "mm", b: "%", c: "mm" } }));
    expect(texts.filter((text) => text.startsWith("Value"))).toEqual(["Value (mm)", "Value (%)"]);
  });
});

describe("taylorDiagram", () => {
  const [a, noise] = [
    [2, -2, 2, -2],
    [2, 2, -2, -2],
  ];
  const mixed = (r) => a.map((value, i) => r * value + Math.sqrt(1 - r * r) * noise[i]);

  test("the radius is the standard deviation, and the angle's cosine the correlation", async () => {
    const frame = frameOf({ b: mixed(0.6).map((value) => value / 2 + 7), a });
    const { marks, texts } = await drawn(plot.taylorDiagram(frame, { reference: "a", height: 300 }));
    const [reference, other] = marks("symbol");
    expect(reference.y).toBe(300);
    expect(other.x / reference.x).toBeCloseTo(0.3);
    expect((300 - other.y) / reference.x).toBeCloseTo(0.4);
    expect(texts).toContain("a (reference)");
    expect(texts).not.toContain("−0.9");
  });

  test("a negative correlation lies in the left of a half disc", async () => {
    const { marks, texts } = await drawn(plot.taylorDiagram(frameOf({ a, b: mixed(-0.6) }), { width: 400 }));
    const [reference, other] = marks("symbol");
    expect((other.x - 200) / (reference.x - 200)).toBeCloseTo(-0.6);
    expect(texts).toContain("−0.9");
  });

  test("normalised, the reference is at 1 and the dashed arcs are circles about it", async () => {
    const { marks, ticks } = await drawn(
      plot.taylorDiagram(frameOf({ a, b: mixed(0.6) }), { normalise: true, height: 300 }),
    );
    const [{ x, y }] = marks("symbol");
    expect([x, ticks[0].at(-1)]).toEqual([250, "1.2"]);
    const [arc] = marks("line").find((line) => line["stroke-dasharray"]).runs;
    for (const point of arc) expect(Math.hypot(point[0] - x, point[1] - y)).toBeCloseTo(50, 0);
  });

  test("ticks keep all their digits", async () => {
    const frame = frameOf({ a, b: mixed(0.6).map((value) => 1.5 * value) });
    expect((await drawn(plot.taylorDiagram(frame, { normalise: true }))).ticks[0]).toContain("1.25");
  });

  test("a constant reference is said to be one", async () => {
    expect((await drawn(plot.taylorDiagram(frameOf({ a: [1, 1], b: [1, 2] })))).texts).toEqual([
      "The reference is constant.",
    ]);
  });
});

describe("rollingMetrics", () => {
  const a = filled(20, (row) => row % 3);
  const frame = frameOf({ a, b: a.map((value, row) => (row < 10 ? value : -value)) });

  test("R and RMSD follow the window, from the first row that has minPeriods", async () => {
    const options = { window: "3d", center: false, minPeriods: 3, width: 190, height: 100, unit: "K" };
    const { marks, texts } = await drawn(plot.rollingMetrics(frame, options));
    const [r, rmsd] = marks("line").map(({ runs }) => runs[0]);
    expect([r[0], r.at(-1), rmsd[0]]).toEqual([
      [20, 0],
      [190, 100],
      [20, 100],
    ]);
    expect(rmsd.at(-1)[1]).toBeLessThan(20);
    expect(texts).toEqual(expect.arrayContaining(["Pearson R", "RMSD (K)"]));
  });

  test("a third column is refused, not ignored", () => {
    expect(() => plot.rollingMetrics(frameOf({ a, b: a, c: a }))).toThrow(/two numeric columns, not 3/);
  });
});
