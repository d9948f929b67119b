import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { jest } from "@jest/globals";
import { openResults, runStudy } from "tesmo";
import { writeComparison } from "../src/report/comparison.js";
import { writeSeriesFolder } from "../src/results/series-folder.js";
import { keptSeries } from "../src/run/kept-series.js";
import { setUp } from "../src/run/setup.js";
import { tesmo } from "./scratch.js";
import { csv, days, each, file, folder, noisy, place, stations } from "./synthetic.js";

const HOSTILE = "</script><img src=x onerror=alert(1)>";
const ESCAPED = /(&lt;|&#60;)\/script(&gt;|&#62;)(&lt;|&#60;)img src=x onerror=alert\(1\)/;
const period = ["2016-01", "2016-02"];

const at = (...path: string[]) => join(folder, ...path);
const read = (...path: string[]) => readFileSync(at(...path), "utf8");
const run = (out: string, study, options = {}) => runStudy(study, { out: at(out), workers: 1, ...options });
const reportOf = async (out: string, study) => (await run(out, study), read(out, "report.html"));
const sectionsOf = (page: string) => Array.from(page.matchAll(/<section id="(.*?)"/g), ([, id]) => id);
const textOf = (markup: string) => markup.replace(/<(style|script)>.*?<\/\1>|<[^>]*>/gs, " ").replace(/\s+/g, " ");
const section = (page: string, id: string) => page.match(new RegExp(`<section id="${id}".*?</section>`, "s"))![0];
const expectSensible = (page: string) => expect(textOf(page)).not.toMatch(/NaN|undefined|Infinity|\[object/);

// Drawing is most of the time, so the studies leave out the rank correlations and their charts.
const pairwise = { pairwise: { calcSpearman: false, calcKendall: false } };
const short = { period, calculators: [pairwise] };
const B = place({ sm: noisy(9) }, days(60));
const pair = { datasets: { A: place({ sm: noisy(1) }, days(60)), B }, ...short };

describe("a study with triples, seasons, stability and metadata", () => {
  let page: string;
  beforeAll(async () => {
    const time = days().filter((_, day) => day % 20 === 0);
    const A = {
      path: csv({ [HOSTILE]: noisy(1), plain: noisy(2), empty: each(() => "") }, time),
      stations: file(`name,lon,lat,cover\n${HOSTILE},0,0,${HOSTILE}\nplain,0.1,0,grass\nempty,0.2,0,grass`),
    };
    const datasets = { A, B: place({ sm: noisy(3) }, time), C: place({ sm: noisy(4) }, time) };
    page = await reportOf("full", {
      datasets,
      period: [2016, 2018],
      subsets: "seasons",
      stability: true,
      calculators: [pairwise, "triple"],
    });
    for (const input of [A.stations, ...Object.values(datasets).map(({ path }) => path)]) rmSync(input);
  });

  test("has its sections in order", () => {
    expect(sectionsOf(page).join(" ")).toBe(
      "compared summary charts-pairwise triple subsets charts-stability metadata failures points settings",
    );
    expectSensible(page);
  });

  test("shows markup in a name as text, in tables and in charts", () => {
    expect(page).not.toContain("<img");
    expect(page.match(/<\/script>/g)).toHaveLength(1);
    for (const id of ["points", "metadata"]) expect(section(page, id)).toMatch(ESCAPED);
  });

  test("is drawn the same by tesmo report, without its inputs", () => {
    rmSync(at("full/report.html"));
    expect(tesmo(folder, "report", "full")).toMatchObject({ status: 0, stderr: "" });
    expect(read("full/report.html")).toBe(page);
  });

  test("refuses series of a newer format, and keeps the earlier page", () => {
    cpSync(at("full"), at("newer"), { recursive: true });
    writeFileSync(at("newer/series/index.json"), JSON.stringify({ formatVersion: 2 }));
    writeFileSync(at("newer/report.html"), "earlier");
    expect(tesmo(folder, "report", "newer")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/index\.json has a newer format; update tesmo/),
    });
    expect(read("newer/report.html")).toBe("earlier");
  });
});

test("one point gives a whole page, which warns of units only where they differ and nothing is scaled", async () => {
  const datasets = { A: { ...pair.datasets.A, unit: "m3/m3" }, B: { ...B, unit: "%" } };
  const mixed = await reportOf("mixed", { datasets, ...short });
  expect(sectionsOf(mixed)).toEqual(["compared", "summary", "charts-pairwise", "failures", "points", "settings"]);
  expectSensible(mixed);
  expect(textOf(section(mixed, "compared"))).toMatch(/BIAS is the first dataset minus the second.*units differ/);
  expect(await reportOf("scaled", { datasets, ...short, scaling: "mean_std" })).not.toMatch(/units differ|†/);
});

test("with no result at all, the page gives the reasons", async () => {
  const page = await reportOf("none", { datasets: { ...pair.datasets, B: { ...B, lon: 1, maxDist: 1000 } } });
  expect(textOf(section(page, "compared"))).toContain("No point has a result");
  expect(textOf(section(page, "failures"))).toMatch(/111 km away, beyond maxDist/);
  expect(sectionsOf(page)).not.toContain("charts-pairwise");
  expectSensible(page);
});

test("a metric without any value gets a line in place of its charts", async () => {
  const page = await reportOf("constant", { datasets: { A: place({ sm: each(() => 0.25) }), B }, ...short });
  const metrics = section(page, "charts-pairwise").split("<h3>");
  expect(metrics.find((part) => /^Pearson/.test(part))).toMatch(/^(?!.*<svg).*No point has a value/s);
  expect(metrics.find((part) => /^RMSD/.test(part))).toContain("<svg");
  expectSensible(page);
});

test("--no-report writes neither the page nor the series, and tesmo report draws the rest", () => {
  const study = file(JSON.stringify(pair), "pair.json");
  expect(tesmo(folder, "validate", study, "--out", "bare", "--no-report").status).toBe(0);
  expect(readdirSync(at("bare")).sort()).toEqual(["netcdf", "pairwise.csv", "run.json", "summary.csv"]);
  expect(tesmo(folder, "report", "bare", "--out", "bare.html").status).toBe(0);
  expect(read("bare.html")).toContain("This run kept no series");
});

test("a report that fails is a warning, and leaves whole tables", async () => {
  const warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
  await run("blocked", pair, { onProgress: () => mkdirSync(at("blocked/report.html"), { recursive: true }) });
  expect(String(warn.mock.calls)).toMatch(/The tables are whole, but the report failed/);
  warn.mockRestore();
  await run("unblocked", pair, { report: false });
  for (const table of ["pairwise.csv", "summary.csv"]) expect(read("blocked", table)).toBe(read("unblocked", table));
  expect(openResults(at("blocked")).pointsWithResult).toBe(1);
});

describe("series/ of 60 points", () => {
  let rOf: Map<number, number>;
  let kept: number[];
  beforeAll(async () => {
    const list = Array.from({ length: 60 }, (_, i) => [i / 100, noisy(i, 0.02 + i / 200)] as [number, number[]]);
    const sparse = place({ sm: noisy(99).map((value, day) => (day % 5 ? 100 * value : "")) }, days(60));
    const study = { datasets: { A: stations(...list), B: sparse }, ...short, scaling: "mean_std" };
    // The report's 50 charts are not needed here.
    const results = await run("many", study, { report: false });
    await writeSeriesFolder(at("many"), keptSeries(await setUp(results.record.study), results.source));
    rOf = new Map(results.toRecords().map(({ gpi, R }) => [gpi, R as number]));
    kept = JSON.parse(read("many/series/index.json")).points.map(({ gpi }) => gpi);
  });

  test("holds 50, evenly spaced by R, with the worst and the best", () => {
    const ranked = [...rOf.keys()].sort((a, b) => rOf.get(a)! - rOf.get(b)!);
    expect(kept).toHaveLength(50);
    kept.forEach((gpi, i) => expect(Math.abs(ranked.indexOf(gpi) - (i * 59) / 49)).toBeLessThanOrEqual(0.5));
    expect(readdirSync(at("many/series")).sort()).toEqual([...kept.map((gpi) => `${gpi}.csv`), "index.json"].sort());
  });

  test("has the matched and scaled values, which give the table's R", () => {
    const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
    const covariance = (x: number[], y: number[]) => mean(x.map((value, i) => value * y[i])) - mean(x) * mean(y);
    for (const gpi of kept) {
      const [head, ...lines] = read(`many/series/${gpi}.csv`).trimEnd().split("\n");
      const [a, b] = [1, 2].map((column) => lines.map((line) => Number(line.split(",")[column])));
      expect([head, lines.length]).toEqual(["time,A.value,B.sm", 48]);
      expect(mean(b)).toBeCloseTo(mean(a), 10);
      expect(covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b))).toBeCloseTo(rOf.get(gpi)!, 10);
    }
  });
});

test("a forced run replaces the report and its series, and removes them if it draws none", async () => {
  const two = { ...pair, datasets: { A: stations([0, noisy(1)], [0.1, noisy(2)]), B } };
  expect(await reportOf("forced", two)).toContain("of the 2 points");
  expect(readdirSync(at("forced/series")).sort()).toEqual(["0.csv", "1.csv", "index.json"]);
  await run("forced", { ...pair, calculators: [{ pairwise: { minObs: 100 } }] }, { force: true });
  expect(readdirSync(at("forced/series"))).toEqual(["index.json"]);
  expect(read("forced/report.html")).toContain("of the 1 points");
  await run("forced", pair, { force: true, report: false });
  expect(["series", "report.html"].filter((name) => existsSync(at("forced", name)))).toEqual([]);
});

describe("a comparison", () => {
  const product = (offset: number) => place({ sm: noisy(9).map((value) => value + offset) }, days(60));
  const sites = (...lons: number[]) => ({
    path: csv(Object.fromEntries(lons.map((lon) => [`at${lon}`, noisy(lon, lon / 20)])), days(60)),
    stations: file(["name,lon,lat", ...lons.map((lon) => `at${lon},${lon},0`)].join("\n")),
  });
  beforeAll(async () => {
    // The runs share two places under other gpis, and the product sorts before M in one and after it in the other.
    await run("v1", { datasets: { M: sites(1, 2, 3), A: product(0.1) }, ...short }, { report: false });
    await run("v2", { datasets: { M: sites(2, 3, 4, 5), Z: product(0.07) }, ...short }, { report: false });
    await run("apart", { datasets: { M: sites(6), A: product(0) }, ...short }, { report: false });
  });

  test("is on the common points, pairs renamed datasets, and turns a BIAS that changed sides", async () => {
    const changes = await writeComparison(openResults(at("v1")), openResults(at("v2")), at("changes.html"));
    const [bias, r] = ["BIAS", "R"].map((name) => changes.find(({ metric }) => metric.name === name)!);
    const [, second, third] = openResults(at("v1")).toRecords() as any[];
    expect([bias.points, r.points]).toEqual([2, 2]);
    expect(r.first).toBeCloseTo((second.R + third.R) / 2, 12);
    expect(r.difference).toBeCloseTo(0, 12);
    expect(bias.first).toBeCloseTo((second.BIAS + third.BIAS) / 2, 12);
    expect(bias.other).toBeCloseTo(bias.first - 0.03, 12);
    expect(bias.difference).toBeCloseTo(0.03, 12);
  });

  test("is printed and written by tesmo report DIR OTHER", () => {
    expect(tesmo(folder, "report", "v1", "v2")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/BIAS +2 .* 0\.030*\n/),
    });
    const page = read("v1/comparison.html");
    expect(textOf(page)).toContain("Z of v2 stands against A of v1");
    expect(section(page, "charts-pairwise")).toMatch(/aria-label="Map of Change in/);
    expectSensible(page);
  });

  test("says so when the runs share no point", async () => {
    expect(await writeComparison(openResults(at("v1")), openResults(at("apart")), at("apart.html"))).toEqual([]);
    expect(read("apart.html")).toMatch(/no point and combination in common/);
  });
});
