// From a caller's records to blocks, with every check that needs no file.
import { type Column, TesmoError, checkArgument, show, toFloat64 } from "@tesmo/core-series";
import { isNetcdfName } from "../netcdf/netcdf4-create.js";
import { type ResultBlock, type TimedArrays, blockOf, onOneAxis } from "./block.js";
import { RESULT_NAMES } from "./layout.js";
import { ownEntry } from "./own-entry.js";
import type { WritableRecord } from "./types.js";

const invalid = (problem: string) => new TesmoError("INVALID_DATA", `writeResults: ${problem}`);
const isArray = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);
const placeOf = ({ datasets, gpi }: WritableRecord): string => `at gpi ${show(gpi)} of ${datasets.join("+")}`;

/** The records of each combination, in the order given. */
export function byCombination(records: readonly WritableRecord[]): WritableRecord[][] {
  const groups = new Map<string, WritableRecord[]>();
  records.forEach((record, i) => {
    checkArgument("writeResults", `records[${i}]`, record, "an object");
    checkArgument("writeResults", `records[${i}].datasets`, record.datasets, "a list of names");
    for (const name of ["lon", "lat"]) checkArgument("writeResults", `records[${i}].${name}`, record[name], "a number");
    if (record.datasets.length === 0) throw invalid(`records[${i}].datasets is empty`);
    if (Math.abs(record.lat) > 90) throw invalid(`records[${i}].lat is ${record.lat}, beyond ±90`);
    const key = JSON.stringify(record.datasets);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(record);
  });
  return [...groups.values()];
}

function scalarColumn(records: readonly WritableRecord[], name: string): Column {
  const isText = records.some((record) => typeof record[name] === "string");
  const values = records.map((record) => {
    const value = ownEntry(record, name);
    if (value == null || Number.isNaN(value)) return isText ? "" : NaN;
    if (isText ? typeof value === "string" && !value.includes("\0") : typeof value === "number") return value;
    throw invalid(`${name} must be all numbers or all text without NUL, but is ${show(value)} ${placeOf(record)}`);
  });
  return isText ? (values as string[]) : Float64Array.from(values as number[]);
}

/** `DJF__R` and `DJF|R` go by their subset's times, if the records have those. */
function timeFieldOf(name: string, arrays: readonly string[]): string {
  const axes = arrays.filter((axis) => /(^|__|\|)time$/.test(axis) && name.startsWith(axis.slice(0, -"time".length)));
  if (axes.length === 0) throw invalid(`${name} is an array, so the records need an array called time`);
  return axes.reduce((longest, axis) => (axis.length > longest.length ? axis : longest));
}

function seriesOf(record: WritableRecord, fieldsByTime: ReadonlyMap<string, string[]>): ResultBlock["obs"] {
  const numbers = (name: string): Float64Array => {
    const value = ownEntry(record, name);
    if (value == null || Number.isNaN(value)) return new Float64Array(0);
    return toFloat64(value, `writeResults: ${name} ${placeOf(record)}`);
  };
  const parts = [...fieldsByTime].map(([axis, names]): TimedArrays => {
    const time = numbers(axis);
    if (!time.every(Number.isFinite)) throw invalid(`${axis} has a missing time ${placeOf(record)}`);
    const arrays = names.flatMap((name) => (ownEntry(record, name) == null ? [] : [[name, numbers(name)] as const]));
    const odd = arrays.find(([, values]) => values.length !== time.length);
    if (odd) throw invalid(`${odd[0]} has ${odd[1].length} values for ${time.length} times ${placeOf(record)}`);
    return { time, arrays };
  });
  return onOneAxis(parts);
}

/** The records of one combination as a block. A field that a record lacks is missing there. */
export function recordBlock(records: readonly WritableRecord[]): ResultBlock {
  const fields = new Set<string>();
  for (const record of records) for (const name of Object.keys(record)) if (name !== "datasets") fields.add(name);
  const arrays = [...fields].filter((name) => records.some((record) => isArray(record[name])));
  const loc = new Map<string, Column>();
  const fieldsByTime = new Map<string, string[]>();
  for (const name of fields) {
    const axis = arrays.includes(name) ? timeFieldOf(name, arrays) : undefined;
    if (name !== axis && name !== "lon" && name !== "lat" && RESULT_NAMES.includes(name))
      throw invalid(`the file itself uses the name ${show(name)}; rename that field`);
    if (!isNetcdfName(name)) throw invalid(`netCDF does not allow the name ${show(name)}; rename that field`);
    if (axis === undefined) loc.set(name, scalarColumn(records, name));
    else fieldsByTime.set(axis, [...(fieldsByTime.get(axis) ?? []), ...(name === axis ? [] : [name])]);
  }
  return blockOf(loc, arrays.length > 0 ? records.map((record) => seriesOf(record, fieldsByTime)) : []);
}
