import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { DataManager, Grid, TimestampAdapter, runStudy } from "tesmo";
import {
  csv,
  dataset,
  days,
  each,
  expectSame,
  file,
  folder,
  frame,
  noisy,
  place,
  reader,
  records,
  stations,
  truth,
} from "./synthetic.js";

const sm = each(truth);
const [A, a] = [place({ sm }), dataset(reader({ sm }))];
const plus = (shift: number) => sm.map((value) => value + shift);
const against = (B, keys = {}) => records({ datasets: { A, B }, ...keys });

describe("keep", () => {
  const flagged = {
    ...place({ sm: noisy(1), flag: each((day) => day % 8), word: each((day) => (day % 2 ? "bad" : "good")) }),
    columns: ["sm"],
  };

  test.each([
    [["flag < 3"], [0, 1, 2]],
    [["flag & 0b101 == 0"], [0, 2]],
    [["flag in [1, 7]"], [1, 7]],
    [
      ["word != 'bad'", "flag >= 3"],
      [4, 6],
    ],
  ])("%j keeps the flags %j", async (keep, flags) => {
    const isKept = (_: number, day: number) => flags.includes(day % 8);
    const B = dataset(reader({ sm: noisy(1).filter(isKept) }, days().filter(isKept)));
    const found = await expectSame({ datasets: { A, B: { ...flagged, keep } } }, { datasets: { A: a, B } });
    expect(found[0].n_obs).toBe(sm.filter(isKept).length);
  });

  test("the reason names the test that removes the last row", async () => {
    expect(await against({ ...flagged, keep: ["flag == 0", "word == 'bad'"] })).toMatchObject([
      { status: 7, reason: `B: keep "word == 'bad'" removes all 183 rows` },
    ]);
  });
});

test("factor and offset convert the values, after keep has seen them as stored", async () => {
  const B = {
    ...place({ sm: sm.map((value) => 100 * value) }),
    factor: 0.01,
    offset: 2,
    keep: ["sm > 10"],
    unit: "m3/m3",
  };
  const converted = dataset(reader({ sm: sm.map((value) => 100 * value * 0.01 + 2) }));
  expect(await expectSame({ datasets: { A, B } }, { datasets: { A: a, B: converted } })).toMatchObject([
    { n_obs: 1461, BIAS: expect.closeTo(-2, 9) },
  ]);
  expect((await runStudy({ datasets: { A, B } })).units).toEqual({ "B.sm": "m3/m3" });
});

test("timeOffset moves the rows to their true times", async () => {
  const columns = { sm: noisy(1), late: each(() => 6), t0: days().map((instant) => (instant - days(1)[0]) / 864e5) };
  const B = { ...place(columns, days(1461, -6)), columns: ["sm"] };
  const moved = dataset(new TimestampAdapter(reader(columns, days(1461, -6)), "late", { timeUnits: "h" }));
  expect(await against(B)).toMatchObject([{ status: 4 }]);
  for (const timeOffset of [
    { fields: "late", timeUnits: "h" },
    { baseTimeField: "t0", baseTimeReference: "2016-01-01" },
  ])
    expect(
      await expectSame({ datasets: { A, B: { ...B, timeOffset } } }, { datasets: { A: a, B: moved } }),
    ).toMatchObject([{ n_obs: 1461 }]);
});

test("each of several columns is compared", async () => {
  expect(
    await against({ ...place({ top: plus(1), deep: plus(2), other: sm }), columns: ["deep", "top"] }),
  ).toMatchObject([
    { datasets: ["A.sm", "B.deep"], BIAS: expect.closeTo(-2, 9) },
    { datasets: ["A.sm", "B.top"], BIAS: expect.closeTo(-1, 9) },
  ]);
});

test("a table is read with its reader's options", async () => {
  const lines = sm
    .slice(0, 20)
    .map((_, i) => `${String(i + 1).padStart(2, "0")}.01.2016 01:00;${i < 5 ? "-99" : `0,${i}`}`);
  const options = {
    format: "table",
    skipRows: 1,
    header: false,
    names: ["when", "sm"],
    time: "when",
    delimiter: ";",
    decimal: ",",
    timeFormat: "DD.MM.YYYY HH:mm",
    zone: "Europe/Vienna",
    missing: [-99],
  };
  const B = { path: file(["synthetic", ...lines].join("\n"), "logger.out"), lon: 0, lat: 0, ...options };
  expect(await against(B, { window: "1s" })).toMatchObject([{ n_obs: 15, status: 0 }]);
});

describe("finding a point", () => {
  const B = stations([2, plus(1)], [1, plus(2)], [1.1, plus(3)], [1.2, plus(4)]);

  test("the nearest is taken, with a warning if it is far and maxDist is not set", async () => {
    const results = await runStudy({ datasets: { A, B } });
    expect(results.toRecords()).toMatchObject([
      { gpi__B: 1, distance__B: expect.closeTo(111_300, -3), BIAS: expect.closeTo(-2, 9) },
    ]);
    expect(results.warnings).toEqual([expect.stringMatching(/^B: points up to 111 km away/)]);
    expect((await runStudy({ datasets: { A, B: { ...B, maxDist: 2e5 } } })).warnings).toEqual([]);
  });

  test("beyond maxDist there is a reason", async () => {
    expect(await against({ ...B, maxDist: 30_000 })).toMatchObject([
      { status: 7, reason: "B: the nearest point is 111 km away, beyond maxDist 30 km" },
    ]);
  });

  test("gridsCompatible reads by gpi", async () => {
    expect(await against({ ...B, gridsCompatible: true })).toMatchObject([{ gpi__B: 0, BIAS: expect.closeTo(-1, 9) }]);
  });
});

test("stations may be files; their metadata reaches the table, and a missing one gets a reason", async () => {
  mkdirSync(join(folder, "files"));
  csv({ north: plus(1) }, days(), "files/north.csv");
  csv({ south: plus(2) }, days(), "files/south.csv");
  const list = file("name,lon,lat,soil,status\nsouth,0,0,clay,old\nlost,1,0,silt,new\nnorth,2,0,sand,new");
  const results = await runStudy({ datasets: { A: { path: join(folder, "files"), stations: list }, B: A } });
  expect(results.toRecords()).toMatchObject([
    {
      gpi: 0,
      name: "south",
      soil: "clay",
      metadata__status: "old",
      datasets: ["A.value", "B.sm"],
      BIAS: expect.closeTo(2, 9),
    },
    { gpi: 1, status: 7, reason: expect.stringMatching(/^A: .* for the station "lost"/) },
    { gpi: 2, name: "north", BIAS: expect.closeTo(1, 9) },
  ]);
  expect(results.warnings).toEqual([expect.stringContaining('"lost"'), expect.stringMatching(/^B: .*maxDist/)]);
});

describe("upscale", () => {
  test("averages the points within maxDist", async () => {
    const values = [plus(1), plus(2), plus(9)];
    const B = { ...stations([0.1, values[0]], [-0.1, values[1]], [3, values[2]]), upscale: true, maxDist: 50_000 };
    const source = {
      grid: new Grid({ lon: [0.1, -0.1, 3], lat: [0, 0, 0] }),
      read: (gpi) => frame({ value: values[gpi] }),
    };
    const datasets = new DataManager({ A: a, B: { reader: source, columns: ["value"] } }, "A", {
      upscaleParms: { upscalingLut: { B: { 0: [0, 1] } } },
    });
    expect(await expectSame({ datasets: { A, B } }, { datasets })).toMatchObject([
      { n_points__B: 2, BIAS: expect.closeTo(-1.5, 9) },
    ]);
    expect(await against(B, { period: [2017, 2017] })).toMatchObject([{ n_obs: 365 }]);
    expect(await against({ ...B, maxDist: 10 })).toMatchObject([
      { status: 7, n_points__B: 0, reason: expect.stringMatching(/^B: .*no point/) },
    ]);
  });

  test("temporalStability leaves out the point that does not follow the mean", async () => {
    const B = stations([0.1, sm], [0.2, sm], [0.3, sm], [0.4, sm.map((value) => 2 - value)]);
    expect((await against({ ...B, upscale: true }))[0].RMSD).toBeGreaterThan(0.1);
    expect((await against({ ...B, upscale: { temporalStability: true } }))[0].RMSD).toBeCloseTo(0, 9);
  });
});
