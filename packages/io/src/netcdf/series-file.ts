import { type Periods, type Table, firstRepeat, lowerBound } from "@tesmo/core-series";
import { blocksOf } from "./blocks.js";
import { cache } from "./cache.js";
import type { Choice } from "./columns.js";
import { isNumeric, unreadable } from "./container.js";
import { knownLocations } from "./known-locations.js";
import { type Facts, factsOf, metadataReader, stationNames } from "./location-facts.js";
import { orderRows } from "./row-order.js";
import { type Structure, pointsOf } from "./structure.js";
import { boundsOf, periodReader } from "./time-bounds.js";
import type { NetcdfMetadata, NetcdfOptions } from "./types.js";
import { unpacker } from "./unpack.js";

/** The time series of one file. */
export interface SeriesFile {
  readonly structure: Structure;
  readonly choice: Choice;
  readonly facts: () => Facts;
  /** What the file says of a location; nothing if it lacks it. */
  metadata(gpi: number): NetcdfMetadata;
  stationOf(gpi: number): string | undefined;
  /** Roughly what this description takes in memory. */
  readonly bytes: number;
  /** A location's rows, sorted by time; none if the file lacks it. */
  read(gpi: number): Table;
  /** The periods of those rows; `undefined` if the file has no time bounds. */
  periods(gpi: number): Periods | undefined;
}

/** The function from a gpi to its location's number in the file, or to -1 if the file lacks it. */
function locationFinder(structure: Structure): (gpi: number) => number {
  if (!structure.ids) return (gpi) => (Number.isInteger(gpi) && gpi >= 0 && gpi < structure.locationCount ? gpi : -1);
  const { ids, locations } = knownLocations(pointsOf(structure));
  const repeat = firstRepeat(ids);
  if (repeat >= 0) throw unreadable(structure.file.path, `two locations have the id ${ids[repeat]}`);
  return (gpi) => {
    const rank = lowerBound(ids, gpi);
    return ids[rank] === gpi ? locations[rank] : -1;
  };
}

/** Describes a file. Its data are read when first asked for, and cached in `group`. */
export function openSeriesFile(
  structure: Structure,
  choice: Choice,
  options: NetcdfOptions,
  group: string,
  blockBytes: number,
): SeriesFile {
  const { file, time } = structure;
  const blockAt = blocksOf(structure, choice, blockBytes);
  const locationOf = locationFinder(structure);
  const { variables } = choice;
  const names = variables.map(({ name }) => name);
  const unpackers = variables.map((variable) => unpacker(variable, options.missing, options.validRange));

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
    const bounds = boundsOf(file, time);
    if (!bounds) return undefined;
    const location = locationOf(gpi);
    if (location < 0) return { time: new Float64Array(), start: new Float64Array(), end: new Float64Array() };
    periodsAt ??= periodReader(structure, bounds, `${group} of bounds`);
    return periodsAt(location);
  }

  let knownFacts: Facts | undefined;
  const facts = () => (knownFacts ??= factsOf(structure, choice));
  let metadataAt: ((location: number) => NetcdfMetadata) | undefined;
  let stations: string[] | undefined;

  return {
    structure,
    choice,
    facts,
    metadata(gpi) {
      const location = locationOf(gpi);
      metadataAt ??= metadataReader(structure, facts(), `${group} of metadata`);
      return location < 0 ? {} : metadataAt(location);
    },
    stationOf(gpi) {
      const { station } = facts();
      return (station && (stations ??= stationNames(station))[locationOf(gpi)]) || undefined;
    },
    bytes: (structure.layout === "cube" ? 0 : 20 * structure.locationCount) + 4096 * file.variables.size,
    read,
    periods,
  };
}
