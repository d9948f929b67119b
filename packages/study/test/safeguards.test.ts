// Ways in which a study could give a plausible but wrong figure.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runStudy } from "tesmo";
import { tesmo } from "./scratch.js";
import { csv, days, each, file, folder, noise, noisy, place, records, rows, stations, truth } from "./synthetic.js";

const warningsOf = async (study) => (await runStudy(study)).warnings;
const [A, B] = [1, 2].map((seed) => place({ sm: noisy(seed) }));
const only = (test: (day: number) => boolean, values: number[]) =>
  values.map((value, day) => (test(day) ? value : NaN));
const figures = ({ n_obs, R, BIAS, urmsd }) => [n_obs, ...[R, BIAS, urmsd].map((value) => value.toFixed(12))];

/** The closing summary of a study, and the text of its report. */
function told(study, out: string) {
  const { stdout } = tesmo(folder, "validate", file(JSON.stringify(study), `${out}.json`), "--out", out);
  const page = readFileSync(join(folder, out, "report.html"), "utf8");
  return { stdout, report: page.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ") };
}

describe("masks", () => {
  const isThawed = (day: number) => day % 50 > 9;
  const frost = { ...place({ cold: each((day) => Number(!isThawed(day))) }), drop: ["cold == 1"] };
  const frozen = place({ sm: noisy(1).map((value, day) => (isThawed(day) ? value : -5)) });

  test.each(["moving", "climatology"])("remove rows before %s anomalies, outside the period too", async (anomalies) => {
    const settings = { anomalies, period: ["2016-02-25", "2017"] };
    const [masked] = await records({ datasets: { A: frozen, B }, masks: { frost }, ...settings });
    const thawed = <Item>(items: Item[]) => items.filter((_, day) => isThawed(day));
    const clean = {
      A: place({ sm: thawed(noisy(1)) }, thawed(days())),
      B: place({ sm: thawed(noisy(2)) }, thawed(days())),
    };
    expect(figures(masked)).toEqual(figures((await records({ datasets: clean, ...settings }))[0]));
  });

  test("that leave no row give status 1 with anomalies too", async () => {
    const found = await records({
      datasets: { A, B },
      masks: { frost },
      anomalies: "moving",
      period: [null, "2016-01-09"],
    });
    expect(found).toMatchObject([{ status: 1, reason: "frost: the mask leaves no time" }]);
  });

  test("have their distance in the tables, and a warning from 25 km", async () => {
    const study = (keys) => ({ datasets: { A, B }, masks: { frost: { ...frost, ...keys } } });
    expect((await records(study({ lon: 0.2 })))[0].distance__frost).toBeCloseTo(22_264, 0);
    expect(await warningsOf(study({ lon: 0.2 }))).toEqual([]);
    expect(await warningsOf(study({ lon: 0.3 }))).toEqual([
      expect.stringMatching(/^frost: .* 33.4 km away. Set maxDist/),
    ]);
    expect(await warningsOf(study({ lon: 0.3, maxDist: 40_000 }))).toEqual([]);
  });
});

test.each([
  ["pairwise", [0, 5, 5]],
  ["combined", [5, 5, 5]],
])("with matching %s, a scaling that fails gives the statuses %j", async (matching, statuses) => {
  const datasets = { A, B, C: place({ sm: each(() => 1) }) };
  const found = await records({ datasets, matching, scaling: "mean_std", calculators: ["pairwise"] });
  expect(found.map(({ status }) => status)).toEqual(statuses);
});

describe("climatologies", () => {
  const drifting = each((day) => truth(day) + day / 5000);
  const within = (from: number, to: number) => place({ sm: only((day) => day >= from && day <= to, drifting) });
  const study = (baseline, other = within(800, 1400)) => ({
    datasets: { A: within(0, 1300), B: other },
    anomalies: { method: "climatology", baseline },
  });

  test("with a common baseline are made from the time that all records have", async () => {
    const dates = [800, 1300].map((day) => new Date(days()[day]).toISOString());
    expect(await records(study("common"))).toEqual(await records(study(dates)));
    expect((await records(study("common")))[0].RMSD).toBeCloseTo(0, 9);
  });

  test("fail the point if there is no such time", async () => {
    expect(await records(study("common", within(1301, 1400)))).toMatchObject([
      { n_obs: 0, reason: expect.stringMatching(/baseline/) },
    ]);
  });

  test("of very unequal records give a warning, unless the baseline evens them out", async () => {
    expect(await warningsOf(study(undefined))).toEqual([expect.stringMatching(/^B: .* baseline: common/)]);
    expect([await warningsOf(study("common")), await warningsOf(study([2018, null]))]).toEqual([[], []]);
  });
});

describe("stations", () => {
  const path = csv({ Hill: noisy(1), Vale: noisy(2).map((value) => -value), Weir: noisy(3) });
  const listed = (...list: string[]) => ({ path, stations: file(["name,lon,lat", ...list].join("\n")) });
  const gauges = listed("Hill,0,0", "Vale,0.02,0", "Weir,0.04,0");
  const swapped = listed("Vale,0.001,0", "Hill,0.019,0");
  const study = (keys, reference = gauges) => ({ datasets: { A: reference, B: { ...swapped, ...keys } } });

  test("are paired by name, within maxDist", async () => {
    expect(await records(study({ matchBy: "name" }))).toMatchObject([
      { RMSD: 0, gpi__B: 1, distance__B: expect.closeTo(2115, 0) },
      { RMSD: 0, gpi__B: 0 },
      { status: 7, reason: 'B: it has no station named "Weir"' },
    ]);
    expect((await records(study({ matchBy: "name", maxDist: 1000 })))[0].reason).toMatch(
      /that name is 2.12 km away, beyond/,
    );
  });

  test("that their positions pair otherwise give a warning, unless that is asked for", async () => {
    expect(await warningsOf(study({}))).toEqual([
      expect.stringMatching(/^B: at 2 points.*"Hill" gets "Vale".*matchBy: name/),
    ]);
    expect(await warningsOf(study({ matchBy: "position" }))).toEqual([]);
  });

  test.each([
    [study({ matchBy: "name" }, A as any), /reference has no names/],
    [{ datasets: { A: gauges, B: { ...B, matchBy: "name" } } }, /this data has no names/],
    [study({ ...listed("Hill,0,0", "Hill,1,0"), matchBy: "name" }), /"Hill" twice/],
    [study({}, { ...gauges, matchBy: "name" } as any), /A.matchBy: the spatial reference/],
    [study({ matchBy: "name", upscale: true }), /cannot go with upscale/],
    [study({ matchBy: "name", gridsCompatible: true }), /cannot go with gridsCompatible/],
  ])("cannot always be paired by name (%#)", (given, message) =>
    expect(runStudy(given as any)).rejects.toThrow(message),
  );
});

describe("the sensors of a station", () => {
  const path = join(folder, "ismn");
  function sensor(station: string, probe: string, value: (day: number) => string | undefined) {
    const lines = days(40).flatMap((instant, day) => {
      const stamp = new Date(instant).toISOString().slice(0, 16).replaceAll("-", "/").replace("T", " ");
      return value(day) ? `${stamp} ${value(day)} M` : [];
    });
    mkdirSync(path, { recursive: true });
    const name = `NET_NET_${station}_sm_0.050000_0.050000_${probe}_20160101_20160209.stm`;
    writeFileSync(join(path, name), [`NET NET ${station} 0 0 1 0.05 0.05 ${probe}`, ...lines].join("\n"));
  }
  const level = (day: number) => (day % 7) / 16;
  sensor("Hill", "A", (day) => (day < 10 ? "0.9 D01" : day < 20 ? `${level(day)} G` : `${level(day) + 0.125} G`));
  sensor("Hill", "B", (day) =>
    day < 10 ? `${level(day)} G` : day < 15 ? undefined : day < 20 ? "7 G" : `${level(day) - 0.125} G`,
  );
  sensor("Vale", "A", (day) => `${level(day)} G`);
  const datasets = (keys) => ({ A: { path, flags: ["G"], ...keys }, B: place({ sm: each(level) }) });

  test("are averaged after flags and keep", async () => {
    const keep = ["soil_moisture < 1", "soil_moisture_flag == 'G'"];
    expect(await records({ datasets: datasets({ sensors: "station", keep }) })).toMatchObject([
      { gpi: 0, station: "Hill", instrument: "A", n_obs: 40, RMSD: 0 },
      { gpi: 1, station: "Vale", n_obs: 40, RMSD: 0 },
    ]);
  });

  test("are otherwise told apart from the stations", () => {
    for (const text of Object.values(told({ datasets: datasets({}) }, "sensors")))
      expect(text).toMatch(/3 sensors at 2 stations.*sensors: station/);
  });
});

describe("a triple that cannot be true", () => {
  const third = stations([0, noisy(3)], [0.01, each((day) => noise(day, 9))], [0.02, noisy(4)]);
  const study = { datasets: { C: third, A, B } };

  test("keeps its row, but stays out of the summary", async () => {
    const results = await runStudy(study);
    const [first, invalid, last] = await rows(study, "triple");
    expect([first.valid, invalid.valid, last.valid, invalid.snr__C]).toEqual([1, 0, 1, expect.any(Number)]);
    const row = (wanted: string) => results.summary.find(({ metric }) => metric === wanted);
    expect(row("snr__C")).toMatchObject({ count: 2, median: expect.closeTo((first.snr__C + last.snr__C) / 2, 9) });
    expect(row("valid")).toMatchObject({ count: 3, mean: 2 / 3 });
  });

  test("is counted in the closing summary and the report", () => {
    for (const text of Object.values(told(study, "triples"))) expect(text).toContain("1 of 3 triples are not valid");
  });

  test("goes by the study's minCorrelation", async () => {
    const found = await rows({ ...study, calculators: [{ triple: { minCorrelation: 0.99 } }] }, "triple");
    expect(found.map(({ valid }) => valid)).toEqual([0, 0, 0]);
  });
});

test("the efficiencies that are shown take the spatial reference as observed, whatever its name", () => {
  const model = place({ sm: noisy(2).map((value) => 1.5 * value) });
  const [first, last] = ["ground", "station"].map((name) =>
    told({ datasets: { [name]: A, model }, calculators: [{ pairwise: { calcEfficiency: true } }] }, name),
  );
  const [, kge, nse] = /(\S+) +(\S+) +ground$/m.exec(first.stdout)!;
  expect(last.stdout).toMatch(new RegExp(`${kge} +${nse} +station$`, "m"));
  expect(last.report).toContain(`${kge} station observed ${nse} station observed`);
  expect(last.report).toContain(`kge_yx (station observed) 1 ${kge}`);
  expect(last.report).toContain(`${kge} ${nse} series`);
  const { stdout } = tesmo(folder, "report", "ground", "station");
  expect(stdout).toMatch(new RegExp(`kge +1 +${kge} +${kge} +0`));
});

describe("a store of knots", () => {
  const store = join(folder, "knots");
  const study = (keys, lonmax = 9) => ({
    datasets: { A: stations([0, noisy(1)], [0.1, noisy(3)]), B },
    region: { lonmax },
    scaling: { method: "cdf_match", store, ...keys },
  });

  test("with fit: false is only applied; without fit, mixing old and new knots is told", async () => {
    await runStudy(study({ fit: false }));
    expect(existsSync(store)).toBe(false);
    expect(await warningsOf(study({}, 0.05))).toEqual([]);
    expect(await records(study({ fit: false }))).toMatchObject([
      { status: 0 },
      { status: 5, reason: expect.stringMatching(/^B: the store/) },
    ]);
    expect((await runStudy(study({ fit: true }), { shard: "1/1" })).warnings).toEqual([]);
    expect(await warningsOf(study({}))).toEqual([expect.stringMatching(/applied: 1.*fitted.*: 1.*fit: false/)]);
  });

  test("is needed for fit", () =>
    expect(runStudy(study({ store: undefined, fit: true }))).rejects.toThrow(/fit: needs store/));
});

test.each([
  ["m3 m-3", "%", {}, 1],
  ["m3 m-3", "%", { scaling: "mean_std" }, 0],
  ["m3 m-3", undefined, {}, 0],
  ["m3 m-3", "cm**3/cm**3", {}, 0],
  ["mm/day", "mm d-1", {}, 0],
  ["degrees_Celsius", "°C", {}, 0],
  ["kg/(m**2 s)", "kg m-2 s-1", {}, 0],
  ["0.1 mm", "mm", {}, 1],
  ["fraction of saturation", "%", {}, 1],
  ["K", "degC", {}, 1],
  ["1", "degC", { calculators: [{ freezeThaw: { flag: "A" } }] }, 0],
])("the units %s and %s with %j give %d warning", async (one, other, settings, count) => {
  const warnings = await warningsOf({ datasets: { A: { ...A, unit: one }, B: { ...B, unit: other } }, ...settings });
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining(`in ${one}, B.sm is in ${other})`)));
});

test("a subset may be a range of dates, read as period is", async () => {
  const subsets = { early: { to: 2016 }, spring: { from: "2017-03", to: "2017-05" }, late: { from: "2019-12-22" } };
  expect((await records({ datasets: { A, B }, subsets })).map(({ n_obs }) => n_obs)).toEqual([1461, 366, 92, 10]);
  await expect(runStudy({ datasets: { A, B }, subsets: { x: { from: 2018, to: 2017 } } })).rejects.toThrow(
    /ends before/,
  );
});

test("moving anomalies take minObs", async () => {
  const study = (method: string) => ({ datasets: { A, B }, anomalies: { method, minObs: 35 } });
  expect(await records(study("moving"))).toMatchObject([{ n_obs: 1461 - 34 }]);
  await expect(records(study("climatology"))).rejects.toThrow(/minObs: does not apply/);
});
