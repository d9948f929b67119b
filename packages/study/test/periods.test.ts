// Studies of values that stand for periods.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DAY, HOUR } from "@tesmo/core-series";
import { runStudy } from "tesmo";
import { makeFile } from "../../io/test/netcdf-files.js";
import { tesmo } from "./scratch.js";
import { csv, days, file, folder, noise, noisy, place, records, rows, stations } from "./synthetic.js";

const START = Date.UTC(2016, 0, 1);
const hours = (count: number, first = 0) => Array.from({ length: count }, (_, i) => START + (first + i) * HOUR);
const rain = hours(60 * 24).map((_, hour) => Math.max(0, noise(hour, 1)));
const byDay = (summary: (values: number[]) => number, values = rain) =>
  days(values.length / 24).map((_, day) => summary(values.slice(24 * day, 24 * day + 24)));
const total = (values: number[]) => values.reduce((sum, value) => sum + value);
const [totals, means] = [byDay(total), byDay((values) => total(values) / 24)];

const gauge = place({ rain }, hours(rain.length));
const logger = { ...place({ rain }, hours(rain.length, 1)), covers: { length: "1h", stamp: "end" } };
const daily = (values = means, hour = 0) => place({ rain: values }, days(values.length, hour));
const PERFECT = { status: 0, R: expect.closeTo(1, 9), RMSD: expect.closeTo(0, 9) };
const warningsOf = async (study) => (await runStudy(study)).warnings;

async function netcdf(values: number[], cell_methods: string, hasBounds = true) {
  const stamps = values.map((_, day) => day + 1);
  const units = "days since 2016-01-01";
  const variables = {
    lon: ["float64", "", [0]],
    lat: ["float64", "", [0]],
    time: ["float64", "time", stamps, hasBounds ? { units, bounds: "edges" } : { units }],
    ...(hasBounds && { edges: ["float64", "time nv", stamps.flatMap((day) => [day - 1, day])] }),
    rain: ["float64", "time", values, { cell_methods }],
  };
  return { path: await makeFile({ time: values.length, nv: 2 }, variables as any) };
}

describe("a record agrees with its own", () => {
  test.each([0, 12, 23])("daily means, stamped at %d:00", async (hour) => {
    const datasets = { A: gauge, B: { ...daily(means, hour), covers: "day" } };
    expect(await records({ datasets })).toMatchObject([{ n_obs: 60, ...PERFECT }]);
  });

  test("daily totals, whose method the others take", async () => {
    const datasets = { A: logger, B: { ...daily(totals), covers: "day", aggregate: "sum" } };
    expect(await records({ datasets })).toMatchObject([{ n_obs: 60, ...PERFECT }]);
  });

  test("maxima in netCDF, by the bounds and cell_methods of the file", async () => {
    const B = await netcdf(
      byDay((values) => Math.max(...values)),
      "time: maximum",
    );
    expect(await records({ datasets: { A: logger, B } })).toMatchObject([{ n_obs: 60, ...PERFECT }]);
  });

  test("daily totals, once both are resampled", async () => {
    const datasets = { A: { ...logger, aggregate: "sum" }, B: await netcdf(totals, "time: sum") };
    expect(await records({ datasets, resample: "dekad" })).toMatchObject([{ n_obs: 6, status: 1 }]);
    expect(await records({ datasets, resample: "5d", calculators: ["basic"] })).toMatchObject([
      { n_obs: 11, ...PERFECT },
    ]);
  });

  test("anomalies, since they follow aggregation", async () => {
    const datasets = { A: gauge, B: { ...daily(), covers: "day" } };
    expect(await records({ datasets, anomalies: "moving" })).toMatchObject([{ n_obs: 60, ...PERFECT }]);
  });
});

test("of equally long periods, those of temporalRef are the common ones, and else the first's", async () => {
  const datasets = { A: gauge, B: { ...daily(), covers: "day" }, C: { ...daily(means, 9), covers: "24h" } };
  const giverOf = async (temporalRef: string) => (await runStudy({ datasets, temporalRef })).record.periods!.from;
  expect([await giverOf("A"), await giverOf("C")]).toEqual(["B", "C"]);
  expect(await warningsOf({ datasets })).toEqual([expect.stringMatching(/^C: 60 of 60 rows straddle/)]);
});

test("tables show a period's start, while period and subsets go by its middle", async () => {
  const weeks = days(70).filter((_, day) => day % 7 === 0);
  const datasets = { A: place({ sm: noisy(1) }, days(70)), B: { ...place({ sm: noisy(2) }, weeks), covers: "7d" } };
  const study = { datasets, period: ["2016-01-03", "2016-02-28"], subsets: { February: [2] } };
  const counted = await rows({ ...study, calculators: [{ pairwise: { minObs: 0 } }] }, "pairwise");
  expect(counted).toMatchObject([{ n_obs: 8 }, { subset: "February", n_obs: 4 }]);
  const rolling = await rows({ ...study, calculators: [{ rolling: { minObs: 0 } }] }, "rolling");
  expect(rolling.filter(({ subset }) => subset === "February").map(({ time }) => time)).toEqual(weeks.slice(4, 8));
});

test("stability counts a period to the year of its middle", async () => {
  const datasets = { A: place({ sm: noisy(1) }, days(1461, 6)), B: place({ sm: noisy(2) }, days(1461, 6)) };
  const study = { datasets, period: [2016, 2019], stability: true };
  const [inVienna, inUtc] = [{ length: "month", zone: "Europe/Vienna" }, "month"].map((resample) => ({
    ...study,
    resample,
  }));
  expect(await rows(inVienna, "stability")).toEqual(await rows(inUtc, "stability"));
});

test("upscaled stations are averaged period by period", async () => {
  const shifted = (by: number) => noisy(1).map((value) => value + by);
  const B = { ...stations([0, shifted(1)], [0.01, shifted(-1)]), upscale: true, covers: "day" };
  const found = await records({ datasets: { A: place({ sm: noisy(1) }, days(1461, 15)), B } });
  expect(found).toMatchObject([{ n_obs: 1461, n_points__B: 2, ...PERFECT }]);
});

test("the empty rows of a wide table hide neither a day's value nor that the record is daily", async () => {
  const padded = place(
    { rain: rain.map((_, hour) => (hour % 24 === 12 ? means[(hour - 12) / 24] : NaN)) },
    hours(rain.length),
  );
  const results = await runStudy({ datasets: { A: gauge, B: { ...padded, covers: "day" } } });
  expect([results.toRecords(), results.warnings]).toMatchObject([[{ n_obs: 60, ...PERFECT }], []]);
  expect(await warningsOf({ datasets: { A: padded, B: gauge } })).toEqual([expect.stringMatching(/^A: .*covers: day/)]);
  expect(await warningsOf({ datasets: { A: daily(means, 12), B: padded } })).toEqual([]);
});

test("a daily grid is told of even where few of its points have a finer station", async () => {
  const A = stations(...[0, 1, 2].map((lon): [number, number[]] => [lon, noisy(lon)]));
  expect(await warningsOf({ datasets: { A, B: { ...gauge, maxDist: 1000 } } })).toEqual([
    expect.stringMatching(/^A: .*covers: day/),
  ]);
});

test("records that lie apart have no common baseline, though one is aggregated onto the other's days", async () => {
  const datasets = { A: { ...daily(), covers: "day" }, B: place({ rain }, hours(rain.length, 9000)) };
  const [{ reason }] = await records({ datasets, anomalies: { method: "climatology", baseline: "common" } });
  expect(reason).toContain("baseline");
});

test("overpasses that lie close together are told to be resampled, which ends the warning", async () => {
  const passes = days(60).flatMap((midnight, day) =>
    [7 * HOUR + day * 1000, 7.2 * HOUR].map((time) => midnight + time),
  );
  const datasets = { A: place({ rain: noisy(1) }, passes), B: gauge };
  expect(await warningsOf({ datasets })).toEqual([
    expect.stringMatching(/^B: rows are matched more than once.*Give resample/),
  ]);
  expect(await warningsOf({ datasets, resample: "day" })).toEqual([]);
});

describe("a mask", () => {
  const study = (cold: number[], time: number[]) => ({
    datasets: { A: gauge, B: { ...daily(), covers: "day" } },
    masks: { frost: { ...place({ cold }, time), drop: ["cold == 1"] } },
  });

  test("drops a period if a test holds in any row inside it", async () => {
    const cold = rain.map((_, hour) => Number(hour === 23 || hour === 48));
    expect(await records(study(cold, hours(rain.length)))).toMatchObject([{ n_obs: 58 }]);
  });

  test("without a row inside, goes by the one nearest to the middle", async () => {
    const time = days(60, 12).filter((_, day) => day % 3 === 1);
    expect(
      await records(
        study(
          time.map((_, row) => Number(row === 4)),
          time,
        ),
      ),
    ).toMatchObject([{ n_obs: 57 }]);
  });

  test("that leaves nothing gives status 1", async () => {
    const found = await records(
      study(
        means.map(() => 1),
        days(60, 12),
      ),
    );
    expect(found).toMatchObject([{ status: 1, reason: "frost: the mask leaves no time" }]);
  });
});

describe("coverage", () => {
  const mornings = place({ rain: rain.map((value, hour) => (hour % 24 < 8 ? value : NaN)) }, hours(rain.length));
  const datasets = { A: mornings, B: { ...daily(), covers: "day" } };

  test("that leaves no row is named in the reason and in a warning", async () => {
    const results = await runStudy({ datasets });
    expect(results.toRecords()).toMatchObject([
      { status: 4, reason: expect.stringMatching(/A: minCoverage removes 60 of/) },
    ]);
    expect(results.warnings).toEqual([expect.stringMatching(/^A: minCoverage: 0.5 removes 60 of its 60/)]);
  });

  test("can be lowered", async () =>
    expect(await records({ datasets, minCoverage: 0.3 })).toMatchObject([{ n_obs: 60 }]));

  test("is not blamed where a dataset has no rows", async () => {
    const late = place({ rain }, hours(100, 9000));
    const reasonOf = async (more) => (await records({ datasets: { ...datasets, ...more }, period: [2016, 2016] }))[0];
    expect(await reasonOf({ A: late })).toMatchObject({ status: 7, reason: "A: no row in the period" });
    expect(await reasonOf({ B: { ...late, covers: "day" } })).toMatchObject({
      status: 7,
      reason: "B: no row in the period",
    });
  });
});

test.each([
  [{ covers: "bounds" }, {}, /B.covers: .* has no bounds/],
  [{ covers: 3 }, {}, /B.covers: it must be instant, bounds, day/],
  [{ covers: "week" }, {}, /B.covers: it must be instant, bounds, day, dekad, month, year/],
  [{ covers: { length: "day", zone: "Mars" } }, {}, /B.covers: Unknown zone/],
  [{ covers: "day", timeOffset: { fields: "rain" } }, {}, /B.covers: cannot go with timeOffset/],
  [{ covers: "month" }, { resample: "dekad" }, /resample: B: rows of 31d are longer/],
  [{}, { resample: "instant" }, /resample: it must be day, dekad/],
  [{ covers: "month" }, { anomalies: "moving" }, /anomalies: .* shorter than three periods/],
])("%j with %j is refused before any work", async (keys, settings, message) => {
  const study = { datasets: { A: gauge, B: { ...daily(), ...keys } }, ...settings };
  await expect(runStudy(study as any)).rejects.toMatchObject({
    code: "INVALID_STUDY",
    message: expect.stringMatching(message),
  });
});

describe("when nothing is said", () => {
  test.each([
    ["bounds", () => netcdf(means, "time: mean"), gauge, /time bounds.*covers: bounds/],
    ["a statistic", () => netcdf(means, "time: mean", false), daily(), /mean over time.*covers: day/],
    ["daily stamps beside finer ones", () => daily(), gauge, /covers: day.*timeOffset/],
    ["a tie", () => daily(means, 12), daily(), /a tie .*covers: day/],
  ])("%s gives one warning, which covers: instant ends without changing a figure", async (_, make, A, message) => {
    const study = async (keys = {}) =>
      runStudy({
        datasets: { A, B: { ...(await make()), ...keys } },
        window: "12h",
        temporalRef: A === gauge ? "B" : "A",
      });
    const [silent, said] = [await study(), await study({ covers: "instant" })];
    expect([silent.warnings, said.warnings]).toEqual([[expect.stringMatching(message)], []]);
    expect(silent.toRecords()).toEqual(said.toRecords());
  });

  test("values that cell_methods calls points are instants, whatever their bounds", async () => {
    const results = await runStudy({ datasets: { A: daily(), B: await netcdf(means, "time: point") }, resample: "2d" });
    expect([results.record.periods!.datasets[1].covers, results.warnings]).toEqual(["instant", []]);
  });

  test("two rows for one period, a mean beside a sum, and keys without effect are told", async () => {
    const twice = {
      ...place(
        { rain },
        hours(60, 0).map((_, i) => START + (i * DAY) / 2),
      ),
      covers: "day",
    };
    expect(await warningsOf({ datasets: { A: gauge, B: twice } })).toEqual([
      expect.stringMatching(/^B: 30 values are left out/),
    ]);
    const datasets = { A: gauge, B: { ...gauge, aggregate: "sum" } };
    expect(await warningsOf({ datasets, resample: "day" })).toEqual([
      expect.stringMatching(/^A: its mean .* sum of B/),
    ]);
    expect(
      await warningsOf({ datasets: { A: { ...daily(totals), covers: "day" }, B: await netcdf(totals, "time: sum") } }),
    ).toEqual([]);
    expect(await warningsOf({ datasets })).toEqual([expect.stringMatching(/no use for aggregate/)]);
  });
});

test("run.json, the closing summary and the report tell the periods, and threads change no figure", () => {
  const A = { path: csv({ a: rain, b: rain }, hours(rain.length)), stations: file("name,lon,lat\na,0,0\nb,9,0") };
  const study = file(JSON.stringify({ datasets: { A, B: { ...daily(), covers: "day", maxDist: 2e6 } } }), "told.json");
  const words =
    "Rows are paired by the periods of B: A (covers instant, aggregate mean), B (covers day, aggregate mean)";
  const text = (name: string) => readFileSync(join(folder, name), "utf8");
  expect(tesmo(folder, "validate", study, "--out", "told").stdout).toContain(words);
  expect(text("told/report.html")).toContain(words);
  expect(JSON.parse(text("told/run.json")).periods).toMatchObject({
    from: "B",
    datasets: [{ name: "A" }, { covers: "day" }],
  });
  tesmo(folder, "validate", study, "--out", "threads", "--workers", "2", "--no-report");
  expect(text("threads/pairwise.csv")).toBe(text("told/pairwise.csv"));
});

describe("tesmo compare", () => {
  const compare = (...words: string[]) => tesmo(folder, "compare", ...words);
  const json = (...words: string[]) => JSON.parse(compare(...words, "--json").stdout);

  test("takes the keys as flags", () => {
    const found = json(logger.path, daily(totals).path, "--covers", "1h:end,day", "--aggregate", "sum");
    expect(found).toMatchObject({
      periods: { datasets: [{ aggregate: ["sum"] }, {}] },
      metrics: [{ n_obs: 60, R: PERFECT.R }],
    });
  });

  test("advises a flag that can be typed as it stands", async () => {
    const { path } = await netcdf(means, "time: mean");
    const [, advice] = /give --covers (\S+)\./.exec(compare(gauge.path, path).stderr)!;
    expect(json(gauge.path, path, "--covers", advice).metrics).toMatchObject([{ n_obs: 60, R: PERFECT.R }]);
  });

  test("pairs daily files that would tie by calendar day, and says so", () => {
    const files = [daily(means, 12).path, daily().path];
    expect(compare(...files).stdout).toMatch(/paired by calendar day[^]* 60 +1.000/);
    expect(compare(...files, "--window", "12h").stderr).toMatch(/a tie/);
  });

  test.each([
    ["--covers", "day:start:end"],
    ["--covers", "day,day,day"],
    ["--aggregate", "median"],
    ["--resample", "7"],
    ["--min-coverage", "50"],
  ])("refuses %s %s", (flag, value) =>
    expect(compare(gauge.path, gauge.path, flag, value)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(flag),
    }),
  );
});

test("tesmo inspect proposes covers from a file's own word, and else as a comment", async () => {
  const inspect = (path: string) => tesmo(folder, "inspect", path).stdout;
  expect(inspect((await netcdf(means, "time: mean")).path)).toMatch(
    /time bounds +edges[^]*time: mean[^]*\n {4}covers: bounds/,
  );
  expect(inspect((await netcdf(means, "time: mean", false)).path)).toMatch(/\n {4}covers: day/);
  expect(inspect(daily().path)).toMatch(/\n {4}# covers: day/);
  expect(inspect(gauge.path)).not.toContain("covers");
});
