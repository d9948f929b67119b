import { type Periods, type Table, firstRepeat, lowerBound } from "@tesmo/core-series";
import { blocksOf } from "./blocks.js";
import { cache } from "./cache.js";
import { chooseColumns } from "./columns.js";
import { type Container, isNumeric, textAttribute, unreadable } from "./container.js";
import { type NetcdfDescription, describeFile } from "./description.js";
import { knownLocations } from "./known-locations.js";
import { orderRows } from "./row-order.js";
import { type Structure, idOf, pointsOf, structureOf } from "./structure.js";
import { periodReader, timeBoundsOf } from "./time-bounds.js";
import type { NetcdfOptions } from "./types.js";
import { unpacker } from "./unpack.js";

/** The time series of one file. */
export interface SeriesFile {
  readonly structure: Structure;
  readonly columns: string[];
  readonly units: Record<string, string>;
  describe(): NetcdfDescription;
  /** Roughly what this description takes in memory. */
  readonly bytes: number;
  /** A location's rows, sorted by time; none if the file lacks it. */
  read(gpi: number): Table;
  /** The periods of those rows; `undefined` if the file has no time bounds. */
  periods(gpi: number): Periods | undefined;
}

/** The function from a gpi to its location's number in the file, or to -1 if the file lacks it. */
function locationFinder(structure: Structure): (gpi: number) => number {
  if (!idOf(structure)) return (gpi) => (Number.isInteger(gpi) && gpi >= 0 && gpi < structure.locationCount ? gpi : -1);
  const { ids, locations } = knownLocations(pointsOf(structure));
  const repeat = firstRepeat(ids);
  if (repeat >= 0) throw unreadable(structure.file.path, `two locations have the id ${ids[repeat]}`);
  return (gpi) => {
    const rank = lowerBound(ids, gpi);
    return ids[rank] === gpi ? locations[rank] : -1;
  };
}

/** Describes a file. Its data are read when first asked for, and cached in `group`. */
export function openSeriesFile(file: Container, options: NetcdfOptions, group: string): SeriesFile {
  const structure = structureOf(file);
  const choice = chooseColumns(structure, options);
  const blockAt = blocksOf(structure, choice);
  const locationOf = locationFinder(structure);
  const { variables } = choice;
  const names = variables.map(({ name }) => name);
  const unpackers = variables.map((variable) => unpacker(variable, options.missing));
  const units = variables.map((variable) => [variable.name, textAttribute(variable, "units") ?? ""] as const);

  /**
   * The last array of times that proved complete and ascending, and so needs no second check. In an orthogonal file or
   * a cube, all locations share them.
   */
  let orderly: Float64Array | undefined;

  function read(gpi: number): Table {
    const location = locationOf(gpi);
    if (location < 0) {
      const columns = variables.map((variable) => (isNumeric(variable) ? new Float64Array() : []));
      return { time: new Float64Array(), zone: "UTC", names, columns };
    }
    const found = blockAt(location);
    const block = cache.get(group, `${file.path} ${found.name}`, () => found.load());
    const columns = unpackers.map((unpack, i) => unpack(block.columns[i], block.run(location, i)));
    const table = { time: block.time(location), zone: "UTC", names, columns };
    if (table.time === orderly) return table;
    const sorted = orderRows(table);
    if (sorted === table) orderly = table.time;
    return sorted;
  }

  let periodsAt: ((location: number) => Periods) | undefined;

  function periods(gpi: number): Periods | undefined {
    const bounds = timeBoundsOf(structure);
    if (!bounds) return undefined;
    const location = locationOf(gpi);
    if (location < 0) return { time: new Float64Array(), start: new Float64Array(), end: new Float64Array() };
    periodsAt ??= periodReader(structure, bounds, `${group} of bounds`);
    return periodsAt(location);
  }

  return {
    structure,
    columns: [...names],
    units: Object.fromEntries(units.filter(([, unit]) => unit !== "")),
    describe: () => describeFile(structure, choice),
    bytes: (structure.layout === "cube" ? 0 : 20 * structure.locationCount) + 4096 * file.variables.size,
    read,
    periods,
  };
}
