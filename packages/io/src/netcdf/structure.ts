import { type Container, type Variable, sizeOf, textAttribute, unreadable } from "./container.js";
import { pixelsOf } from "./cube.js";
import { checkLimit } from "./limits.js";
import { findRole, longitudesOf, requireRole } from "./roles.js";
import { numbersOf } from "./unpack.js";

interface Common {
  readonly file: Container;
  readonly time: Variable;
  readonly longitude: Variable;
  readonly latitude: Variable;
  /** The dimension along which time runs. */
  readonly samples: string;
  /** The dimensions of the locations: one, or a cube's rows and columns. A file of one station may have none. */
  readonly locations: readonly string[];
  /** The number of locations, with those that were never written. */
  readonly locationCount: number;
}

/** Which variables and dimensions make a file's time series. */
export type Structure = Common &
  (
    | { readonly layout: "contiguous"; readonly count: Variable }
    | { readonly layout: "indexed"; readonly index: Variable }
    | { readonly layout: "orthogonal" | "cube" }
  );

/** The id and position of each of a file's locations. One that was never written has NaN. */
export interface Points {
  readonly gpi: Float64Array;
  readonly lon: Float64Array;
  readonly lat: Float64Array;
}

const liesAlong = ({ dimensions }: Variable, dimension: string | undefined): boolean =>
  dimensions.length <= 1 && dimensions.at(0) === dimension;

function locationDimensions(file: Container, longitude: Variable, latitude: Variable): string[] {
  const [across, down] = [longitude.dimensions, latitude.dimensions];
  const all = [...new Set([...down, ...across])];
  const isShared = all.length <= 2 && all.length === across.length && all.length === down.length;
  if (isShared || (across.length === 1 && down.length === 1)) return all;
  const found = `${longitude.name} lies along (${across.join(", ")}) and ${latitude.name} along (${down.join(", ")})`;
  throw unreadable(file.path, `${found}; they must share one or two dimensions, or have one each`);
}

/** Tells the layout by structure alone, since `featureType` is often absent and dimensions may have any name. */
export function structureOf(file: Container): Structure {
  const time = requireRole(file, "time");
  const longitude = requireRole(file, "longitude");
  const latitude = requireRole(file, "latitude");
  const locations = locationDimensions(file, longitude, latitude);
  const shape = locations.map((name) => file.dimensions.get(name)!);
  const locationCount = sizeOf(shape);
  checkLimit(file.path, Math.max(locationCount, ...shape), "locations");
  const demand = (variable: Variable, dimension: string | undefined) => {
    if (liesAlong(variable, dimension)) return;
    const found = variable.dimensions.join(", ");
    throw unreadable(file.path, `${variable.name} must lie along (${dimension ?? ""}), not (${found})`);
  };
  const samples = time.dimensions.at(-1);
  if (samples === undefined || locations.includes(samples)) {
    throw unreadable(file.path, `it holds no time series: ${time.name} has no dimension of its own`);
  }
  demand(time, samples);
  const common = { file, time, longitude, latitude, samples, locations, locationCount };

  const count = findRole(file, "count");
  if (count) {
    demand(count, locations.at(0));
    demand(longitude, locations.at(0));
    demand(latitude, locations.at(0));
    demand(time, textAttribute(count, "sample_dimension"));
    return { ...common, layout: "contiguous", count };
  }
  const index = findRole(file, "index");
  if (index) {
    demand(index, samples);
    demand(longitude, textAttribute(index, "instance_dimension"));
    demand(latitude, longitude.dimensions[0]);
    return { ...common, layout: "indexed", index };
  }
  return { ...common, layout: locations.length === 2 ? "cube" : "orthogonal" };
}

/** The variable that gives the ids of the locations. A cube has none. */
export function idOf({ file, layout, locations }: Structure): Variable | undefined {
  return layout === "cube" ? undefined : findRole(file, "id", (variable) => liesAlong(variable, locations.at(0)));
}

/** The id and position of each location. Without a numeric id, locations are numbered from 0. */
export function pointsOf(structure: Structure): Points {
  if (structure.layout === "cube") return pixelsOf(structure);
  const id = idOf(structure);
  const lon = longitudesOf(structure.longitude);
  return { gpi: id ? numbersOf(id) : lon.map((_, location) => location), lon, lat: numbersOf(structure.latitude) };
}
