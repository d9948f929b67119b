// Logger files and long tables in studies and commands. All data is synthetic.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { jest } from "@jest/globals";
import { runStudy } from "tesmo";
import { scratchFolder, tesmo } from "./scratch.js";

const folder = scratchFolder();
const run = (...words: string[]) => tesmo(folder, ...words);
function write(name: string, ...lines: string[]): string {
  writeFileSync(join(folder, name), lines.join("\n"));
  return join(folder, name);
}
const DAYS = Array.from({ length: 19 }, (_, i) => 10 + i);
const SITES = ["A", "B", "C", "D", "E"];
const signal = (day: number, site = 0) => (((day * day + site) % 7) / 10).toFixed(1);

const long = write(
  "long.csv",
  "site,lon,lat,date,depth,sm [m3/m3]",
  ...DAYS.flatMap((day) =>
    SITES.flatMap((site, i) =>
      [5, 20].map((depth) => `${site},${10 * i},45,2020-01-${day},${depth},${signal(day, i + depth - 5)}`),
    ),
  ),
);
const model = {
  path: write("model.csv", "date,sm,spare", ...DAYS.map((day) => `2020-01-${day},${signal(day, 1)},-9999`)),
  columns: ["sm"],
  lon: 10,
  lat: 45,
  maxDist: 1e7,
};
const logger = (...extra: string[]) => [
  '"TOA5","x"',
  '"TIMESTAMP","RECORD","VWC_Avg"',
  '"TS","RN","m^3/m^3"',
  '"","","Avg"',
  ...DAYS.map((day) => `"2020-01-${day} 00:00:00",${day},${signal(day)}`),
  ...extra,
];
const toa5 = write("toa5.dat", ...logger());

let emitted: any;
beforeEach(() => (emitted = jest.spyOn(process, "emitWarning").mockImplementation(() => {})));
afterEach(() => emitted.mockRestore());

describe("a study", () => {
  test("takes names, positions and the unit from a long table, and warns only of the codes that it uses", async () => {
    const results = await runStudy({ datasets: { ground: { path: long, select: { depth: 5 } }, model } });
    expect(results.toRecords().map(({ name, RMSD }) => [name, RMSD === 0])).toEqual(
      SITES.map((site) => [site, site === "B"]),
    );
    expect(Object.values(results.record.units)).toEqual(["m3/m3"]);
    expect(results.warnings.join()).not.toContain("9999");
  });

  test("says in its report what was selected, and how to count each station once", async () => {
    const reportOf = async (keys: object, name: string) => {
      await runStudy({ datasets: { ground: { path: long, ...keys }, model } }, { out: join(folder, name) });
      return readFileSync(join(folder, name, "report.html"), "utf8");
    };
    expect(await reportOf({ select: { depth: 5 } }, "selected")).toContain("depth = 5");
    expect(await reportOf({ station: ["site", "depth"] }, "sensors")).toMatch(/10 sensors at 5 stations.*With select/);
  });

  test("notes that a zone such as PST is read otherwise than by release 0.1.0", async () => {
    const correctionsIn = async (zone: string) =>
      (await runStudy({ datasets: { ground: { ...model, zone }, model } })).record.corrections;
    expect([await correctionsIn("PST"), await correctionsIn("EST")]).toEqual([
      [expect.stringContaining("zone")],
      undefined,
    ]);
  });

  test("refuses mixed series, unless keep leaves one", async () => {
    const ground = { path: long, columns: ["sm [m3/m3]"] };
    await expect(runStudy({ datasets: { ground, model } })).rejects.toThrow(/datasets\.ground.*"depth".*select/s);
    const kept = await runStudy({ datasets: { ground: { ...ground, keep: ["depth == 5", "site != 'A'"] }, model } });
    expect(kept.toRecords().map(({ n_obs }) => n_obs)).toEqual([0, 19, 19, 19, 19]);
    await expect(runStudy({ datasets: { ground: { ...ground, keep: ["dept == 5"] }, model } })).rejects.toThrow(
      /no column "dept"/,
    );
  });

  test("takes a name of release 0.1.0 in a test, and records each reader's warning once", async () => {
    const ground = { path: toa5, columns: ["VWC_Avg"], keep: ["column1 >= 12"], lon: 10, lat: 45 };
    const results = await runStudy({ datasets: { ground, model } });
    expect(results.toRecords()[0].n_obs).toBe(17);
    for (const warnings of [results.warnings, emitted.mock.calls.map(([message]: string[]) => message)])
      expect(
        [/"RECORD"/, /Set zone/].map((pattern) => warnings.filter((line: string) => pattern.test(line)).length),
      ).toEqual([1, 1]);
  });

  test("gathers the warnings of station files from its workers, and joins those that are alike", () => {
    mkdirSync(join(folder, "loggers"));
    for (const site of SITES)
      write(`loggers/${site}.dat`, ...logger(...(site === "D" ? ['"2020-01-29 00:00:00",29,-7999'] : [])));
    const stations = write("list.csv", "name,lon,lat", ...SITES.map((site, i) => `${site},${10 * i},45`));
    write(
      "loggers.json",
      JSON.stringify({ datasets: { ground: { path: "loggers", stations, columns: ["VWC_Avg"] }, model } }),
    );
    const [one, two] = ["1", "2"].map((workers) => {
      run("validate", "loggers.json", "--out", `out${workers}`, "--workers", workers, "--no-report");
      return JSON.parse(readFileSync(join(folder, `out${workers}`, "run.json"), "utf8")).warnings;
    });
    expect(one).toEqual(two);
    expect(one.slice(0, 2)).toEqual([
      expect.stringMatching(/A\.dat.*zone.*4 more files/),
      expect.stringMatching(/D\.dat.*-7999/),
    ]);
  });
});

describe("tesmo compare", () => {
  const compare = (...flags: string[]) =>
    run("compare", "long.csv", "model.csv", "--columns", "sm [m3/m3],sm", "--json", ...flags);

  test.each([
    ["--at", "11,45"],
    ["--station", "B"],
    ["--select", "depth=5,site=B"],
  ])("chooses a station by %s", (flag, value) => {
    const { stdout, stderr } = compare(...(flag === "--select" ? [] : ["--select", "depth=5"]), flag, value);
    expect([JSON.parse(stdout).metrics[0].RMSD, stderr]).toEqual([0, ""]);
  });

  test("warns of several series, and refuses a selection that no file has", () => {
    expect(compare().stderr).toMatch(/several series.*--select.*--station.*--at/);
    expect(compare("--select", "level=1").stderr).toMatch(/no file has.*"level"/);
  });
});

describe("tesmo inspect", () => {
  const inspect = (path: string) => JSON.parse(run("inspect", path, "--json").stdout);

  test("shows a long table's stations and keys, and proposes a dataset that opens", async () => {
    const { facts, study } = inspect(long);
    expect(facts).toMatchObject({ stations: "5, by site: A, B, C, D, E", "values of depth": "5, 20" });
    expect(study.datasets.long).toEqual({ path: long, select: { depth: 5 }, columns: ["sm [m3/m3]"] });
    expect((await runStudy({ datasets: { ...study.datasets, model } })).toRecords()).toHaveLength(5);
  });

  test.each([
    ["date,gauge,flag", (day: number) => [`2020-01-${day},${signal(day)},G`]],
    ["site,date,v", (day: number) => ["'007", "'008"].map((site) => `${site},2020-01-${day},${signal(day)}`)],
    ["site,lon,lat,date,v", (day: number) => [1, 2].map((lon) => `A,${lon},45,2020-01-${day},${signal(day)}`)],
    ["site,lon,lat,date,v", (day: number) => [`,1,45,2020-01-${day},${signal(day)}`]],
  ])("its dataset for %s opens with all its days (%#)", async (header, rowsOf) => {
    const { study } = inspect(write("odd.csv", header, ...DAYS.flatMap(rowsOf)));
    expect((await runStudy({ datasets: { ...study.datasets, model } })).toRecords()[0].n_obs).toBe(DAYS.length);
  });

  test("shows units, the zone's origin and declared codes, and proposes no counter", () => {
    const path = write(
      "hobo.csv",
      "Missing: -888",
      'No.,"Time, GMT-04:00",T [K]',
      "1,2020-01-13 06:00,280",
      "2,2020-01-13 07:00,281",
    );
    const { facts, columns, study } = inspect(path);
    expect(facts).toMatchObject({ zone: "-04:00, from GMT-04:00 in the header", "declared as missing": "-888" });
    expect([columns[1].unit, study.datasets.hobo]).toEqual(["K", { path, columns: ["T [K]"], lon: 0, lat: 0 }]);
  });
});
