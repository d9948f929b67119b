// What a file says of each location: the variables with one value for it, and the name of its station.
import { isMissing } from "@tesmo/core-series";
import { cache } from "./cache.js";
import type { Choice } from "./columns.js";
import { type Variable, isNumeric, sizeOf, widthOf } from "./container.js";
import { checkLimit } from "./limits.js";
import { type Test, firstBySigns, isAxis, isSeriesId, listedBy, marked, named } from "./roles.js";
import { type Structure, rowRolesOf } from "./structure.js";
import type { NetcdfMetadata } from "./types.js";
import { unpacker, wholeRun } from "./unpack.js";
import { hasAll, shapeOf, sliced } from "./views.js";

/** A variable is read in strips of at most this many values. A global grid of 0.1° is one strip. */
const STRIP_VALUES = 2 ** 23;

/** The variables that describe a file's locations. */
export interface Facts {
  /** Each lies along the locations alone. */
  readonly variables: readonly Variable[];
  /** The text that names the stations. */
  readonly station: Variable | undefined;
}

const soundsLikeStation: Test = (variable) =>
  named(/station|site|location|platform/i)(variable) || marked("standard_name", /^platform_(name|id)$/)(variable);

/** The id of a file's only station, if it is repeated on each row. */
function repeatedName({ file, samples }: Structure): Variable | undefined {
  const id = [...file.variables.values()].find(
    (variable) => variable.type === "string" && variable.dimensions.join() === samples && isSeriesId(variable),
  );
  if (!id) return undefined;
  checkLimit(file.path, file.dimensions.get(samples)!, "times in a series");
  return new Set(id.read() as string[]).size === 1 ? sliced(file, id, samples, 0) : undefined;
}

export function factsOf(structure: Structure, { positions }: Pick<Choice, "positions">): Facts {
  const { file, locations, locationCount, bounds, id } = structure;
  const all = [...file.variables.values()];
  const ofRows = rowRolesOf(structure);
  const variables = all.flatMap((variable) => {
    const further = variable.dimensions.filter((name) => !locations.includes(name));
    const isOfLocations =
      (locationCount === 1 || hasAll(variable, locations)) &&
      further.every((name) => positions.has(name)) &&
      new Set(variable.dimensions).size === variable.dimensions.length;
    const isApart = ofRows.includes(variable.name) || bounds.has(variable.name);
    if (!isOfLocations || isApart || variable.attribute("grid_mapping_name") !== undefined) return [];
    // Warnings about attributes advise options that apply to columns alone.
    const silent: Variable = { ...variable, warn: undefined };
    return further.reduce((rest, name) => sliced(file, rest, name, positions.get(name)!), silent);
  });
  // A file's series all name the same station, so one of them is enough to ask.
  const isListed: Test = (variable) => {
    const owner = all.find((each) => each.attribute("coordinates") !== undefined);
    return owner !== undefined && listedBy([owner])(variable);
  };
  const station = firstBySigns(
    variables.filter((variable) => !isNumeric(variable)),
    [
      isSeriesId,
      ({ name }) => name === id?.name,
      isAxis,
      named(/^station_name$/i),
      // One location's text coordinate may as well be a model's name or a version.
      (variable) => (soundsLikeStation(variable) || locationCount > 1) && isListed(variable),
    ],
  );
  return { variables, station: station ?? (locationCount === 1 ? repeatedName(structure) : undefined) };
}

/** The name of each location; "" for one that has none. */
export function stationNames(station: Variable): string[] {
  const stored = station.read();
  return (unpacker(station)(stored, wholeRun(stored)) as string[]).map((name) => name.trimEnd());
}

/** Whether a variable has a value at any location. One that is too large to go through is taken to have. */
export function hasValues({ file }: Structure, variable: Variable): boolean {
  if (sizeOf(shapeOf(file, variable.dimensions)) > STRIP_VALUES / 8) return true;
  const stored = variable.read();
  for (const value of unpacker(variable)(stored, wholeRun(stored))) if (!isMissing(value)) return true;
  return false;
}

/** The function from a location's number to the value of a variable there, or to `undefined` if it is missing. */
function valueReader({ file, locations }: Structure, variable: Variable, group: string) {
  const shape = shapeOf(file, variable.dimensions);
  const width = shape.at(1) ?? 1;
  const lines = Math.max(1, Math.floor(STRIP_VALUES / width));
  const isTransposed = shape.length === 2 && variable.dimensions[0] !== locations[0];
  const unpack = unpacker(variable);
  return (location: number): number | string | undefined => {
    const place = isTransposed ? (location % shape[0]) * width + Math.floor(location / shape[0]) : location;
    const top = lines * Math.floor(place / width / lines);
    const { stored } = cache.get(`${group} ${variable.name}`, `${file.path} ${top}`, () => {
      const start = shape.map((_, axis) => (axis === 0 ? top : 0));
      const count = shape.map((length, axis) => (axis === 0 ? Math.min(lines, length - top) : length));
      return { stored: variable.read({ start, count }), bytes: sizeOf(count) * widthOf(variable.type) };
    });
    const [value] = unpack(stored, { first: place - top * width, step: 1, length: 1 });
    const trimmed = typeof value === "string" ? value.trimEnd() : value;
    return isMissing(trimmed) ? undefined : trimmed;
  };
}

/** The function from a location's number to its metadata. What it reads is cached in groups that start with `group`. */
export function metadataReader(structure: Structure, { variables, station }: Facts, group: string) {
  const entries = variables.map((variable) => [variable.name, variable] as const);
  const readers = [...new Map([...entries, ...(station ? [["station", station] as const] : [])])].map(
    ([name, variable]) => [name, valueReader(structure, variable, group)] as const,
  );
  return (location: number): NetcdfMetadata =>
    Object.fromEntries(readers.map(([name, valueAt]) => [name, valueAt(location)]));
}
