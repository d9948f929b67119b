// A folder without a grid.nc, whose files each list their own locations. A station may be in several of them.
import { Grid, endToEnd, rowsWhere, take } from "@tesmo/core-series";
import { basename, extname } from "node:path";
import { type Catalogue, cubeInFolder, gridOf } from "./catalogue.js";
import { type Choice, checkChoices, offerColumns } from "./columns.js";
import { unreadable } from "./container.js";
import { Contents } from "./contents.js";
import { knownLocations } from "./known-locations.js";
import { checkLimit } from "./limits.js";
import { factsOf, stationNames } from "./location-facts.js";
import type { OpenContainer } from "./open-container.js";
import { type Points, isCube, pointsOf, structureOf } from "./structure.js";
import type { NetcdfOptions } from "./types.js";

/** In degrees, about 2 m: the most by which float32 can miss a longitude. */
const SAME_POSITION = 2e-5;

interface Listed extends Points {
  readonly path: string;
  /** Its `gpi` are ids from the file, and not a count from 0. */
  readonly hasIds: boolean;
  /** The stations' names, if it gives them. */
  readonly names: readonly string[] | undefined;
  /** The name of its only location, if that has no other. */
  readonly ownName: string | undefined;
  readonly isCube: boolean;
}

function listFiles(folder: string, paths: readonly string[], open: OpenContainer, options: NetcdfOptions) {
  const contents = new Contents(options.validRange);
  const choices: Choice[] = [];
  let total = 0;
  const files = paths.map((path): Listed => {
    const structure = structureOf(open(path), options);
    const { locationCount } = structure;
    // Flux towers and buoys come as cubes of one pixel.
    if (isCube(structure) && locationCount !== 1) throw cubeInFolder(path);
    checkLimit(folder, (total += locationCount), "locations");
    const choice = offerColumns(structure, options);
    const facts = factsOf(structure, choice);
    choices.push(choice);
    contents.add(structure, choice, facts);
    const names = facts.station && stationNames(facts.station);
    const ownName = locationCount === 1 && !names?.[0] ? basename(path, extname(path)) : undefined;
    if (ownName !== undefined) contents.addField("station", "text", path);
    const hasIds = structure.ids !== undefined && !isCube(structure);
    return { ...pointsOf(structure), path, hasIds, names, ownName, isCube: isCube(structure) };
  });
  checkChoices(choices, options);
  return { files, contents };
}

/** The gpi of each location of each file: its numeric id, or else the next free number when its name is first met. */
function numbered(files: readonly Listed[]): Float64Array {
  if (files.every(({ hasIds }) => hasIds)) return endToEnd(files.map(({ gpi }) => gpi));
  const taken = new Set(endToEnd(files.filter(({ hasIds }) => hasIds).map(({ gpi }) => gpi)));
  const byName = new Map<string, number>();
  let next = 0;
  const parts = files.map(({ gpi, hasIds, names = [] }) => {
    if (hasIds) return gpi;
    const counts = new Map<string, number>();
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
    return gpi.map((_, location) => {
      // A name that one file has twice identifies nothing.
      const name = names[location] && counts.get(names[location]) === 1 ? names[location] : undefined;
      if (name !== undefined && byName.has(name)) return byName.get(name)!;
      while (taken.has(next)) next++;
      if (name !== undefined) byName.set(name, next);
      return next++;
    });
  });
  return endToEnd(parts);
}

/** A warning if files of one location, with nothing to identify it, share a position. */
function unjoinedWarning(folder: string, files: readonly Listed[]): string | undefined {
  const seen = new Map<string, string>();
  for (const { path, lon, lat, hasIds, ownName } of files) {
    if (hasIds || ownName === undefined) continue;
    const other = seen.get(`${lon[0]} ${lat[0]}`);
    if (other)
      return (
        `${folder}: ${basename(other)} and ${basename(path)} have the same position, but no station id, so they are ` +
        "separate locations. If they are one station, join them along time, or give each a variable station_name."
      );
    seen.set(`${lon[0]} ${lat[0]}`, path);
  }
  return undefined;
}

/** The locations of some files together. Those with the same id are one, and must have the same position. */
export function catalogueStations(
  folder: string,
  paths: readonly string[],
  open: OpenContainer,
  options: NetcdfOptions,
): Catalogue {
  const { files, contents } = listFiles(folder, paths, open, options);
  const isImage = ({ isCube, ownName, lon, lat }: Listed) =>
    isCube && ownName !== undefined && lon[0] === files[0].lon[0] && lat[0] === files[0].lat[0];
  if (files.length > 1 && files.every(isImage)) throw cubeInFolder(paths[0]);
  const unjoined = unjoinedWarning(folder, files);
  if (unjoined) contents.warnings.set("unjoined", unjoined);

  const [ownGpi, lon, lat] = (["gpi", "lon", "lat"] as const).map((field) =>
    endToEnd(files.map((file) => file[field])),
  );
  const owners = new Int32Array(ownGpi.length);
  const offsets = files.map(() => 0);
  for (let file = 0, offset = 0; file < files.length; offset += files[file++].gpi.length)
    owners.fill(file, (offsets[file] = offset), offset + files[file].gpi.length);
  const nameAt = (entry: number) => files[owners[entry]].names?.[entry - offsets[owners[entry]]];

  // The sort is stable, so the entries of one id stay in the order of their files.
  const { ids, locations: entries } = knownLocations({ gpi: numbered(files), lon, lat });
  const starts = rowsWhere(ids.length + 1, (i) => ids[i] !== ids[i - 1] || i === 0);
  let mostParts = 1;
  for (let point = 0; point < starts.length - 1; point++) {
    const first = entries[starts[point]];
    mostParts = Math.max(mostParts, starts[point + 1] - starts[point]);
    for (let i = starts[point] + 1; i < starts[point + 1]; i++) {
      const entry = entries[i];
      const isElsewhere =
        Math.max(Math.abs(lon[entry] - lon[first]), Math.abs(lat[entry] - lat[first])) > SAME_POSITION;
      if (!isElsewhere && owners[entry] !== owners[entries[i - 1]]) continue;
      const id = files[owners[entry]].hasIds ? ids[i] : JSON.stringify(nameAt(entry));
      const [one, other] = [isElsewhere ? first : entries[i - 1], entry].map(
        (each) => `${basename(paths[owners[each]])} (lon ${lon[each]}, lat ${lat[each]})`,
      );
      throw unreadable(folder, `two locations have the id ${id}, in ${one} and ${other}`);
    }
  }

  const firstRanks = starts.subarray(0, -1);
  const firsts = firstRanks.map((rank) => entries[rank]);
  return {
    grid: gridOf(
      folder,
      () => new Grid({ gpi: take(ids, firstRanks), lon: take(lon, firsts), lat: take(lat, firsts) }),
    ),
    paths,
    contents,
    mostParts,
    partsAt: (position) =>
      Array.from(entries.subarray(starts[position], starts[position + 1]), (entry) => ({
        path: paths[owners[entry]],
        gpi: ownGpi[entry],
      })),
    nameAt(position) {
      const own = entries.subarray(starts[position], starts[position + 1]);
      return Array.from(own, nameAt).find(Boolean) ?? files[owners[own[0]]].ownName;
    },
  };
}
