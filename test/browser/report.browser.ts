import { readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { scratchFolder, tesmo } from "../../packages/study/test/scratch.js";
import { launchChromium, openFile } from "./chromium.js";

// A station is named by its file's name, which cannot hold a slash; the network, from the header, has that part.
const HOSTILE = "<img src=x onerror=alert(1)>";
const NETWORK = "</script>";
const POINTS = 12;

const folder = scratchFolder();
const read = (path: string) => readFileSync(join(folder, path), "utf8");
const run = (...words: string[]) => expect(tesmo(folder, ...words)).toMatchObject({ status: 0 });

function editStation(site: string, edit: (text: string) => string, name = site): void {
  const station = join("example/stations/SYNTHETIC", site);
  const path = join(
    station,
    readdirSync(join(folder, station)).find((file) => file.endsWith(".stm"))!,
  );
  writeFileSync(join(folder, path), edit(read(path)));
  renameSync(join(folder, path), join(folder, path.replace(`${site}_sm`, `${name}_sm`)));
}

/** Only the last column, `reason`, may hold a comma. */
function csvRows(path: string): Record<string, string>[] {
  const [names, ...rows] = read(path)
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
}

/** The first line that a reader sees in each cell, by heading. */
async function shownRows(page: Page, id: string): Promise<Record<string, string>[]> {
  const [heads, ...rows] = await page
    .locator(`#${id} tr`)
    .evaluateAll((all: any[]) => all.map((row) => [...row.cells].map((cell) => cell.innerText.trim().split("\n")[0])));
  return rows.map((row) => Object.fromEntries(heads.map((head, i) => [head, row[i]])));
}

const datasetsIn = (label: string) => label.match(/model|satellite|stations/g)!.join();

/** Expects the figure as it rounds to the digits shown, of which a metric has at least three decimals. */
function expectShown(shown: string, figure: string | number): void {
  if (figure === "") return expect(shown).toBe("–");
  const [, decimals = "", exponent = "0"] = shown.match(/^-?\d+(?:\.(\d+))?(?:e([-+]?\d+))?$/)!;
  const halfDigit = 0.5001 * 10 ** (Number(exponent) - decimals.length);
  expect(Math.abs(Number(shown) - Number(figure))).toBeLessThanOrEqual(
    Math.abs(Number(figure)) < 1 ? Math.min(halfDigit, 0.0005001) : halfDigit,
  );
}

let browser: Browser;
beforeAll(async () => {
  run("example", "example", "--points", String(POINTS));
  editStation("Site00001", (text) => text.replace("SYNTHETIC Site00001", `${NETWORK} Site00001`), HOSTILE);
  editStation("Site00004", (text) => text.split("\n").slice(0, 6).join("\n"));
  writeFileSync(join(folder, "example/other.yaml"), read("example/study.yaml").replace("2019-12-31", "2018-12-31"));
  run("validate", "example/study.yaml", "--out", "first");
  run("validate", "example/other.yaml", "--out", "other", "--no-report");
  run("report", "first", "other");
  browser = await launchChromium();
});
afterAll(() => browser?.close());

let page: Page;
let incidents: string[];
const open = async (name: string) => ({ page, incidents } = await openFile(browser, join(folder, "first", name)));
afterEach(async () => {
  await page.close();
  expect(incidents).toEqual([]);
});

test.each(["report.html", "comparison.html"])("%s draws its charts, and fits a screen of 380 px", async (name) => {
  await open(name);
  await page.setViewportSize({ width: 380, height: 700 });
  await page.locator("details").evaluateAll((all: any[]) => all.forEach((details) => (details.open = true)));
  const heights = await page.locator("figure > svg").evaluateAll((all) => all.map((svg) => svg.clientHeight));
  expect(heights.length).toBeGreaterThan(10);
  expect(Math.min(...heights)).toBeGreaterThan(40);
  expect(await page.locator("html").evaluate((root) => root.scrollWidth)).toBeLessThanOrEqual(380);
});

test.each([
  ["report.html", "points-table", "R", 3],
  ["report.html", "points-table", "BIAS", 3],
  ["report.html", "summary-table", "Median", 0],
  ["comparison.html", "changes", "Difference", 0],
])("in %s, %s sorts both ways by %s, with empty cells last", async (name, id, heading, empty) => {
  await open(name);
  const column = async () => (await shownRows(page, id)).map((row) => row[heading]);
  // Rounding noise is shown as 0 in one metric and as 4e-34 in another.
  const numberOf = (text: string) => (Math.abs(Number(text)) < 1e-9 ? 0 : Number(text));
  const figures = (await column()).filter((text) => text !== "–").map(numberOf);
  for (const direction of [1, -1]) {
    await page
      .locator(`#${id}`)
      .getByRole("button", { name: new RegExp(`^${heading}\\W*$`) })
      .click();
    const sorted = await column();
    expect(sorted.slice(0, figures.length).map(numberOf)).toEqual(figures.toSorted((a, b) => direction * (a - b)));
    expect(sorted.slice(figures.length)).toEqual(Array(empty).fill("–"));
  }
});

describe("the report", () => {
  beforeEach(() => open("report.html"));

  test("shows markup in a station's name as text", async () => {
    expect(await shownRows(page, "points-table")).toContainEqual(
      expect.objectContaining({ network: NETWORK, station: HOSTILE }),
    );
    expect(await page.locator("summary", { hasText: HOSTILE }).count()).toBe(1);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("sorts text both ways", async () => {
    for (const direction of [1, -1]) {
      await page.locator("#points-table").getByRole("button", { name: "station" }).click();
      const sites = (await shownRows(page, "points-table")).flatMap(({ station }) => station.match(/Site\d+/) ?? []);
      expect(new Set(sites).size).toBe(POINTS - 1);
      expect(sites).toEqual(sites.toSorted((a, b) => direction * a.localeCompare(b)));
    }
  });

  test("opens a point's chart from its link", async () => {
    const id = await page.locator("details:not([open])").last().getAttribute("id");
    const chart = page.locator(`#${id} figure > svg`);
    expect(await chart.isVisible()).toBe(false);
    await page.locator(`a[href="#${id}"]`).first().click();
    expect(await chart.isVisible()).toBe(true);
    expect((await chart.boundingBox())!.y).toBeLessThan(800);
  });

  test("shows the figures of summary.csv", async () => {
    const expected = csvRows("first/summary.csv").filter(({ metric, count }) => !/_ci_/.test(metric) && count !== "0");
    const shown = await shownRows(page, "summary-table");
    expect(shown.map((row) => [row.Table, datasetsIn(row.Datasets), row.Metric, row.Points])).toEqual(
      expected.map((row) => [row.table, datasetsIn(row.datasets), row.metric, row.count]),
    );
    for (const [head, name] of Object.entries({ Mean: "mean", Median: "median", "25%": "q25", "75%": "q75" }))
      shown.forEach((row, i) => expectShown(row[head], expected[i][name]));

    const headline = await shownRows(page, "headline");
    const medians = expected.filter(({ metric }) => metric === "R");
    expect(headline.map((row) => datasetsIn(row.Datasets))).toEqual(medians.map((row) => datasetsIn(row.datasets)));
    const headOfR = Object.keys(headline[0]).find((head) => /\bR\b/.test(head))!;
    headline.forEach((row, i) => expectShown(row[headOfR], medians[i].median));
  });

  test("shows the figures of pairwise.csv", async () => {
    const [shown, expected] = [await shownRows(page, "points-table"), csvRows("first/pairwise.csv")];
    expect(shown).toHaveLength(3 * POINTS);
    shown.forEach((row, i) => {
      expect(datasetsIn(row.datasets)).toBe(datasetsIn(expected[i].datasets));
      for (const name of ["gpi", "lon", "lat", "n_obs", "R", "rho", "BIAS", "RMSD", "urmsd"])
        expectShown(row[name], expected[i][name]);
    });
  });
});

test("the comparison shows each run's median, and the median of the differences", async () => {
  await open("comparison.html");
  // Eleven points have a result, so a median is the sixth value.
  const median = (values: number[]) => values.toSorted((a, b) => a - b)[5];
  const shown = (await shownRows(page, "changes")).filter(({ Metric }) => /^(R|RMSD)$/.test(Metric));
  expect(shown).toHaveLength(6);
  for (const row of shown) {
    const [first, other] = ["first", "other"].map((name) =>
      csvRows(`${name}/pairwise.csv`)
        .filter(({ datasets, status }) => status === "0" && datasetsIn(datasets) === datasetsIn(row.Datasets))
        .map((point) => Number(point[row.Metric])),
    );
    expect(row.Points).toBe("11");
    expectShown(row.first, median(first));
    expectShown(row.other, median(other));
    expectShown(row.Difference, median(first.map((value, i) => value - other[i])));
  }
});
