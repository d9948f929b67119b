import { type Container, type Variable, sizeOf, textAttribute, unreadable } from "./container.js";
import { type Coordinates, type Position, findCoordinates } from "./coordinates.js";
import { pixelsOf } from "./cube.js";
import { degreesOf, longitudesOf } from "./degrees.js";
import { fixedPosition } from "./fixed-position.js";
import { withForecastRows } from "./forecast-rows.js";
import { gatheredPixels, listOfPixels } from "./gathered.js";
import { checkLimit } from "./limits.js";
import { idsOf } from "./location-ids.js";
import { findRole } from "./roles.js";
import { withTexts } from "./text-variables.js";
import type { NetcdfOptions } from "./types.js";
import { withValidTimes } from "./valid-times.js";
import { hasAll, shapeOf, withVariables } from "./views.js";

/** Where a file's locations are, and what they are called. */
interface Places extends Position {
  /** The file in its plainest form: with one dimension of time, fixed positions, and text as strings. */
  readonly file: Container;
  /** The dimensions of the locations: one, or a cube's rows and columns. A file of one station may have none. */
  readonly locations: readonly string[];
  /** The variable that identifies the locations, or lists the pixels of a gathered cube. */
  readonly id?: Variable;
  /** The gpi of each location. Without them, locations are numbered from 0. */
  readonly ids?: Float64Array;
}

interface Common extends Places, Coordinates {
  /** The dimension along which time runs. */
  readonly samples: string;
  /** The number of locations, with those that were never written. */
  readonly locationCount: number;
  /** The keys of `select` that chose among the runs and steps of a forecast. */
  readonly selected: readonly string[];
}

type Layout =
  | { readonly layout: "contiguous"; readonly count: Variable }
  | { readonly layout: "indexed"; readonly index: Variable }
  | { readonly layout: "orthogonal" | "incomplete" | "cube" | "gathered" };

/** Which variables and dimensions make a file's time series. */
export type Structure = Common & Layout;

/** The id and position of each of a file's locations. One that was never written has NaN. */
export interface Points {
  readonly gpi: Float64Array;
  readonly lon: Float64Array;
  readonly lat: Float64Array;
}

/** Whether the series of all locations lie along one dimension. */
export const isRagged = (structure: Structure): structure is Extract<Structure, { layout: "contiguous" | "indexed" }> =>
  structure.layout === "contiguous" || structure.layout === "indexed";

export const isCube = ({ layout }: Structure): boolean => layout === "cube" || layout === "gathered";

/** The names of the variables that date the rows, or share them out among the locations. */
export function rowRolesOf(structure: Structure): string[] {
  const { time, reference, period } = structure;
  const sharing = "count" in structure ? structure.count : "index" in structure ? structure.index : undefined;
  return [time, reference, period, sharing].flatMap((variable) => variable?.name ?? []);
}

const liesAlong = ({ dimensions }: Variable, dimension: string | undefined): boolean =>
  dimensions.length <= 1 && dimensions.at(0) === dimension;

function locationDimensions(file: Container, longitude: Variable, latitude: Variable): string[] {
  const [across, down] = [longitude.dimensions, latitude.dimensions];
  const all = [...new Set([...down, ...across])];
  const isShared = all.length <= 2 && all.length === across.length && all.length === down.length;
  if (isShared || (across.length === 1 && down.length === 1)) return all;
  const found = `${longitude.name} lies along (${across.join(", ")}) and ${latitude.name} along (${down.join(", ")})`;
  const advice = "If other variables give the position, name them with coordinates: { lon: …, lat: … }";
  throw unreadable(file.path, `${found}; they must share one or two dimensions, or have one each. ${advice}`);
}

function placesOf(stored: Container, found: Coordinates, options: NetcdfOptions): Places & { isGathered?: true } {
  const [longitude, latitude] = [found.longitude, found.latitude].map((each) =>
    fixedPosition(stored, each, found.time),
  );
  const file = withVariables(stored, [longitude, latitude]);
  const locations = locationDimensions(file, longitude, latitude);
  const shape = shapeOf(file, locations);
  checkLimit(file.path, Math.max(sizeOf(shape), ...shape), "locations");
  const places = { file, longitude, latitude, locations };
  if (locations.length === 2) {
    const list = listOfPixels(places, found.time, options.variables);
    if (!list) return places;
    return { file, ...gatheredPixels(places, list), locations: list.dimensions, id: list, isGathered: true };
  }
  const id = findRole(file, "id", (variable) => liesAlong(variable, locations.at(0)));
  return id ? { ...places, ...idsOf(file, id) } : places;
}

/** The layout of a file with a count or an index variable. */
function raggedLayout({ file, longitude, latitude, locations }: Places, time: Variable): Layout | undefined {
  const demand = (variable: Variable, dimension: string | undefined) => {
    if (liesAlong(variable, dimension)) return;
    const found = variable.dimensions.join(", ");
    throw unreadable(file.path, `${variable.name} must lie along (${dimension ?? ""}), not (${found})`);
  };
  const count = findRole(file, "count");
  if (count) {
    for (const variable of [count, longitude, latitude]) demand(variable, locations.at(0));
    demand(time, textAttribute(count, "sample_dimension"));
    return { layout: "contiguous", count };
  }
  const index = findRole(file, "index");
  if (!index) return undefined;
  demand(time, time.dimensions.at(-1));
  demand(index, time.dimensions.at(-1));
  demand(longitude, textAttribute(index, "instance_dimension"));
  demand(latitude, longitude.dimensions[0]);
  return { layout: "indexed", index };
}

/** The dimension of a time that is not one of the locations'. It may lie along all of those too. */
function samplesOf({ file, locations }: Places, time: Variable): string {
  const own = time.dimensions.filter((name) => !locations.includes(name));
  if (own.length === 0)
    throw unreadable(file.path, `it holds no time series: ${time.name} has no dimension of its own`);
  const byLocation = time.dimensions.length === locations.length + 1 && hasAll(time, locations);
  if (time.dimensions.length === 1 || byLocation) return own[0];
  const problem = `${time.name} lies along (${time.dimensions.join(", ")})`;
  throw unreadable(file.path, `${problem}; it must have one dimension, alone or with those of the locations`);
}

/** Tells the layout by structure alone, since `featureType` is often absent and dimensions may have any name. */
export function structureOf(stored: Container, options: NetcdfOptions = {}): Structure {
  const found = findCoordinates(stored, options);
  const { reference, period } = found;
  const dated = found.time === reference && period ? withValidTimes(stored, reference, period) : stored;
  const timeIn = (file: Container) => file.variables.get(found.time.name)!;
  const coordinates = { ...found, time: timeIn(dated) };
  const places = placesOf(dated, coordinates, options);
  const { locations } = places;
  const ragged = raggedLayout(places, coordinates.time);

  const decoded = withTexts(places.file, [...coordinates.time.dimensions, ...locations]);
  const sharesTimes = !ragged && !coordinates.time.dimensions.some((name) => locations.includes(name));
  const { file, selected } = sharesTimes
    ? withForecastRows(decoded, coordinates, options)
    : { file: decoded, selected: [] };
  const time = timeIn(file);
  const samples = samplesOf(places, time);
  const ofStations = sharesTimes ? "orthogonal" : "incomplete";
  const layout = ragged ?? { layout: places.isGathered ? "gathered" : locations.length === 2 ? "cube" : ofStations };
  const locationCount = sizeOf(shapeOf(file, locations));
  return { ...found, ...places, ...layout, file, time, samples, locationCount, selected };
}

/** The id and position of each location. Without a numeric id, locations are numbered from 0. */
export function pointsOf(structure: Structure): Points {
  if (structure.layout === "cube") return pixelsOf(structure);
  const lon = longitudesOf(structure.longitude);
  return { gpi: structure.ids ?? lon.map((_, location) => location), lon, lat: degreesOf(structure.latitude) };
}
