import { readFileSync, readdirSync } from "node:fs";
import { DataFrame, TimeFrame, dfMetrics, metrics, plot } from "tesmo";
import { PAIR_METRICS } from "../src/index.js";

const time = Array.from({ length: 120 }, (_, day) => day * 86_400_000);
const x = time.map((_, day) => 2 + Math.sin(day / 7));
const y = x.map((value, day) => 0.3 + 1.2 * value + 0.4 * Math.sin(day * day));
const frame = TimeFrame.from({ time, columns: { x, y } });
const cell = (table, name: string): number => table.column(name).values[0];

describe.each(PAIR_METRICS.map((entry) => [entry.column, entry] as const))("%s", (column, entry) => {
  const value = entry.compute(x, y);
  const [publicName] = Object.entries(metrics).find(([, exported]) => exported === entry.compute) ?? [];

  test("is a function of metrics and of dfMetrics, which gives both orders only where they differ", () => {
    const reversed = entry.compute(y, x);
    expect(dfMetrics[publicName!](frame)).toEqual({ x_and_y: value, ...(entry.swapped && { y_and_x: reversed }) });
    if (entry.swapped === "different") expect(Math.abs(reversed)).not.toBeCloseTo(Math.abs(value), 6);
    else expect(reversed).toBeCloseTo(entry.swapped ? -value : value, 10);
  });

  test("has the same value and the same bootstrapped limits in .metrics() as by each of its names", () => {
    const settings = { nsamples: 50, seed: 1 };
    const table = frame.metrics({ metrics: [column], intervals: "bootstrap", ...settings });
    expect(cell(table, column)).toBeCloseTo(value, 12);
    for (const name of entry.names) {
      const { lower, upper } = metrics.withBootstrappedCi(name, x, y, settings);
      expect(lower).toBeLessThan(upper);
      expect(cell(table, `${column}_ci_lower`)).toBeCloseTo(lower, 10);
      expect(cell(table, `${column}_ci_upper`)).toBeCloseTo(upper, 10);
    }
  });

  test("has limits by formula in .metrics() exactly if hasAnalyticalCi says so", () => {
    const { columns } = frame.metrics({ metrics: [column], intervals: true });
    expect(columns.includes(`${column}_ci_lower`)).toBe(metrics.hasAnalyticalCi(entry.compute));
  });

  test("labels a chart, in the data's unit only if it has that", () => {
    const spec = JSON.stringify(plot.boxPlot([{ [column]: value }], column, { unit: "mm" }).spec);
    expect(spec).toContain(`"title":"${entry.label}`);
    expect(/\(mm\)/.test(spec)).toBe(entry.unit !== undefined);
  });
});

test("no name or column is given twice", () => {
  const names = PAIR_METRICS.flatMap((entry) => entry.names);
  const columns = PAIR_METRICS.flatMap(({ column, test, swappedColumn }) => [column, test?.column, swappedColumn]);
  for (const list of [names, columns.filter(Boolean)]) expect(list).toEqual([...new Set(list)]);
});

describe("the examples in the doc comments of metrics", () => {
  const folder = "packages/validation/src/metrics";
  const source = readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, "utf8"));
  const examples = Array.from(source.join("").matchAll(/@example\s+(?:\* )?(.*?)\s+(?:\* )?\/\/ (.*)/g), (found) => [
    found[1],
    found[2],
  ]);
  const evaluate = (code: string) =>
    new Function("DataFrame", ...Object.keys(metrics), `return ${code}`)(DataFrame, ...Object.values(metrics));
  const rounded = (value) =>
    JSON.stringify(value, (_, item) => {
      if (ArrayBuffer.isView(item)) return [...(item as Float64Array)];
      return typeof item === "number" ? Number(item.toFixed(3)) : item;
    });

  test.each(examples)("%s gives %s", (code, answer) => expect(rounded(evaluate(code))).toBe(rounded(evaluate(answer))));

  test("cover every function", () => {
    expect(Object.keys(metrics).filter((name) => !examples.some(([code]) => code.startsWith(`${name}(`)))).toEqual([]);
  });
});
