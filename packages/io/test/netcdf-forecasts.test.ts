import fc from "fast-check";
import {
  HOUR,
  HOURS,
  MS,
  REFERENCE,
  collectWarnings,
  numbers,
  open,
  place,
  range,
  texts,
} from "./netcdf-conventions-files.js";
import { plain } from "./netcdf-files.js";

const warnings = collectWarnings();
const inHours = (frame) => ({ ...plain(frame), time: [...frame.time].map((time) => time / HOUR) });
const forecast = (runs: number[], steps: number[], options = {}, more = {}) =>
  open(
    { time: runs.length, step: steps.length, nv: 2 },
    {
      ...place(),
      time: numbers("time", runs, REFERENCE),
      step: numbers("step", steps, { units: "hours" }),
      sm: numbers("time step", range(runs.length * steps.length)),
      ...more,
    },
    options,
  );

test("each pair of a run and a step is a row at its valid time, whatever the order of the dimensions", async () => {
  const size = fc.integer({ min: 1, max: 3 });
  const order = fc.shuffledSubarray(["run", "lead", "lat", "lon"], { minLength: 4 });
  const property = fc.asyncProperty(size, size, size, order, fc.boolean(), async (run, lead, lon, order, isGiven) => {
    const lengths = { run, lead, lat: 2, lon };
    const pairs = range(run).flatMap((r) => range(lead).map((l) => ({ run: r, lead: l, at: 10 * r + l })));
    const variables = {
      run: numbers(
        "run",
        range(run).map((r) => 10 * r),
        REFERENCE,
      ),
      lead: numbers(
        "lead",
        range(lead).map((l) => 60 * l),
        { standard_name: "forecast_period", units: "minutes" },
      ),
      lat: numbers("lat", [1, 2]),
      lon: numbers("lon", range(lon)),
      sm: numbers(order.join(" "), range(run * lead * 2 * lon)),
      ...(isGiven && {
        valid_time: numbers(
          "run lead",
          pairs.map(({ at }) => at),
          HOURS,
        ),
      }),
    };
    const stored = (pair) =>
      order.reduce((sum, name) => sum * lengths[name] + { ...pair, lat: 1, lon: lon - 1 }[name], 0);
    for (const select of [{}, { lead: 60 * (lead - 1) }]) {
      const kept = pairs.filter((pair) => !("lead" in select) || pair.lead === lead - 1);
      const reader = await open(lengths, variables, { select });
      expect(inHours(reader.read(2 * lon - 1))).toEqual({ time: kept.map(({ at }) => at), sm: kept.map(stored) });
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ["time", "", [0, 24], [6], [6, 30]],
  ["", "step", [24], [6, 12], [30, 36]],
  ["", "", [24], [6], [30]],
  ["time", "time", [0, 0], [6, 12], [6, 12]],
])(
  "runs along (%s) and steps along (%s) are added up, and are no columns",
  async (ofRun, ofStep, runs, steps, time) => {
    const sm = range(time.length);
    const variables = {
      ...place(),
      time: numbers(ofRun, runs, REFERENCE),
      leadtime: numbers(ofStep, steps, { units: "hours" }),
      sm: numbers(ofRun || ofStep, sm),
    };
    expect(inHours((await open({ time: 2, step: 2 }, variables)).read(0))).toEqual({ time, sm });
  },
);

test("runs that overlap ask for select, which takes a step or a run as stored", async () => {
  const overlapping = (select = {}) => forecast([0, 24], [24, 48], { select });
  await expect(overlapping()).rejects.toThrow(/valid at one time.*select: \{ step: 24 \}/);
  expect(inHours((await overlapping({ step: 48 })).read(0))).toEqual({ time: [48, 72], sm: [1, 3] });
  expect(inHours((await overlapping({ time: 24 })).read(0))).toEqual({ time: [48, 72], sm: [2, 3] });
  await expect(overlapping({ step: 36 })).rejects.toThrow(/no step 36/);
});

test("a reference time is the time if it has no period, or coordinates names it", async () => {
  const alone = { ...place(), start: numbers("t", [1, 2], REFERENCE), sm: numbers("t", [5, 6]) };
  expect(inHours((await open({ t: 2 }, alone)).read(0)).time).toEqual([1, 2]);
  const named = await forecast([0, 24], [24, 48], { coordinates: { time: "time" }, select: { step: 48 } });
  expect(inHours(named.read(0))).toEqual({ time: [0, 24], sm: [1, 3] });
});

test("a variable called step is a column where there is no reference time", async () => {
  const variables = { ...place(), time: numbers("time", [1, 2], MS), step: numbers("time", [5, 6]) };
  expect((await open({ time: 2 }, variables)).columns).toEqual(["step"]);
});

test("a period is counted in the file's calendar, and needs a unit of time", async () => {
  const time = numbers("time", [0], { ...REFERENCE, units: "days since 2020-02-28", calendar: "noleap" });
  expect(plain((await forecast([0], [24], {}, { time })).read(0)).time).toEqual([Date.UTC(2020, 2, 1)]);
  const step = numbers("step", [1]);
  await expect(forecast([0], [1], {}, { step })).rejects.toThrow(/period step has the units "".*coordinates/);
});

test("the bounds of the period give each row's period", async () => {
  const step = numbers("step", [6, 12], { units: "hours", bounds: "span" });
  const more = { step, span: numbers("step nv", [0, 6, 6, 12]) };
  const { start, end } = (await forecast([24, 0], [6, 12], { select: { step: 12 } }, more)).periods(0)!;
  expect([...start, ...end].map((time) => time / HOUR)).toEqual([6, 30, 12, 36]);
});

describe("the versions of ERA5", () => {
  const era5 = (options = {}, expver = numbers("expver", [5, 1])) =>
    open(
      { time: 3, expver: 2, width: 4 },
      {
        ...place(),
        time: numbers("time", [1, 2, 3], MS),
        expver,
        sm: ["int16", "time expver", [2, 4, 6, -1, -1, -1], { _FillValue: -1, scale_factor: 0.5 }],
      },
      options,
    );

  test("give each value from the lowest that has one, with one warning", async () => {
    expect(plain((await era5()).read(0)).sm).toEqual([2, 3, NaN]);
    expect(warnings).toEqual([expect.stringContaining("select: { expver: 1 }")]);
    expect(plain((await era5({ missing: [4] })).read(0)).sm).toEqual([1, 3, NaN]);
  });

  test("give one alone with select, also where they are text", async () => {
    const options = { select: { expver: 1 } };
    expect(plain((await era5(options)).read(0)).sm).toEqual([2, NaN, NaN]);
    expect(plain((await era5(options, texts("expver width", ["0005", "0001"], 4))).read(0)).sm).toEqual([2, NaN, NaN]);
    expect(warnings).toEqual([]);
  });
});
