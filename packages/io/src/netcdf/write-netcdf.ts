import { checkOptions, endToEnd, tableOf } from "@tesmo/core-series";
import { pathOf, writeAtomically } from "@tesmo/files";
import type { NumberType } from "./container.js";
import { type Attributes, type Values, type VariableDefinition, createNetcdf4 } from "./netcdf4-create.js";
import type { NetcdfLocation, WriteNetcdfOptions } from "./types.js";
import { checkAttributes, checkColumnNames, checkLocations, checkSameTimes } from "./write-checks.js";
import { storedColumn } from "./write-column.js";

const LONGITUDE = { standard_name: "longitude", units: "degrees_east" };
const LATITUDE = { standard_name: "latitude", units: "degrees_north" };
/** Whole milliseconds are exact in float64, which days are not. */
const TIME = {
  standard_name: "time",
  units: "milliseconds since 1970-01-01 00:00:00",
  calendar: "proleptic_gregorian",
};

/**
 * Writes the series of some locations as CF time series in netCDF-4, replacing any file at `path`, and making its
 * folder if need be. The file appears only when it is complete.
 *
 * Numbers are stored as compressed float64, or as integers if they have `flag_masks`, and text as strings. So
 * {@link openNetcdf} reads the same values back, at the same instants; a frame's time zone is not stored. All locations
 * must have the same columns.
 *
 * @throws {TesmoError} if a gpi repeats, the columns differ, a column has a name that netCDF forbids or that the file
 * uses itself (such as `time`, `lon` or `obs`), or the file cannot be written.
 * @example await io.writeNetcdf("product/0165.nc", [{ gpi: 7, lon: -155.4, lat: 19.9, data }]);
 */
export async function writeNetcdf(
  path: string,
  locations: readonly NetcdfLocation[],
  options: WriteNetcdfOptions = {},
): Promise<void> {
  const target = pathOf("writeNetcdf", path);
  const { layout = "contiguous", attributes = {} } = checkOptions("writeNetcdf", options, {
    layout: ["contiguous", "indexed", "orthogonal"],
    attributes: "an object",
  });
  checkLocations(locations);
  const gpis = locations.map(({ gpi }) => gpi);
  const tables = locations.map(({ gpi, data }) => tableOf(data, `writeNetcdf: the data of gpi ${gpi}`));
  checkColumnNames(tables, gpis);
  checkAttributes(attributes, tables[0].names);
  const orthogonal = layout === "orthogonal";
  if (orthogonal) checkSameTimes(tables, gpis);

  const samples = orthogonal ? "time" : "obs";
  const times = orthogonal ? tables[0].time : endToEnd(tables.map(({ time }) => time));
  const variables = new Map<string, VariableDefinition>();
  const add = (name: string, type: NumberType, along: string, values: Values, attributes: Attributes) =>
    variables.set(name, { type, dimensions: [along], values, attributes });

  add("location_id", "int64", "locations", gpis, { cf_role: "timeseries_id" });
  const degrees = (axis: "lon" | "lat") => Float64Array.from(locations, (location) => location[axis]);
  add("lon", "float64", "locations", degrees("lon"), LONGITUDE);
  add("lat", "float64", "locations", degrees("lat"), LATITUDE);
  if (layout === "contiguous") {
    const counts = tables.map(({ time }) => time.length);
    add("row_size", "int32", "locations", counts, { sample_dimension: samples });
  } else if (layout === "indexed") {
    const index = endToEnd(tables.map(({ time }, position) => new Int32Array(time.length).fill(position)));
    // pynetcf looks for the first name.
    const name = tables[0].names.includes("locationIndex") ? "location_index" : "locationIndex";
    add(name, "int32", samples, index, { instance_dimension: "locations" });
  }
  add("time", "float64", samples, times, TIME);
  for (const name of tables[0].names) {
    const own = Object.hasOwn(attributes, name) ? attributes[name] : undefined;
    variables.set(name, {
      ...storedColumn(tables, name, own),
      dimensions: orthogonal ? ["locations", samples] : [samples],
    });
  }

  await writeAtomically(target, (temporaryPath) =>
    createNetcdf4(temporaryPath, {
      dimensions: { locations: { length: locations.length }, [samples]: { length: times.length } },
      variables,
      attributes: { Conventions: "CF-1.9", featureType: "timeSeries" },
    }),
  );
}
