// Whatever is wrong with a file, it gives rows or a TesmoError with its path.
import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { io } from "tesmo";
import { classicFile } from "./classic-files.js";
import { damaged, readsOrRefuses } from "./damaged-bytes.js";
import {
  EAST,
  HOURS,
  NORTH,
  REFERENCE,
  collectWarnings,
  folderOf,
  numbers,
  range,
  texts,
} from "./netcdf-conventions-files.js";

collectWarnings();

const time = numbers("time", [1, 2], HOURS);
const axes = { lat: numbers("lat", [1, 2]), lon: numbers("lon", [1, 2]) };
const sites = {
  lon: numbers("lon", [1, 2]),
  lat: numbers("lon", [1, 2]),
  name: texts("lon n", ["a", "b"], 2, { cf_role: "timeseries_id" }),
};
const LENGTHS = { time: 2, lat: 2, lon: 2, n: 2, expver: 2 };
const FILES = {
  forecast: {
    ...axes,
    time: numbers("time", [0, 24], REFERENCE),
    step: numbers("n", [6, 12], { units: "hours", bounds: "span" }),
    span: numbers("n expver", range(4)),
    sm: ["int8", "time n lat lon", range(16)],
  },
  ERA5: { ...axes, time, expver: ["int8", "expver", [1, 5]], sm: ["int8", "time expver lat lon", range(16)] },
  gathered: { ...axes, time, n: ["int8", "n", [1, 3], { compress: "lat lon" }], sm: ["int8", "time n", range(4)] },
  incomplete: { ...sites, time: numbers("lon time", range(4), HOURS), flag: texts("lon time n", [..."abcd"], 2) },
  "repeated position": { time, x: numbers("time", [1, 1], EAST), y: numbers("time", [2, 2], NORTH), sm: time },
};

async function readAll(path: string) {
  const reader = await io.openNetcdf(path);
  for (const gpi of reader.grid.gpi) {
    const { time } = reader.read(gpi);
    expect([...(reader.periods(gpi)?.time ?? time)]).toEqual([...time]);
    reader.metadata(gpi);
  }
  reader.metadataTypes();
  reader.close();
}

test.each(Object.entries(FILES))("a damaged file of the kind %s gives rows or is refused", async (_, variables) => {
  const path = join(folderOf({}), "a.nc");
  const outcomes = new Set();
  const property = fc.asyncProperty(damaged(classicFile(LENGTHS, variables)), async (bytes) => {
    writeFileSync(path, bytes);
    outcomes.add(await readsOrRefuses(path, () => readAll(path)));
  });
  await fc.assert(property, { seed: 4, numRuns: 200 });
  expect(outcomes.size).toBe(2);
});

test("so does a file, alone or in a folder, whose variables have other dimensions and roles than they should", async () => {
  const attributes = fc.constantFrom(
    ...[EAST, NORTH, HOURS, REFERENCE, { standard_name: "forecast_period", units: "days" }, { axis: "T" }, {}],
    ...["sm", "time", "step"].flatMap((name) => [{ bounds: name }, { coordinates: name }]),
    ...["lat lon", "lon lon", "n"].map((compress) => ({ compress })),
    ...[{ cf_role: "timeseries_id" }, { sample_dimension: "time" }, { instance_dimension: "lon" }],
  );
  const edit = fc.record({
    name: fc.constantFrom("time", "lon", "lat", "step", "sm", "n", "expver", "valid_time", "station_name", "span"),
    type: fc.constantFrom("int8", "int8", "float64", "char"),
    along: fc.array(fc.constantFrom(...Object.keys(LENGTHS), "one", "none"), { maxLength: 3 }),
    attributes,
  });
  const lengths = { ...LENGTHS, one: 1, none: 0 };
  const folder = folderOf({ "b.nc": [LENGTHS, FILES.incomplete] });
  const path = join(folder, "a.nc");
  const outcomes = new Set();
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.constantFrom(...Object.values(FILES)), edits, async (original, edits) => {
    const variables = { ...original };
    for (const { name, type, along, attributes } of edits) {
      const values = range(along.reduce((size, each) => size * lengths[each], 1));
      variables[name] = [type, along.join(" "), values, { ...variables[name]?.[3], ...attributes }];
    }
    writeFileSync(path, classicFile(lengths, variables));
    for (const source of [path, folder]) outcomes.add(await readsOrRefuses(source, () => readAll(source)));
  });
  await fc.assert(property, { seed: 5, numRuns: 400 });
  expect(outcomes.size).toBe(2);
});
