import { join } from "node:path";
import { PairwiseIntercomparisonMetrics, io, runStudy } from "tesmo";
import { dataset, file, folder, frame, noisy, place, reader, stations, validate } from "./synthetic.js";

test("a netCDF product's undeclared code is warned of, until the study leaves it out", async () => {
  const path = join(folder, "coded.nc");
  const sm = noisy(1).map((value, day) => (day % 10 === 3 ? -9999 : value));
  await io.writeNetcdf(path, [{ gpi: 0, lon: 0, lat: 0, data: frame({ sm }) }]);
  const warnings = async (keys) =>
    (await runStudy({ datasets: { A: place({ sm: noisy(2) }), B: { path, ...keys } } })).warnings;
  expect(await warnings({})).toEqual([expect.stringMatching(/^B: -9999 is far from its other values/)]);
  expect(await warnings({ missing: [-9999] })).toEqual([]);
  expect(await warnings({ keep: ["sm > 0"] })).toEqual([]);
});

test.each([
  ["name,lat,lon\ns0,-155.9,19.5", /has lon 19.5 and lat -155.9; are they swapped\?/],
  ["Station,Easting,lat\ns0,0,0", /needs the columns name, lon and lat, but has "Station", "Easting", "lat"/],
])("the list of stations %j is refused with what to mend", async (list, message) => {
  const datasets = { A: { ...stations([0, noisy(1)]), stations: file(list) }, B: place({ sm: noisy(2) }) };
  await expect(runStudy({ datasets })).rejects.toThrow(message);
});

test("a pipeline names a grid that is no Grid, and a calculator that was not constructed", async () => {
  const A = dataset(reader({ sm: noisy(1) }));
  const B = dataset({ ...A.reader, grid: { lon: [0], lat: [0] } });
  await expect(validate({ datasets: { A, B } })).rejects.toThrow(/"B": its reader's grid must be a Grid/);
  const calculators = [PairwiseIntercomparisonMetrics];
  await expect(validate({ datasets: { A, B: A }, calculators })).rejects.toThrow(/call it with new/);
});
