import { type Table, TesmoError, checkArgument, findColumn, sameTimes, show, suggest } from "@tesmo/core-series";
import { isNetcdfName } from "./netcdf4-create.js";
import type { NetcdfLocation, WriteNetcdfOptions } from "./types.js";

/** The names of the dimensions and variables that describe the series. */
const TAKEN_NAMES = ["locations", "obs", "time", "lon", "lat", "location_id", "row_size", "location_index"];

/** Attributes of the formats themselves, and those with which a reader would take a column for something else. */
const TAKEN_ATTRIBUTES =
  /^(_.*|CLASS|NAME|(DIMENSION|REFERENCE)_LIST|scale_factor|add_offset|cf_role|(sample|instance)_dimension)$/;

/** Lists in attributes name a few codes or masks. */
const LONGEST_LIST = 4096;

const isListOfNumbers = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.length <= LONGEST_LIST &&
  Array.from(value).every((item) => typeof item === "number");

export const invalid = (problem: string) => new TesmoError("INVALID_DATA", `writeNetcdf: ${problem}`);

export function checkLocations(locations: readonly NetcdfLocation[]): void {
  checkArgument("writeNetcdf", "locations", locations, "a list");
  if (locations.length === 0) throw invalid("there is no location to write");
  const seen = new Set<number>();
  locations.forEach((location, i) => {
    checkArgument("writeNetcdf", `locations[${i}]`, location, "an object");
    const { gpi, lon, lat } = location;
    checkArgument("writeNetcdf", `locations[${i}].lon`, lon, "a number");
    checkArgument("writeNetcdf", `locations[${i}].lat`, lat, "a number");
    if (!Number.isSafeInteger(gpi)) throw invalid(`locations[${i}].gpi must be an integer, not ${show(gpi)}`);
    if (Math.abs(lon) > 180 || Math.abs(lat) > 90) {
      throw invalid(`gpi ${gpi} is at lon ${lon}, lat ${lat}; these must be within ±180 and ±90`);
    }
    if (seen.has(gpi)) throw invalid(`two locations have the gpi ${gpi}`);
    seen.add(gpi);
  });
}

/** Throws unless every table has the first one's columns, in any order, under names that can be written. */
export function checkColumnNames(tables: readonly Table[], gpis: readonly number[]): void {
  const { names } = tables[0];
  if (names.length === 0) throw invalid("the data have no column");
  for (const name of names) {
    if (TAKEN_NAMES.includes(name)) throw invalid(`the file itself uses the name ${show(name)}; rename that column`);
    if (!isNetcdfName(name)) throw invalid(`netCDF does not allow the name ${show(name)}; rename that column`);
  }
  tables.forEach((table, i) => {
    if (table.names.length === names.length && names.every((name) => findColumn(table, name) >= 0)) return;
    throw invalid(
      `gpi ${gpis[i]} has the columns ${table.names.join(", ")}, but gpi ${gpis[0]} has ${names.join(", ")}`,
    );
  });
}

export function checkSameTimes(tables: readonly Table[], gpis: readonly number[]): void {
  const odd = tables.findIndex(({ time }) => !sameTimes(time, tables[0].time));
  if (odd < 0) return;
  throw invalid(`gpi ${gpis[odd]} has other times than gpi ${gpis[0]}, so the layout cannot be orthogonal`);
}

export function checkAttributes(attributes: WriteNetcdfOptions["attributes"] = {}, columns: readonly string[]): void {
  const refuse = (problem: string) => new TesmoError("INVALID_OPTION", `writeNetcdf: attributes${problem}`);
  for (const [column, own] of Object.entries(attributes)) {
    if (findColumn({ names: columns }, column) < 0)
      throw refuse(` names no column with ${show(column)}. ${suggest(column, columns)}`);
    if (typeof own !== "object" || own === null) throw refuse(`.${column} must be an object, not ${show(own)}`);
    for (const [name, value] of Object.entries(own)) {
      if (TAKEN_ATTRIBUTES.test(name) || !isNetcdfName(name)) throw refuse(`.${column} cannot set ${show(name)}`);
      if (typeof value === "number" || (typeof value === "string" && !value.includes("\0"))) continue;
      if (isListOfNumbers(value)) continue;
      throw refuse(
        `.${column}.${name} must be text, a number or a list of 1 to ${LONGEST_LIST} numbers, not ${show(value)}`,
      );
    }
  }
}
