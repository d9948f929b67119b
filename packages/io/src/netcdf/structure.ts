import { type Container, type Variable, textAttribute, unreadable } from "./container.js";
import { findRole, longitudesOf, requireRole } from "./roles.js";
import { numbersOf } from "./unpack.js";

interface Common {
  readonly file: Container;
  readonly time: Variable;
  readonly longitude: Variable;
  readonly latitude: Variable;
  /** The dimension along which time runs. */
  readonly samples: string;
  /** The dimension of the locations. A file of one station may have none. */
  readonly locations: string | undefined;
}

/** Which variables and dimensions make a file's time series. */
export type Structure = Common &
  (
    | { readonly layout: "contiguous"; readonly count: Variable }
    | { readonly layout: "indexed"; readonly index: Variable }
    | { readonly layout: "orthogonal" }
  );

/** The slots of a file's locations. One that was never written has NaN. */
export interface Points {
  readonly gpi: Float64Array;
  readonly lon: Float64Array;
  readonly lat: Float64Array;
}

const liesAlong = ({ dimensions }: Variable, dimension: string | undefined): boolean =>
  dimensions.length <= 1 && dimensions.at(0) === dimension;

/** Tells the layout by structure alone, since `featureType` is often absent and dimensions may have any name. */
export function structureOf(file: Container): Structure {
  const time = requireRole(file, "time");
  const longitude = requireRole(file, "longitude");
  const latitude = requireRole(file, "latitude");
  const locations = longitude.dimensions.at(0);
  const demand = (variable: Variable, dimension: string | undefined) => {
    if (liesAlong(variable, dimension)) return;
    const found = variable.dimensions.join(", ");
    throw unreadable(file.path, `${variable.name} must lie along (${dimension ?? ""}), not (${found})`);
  };
  if (!liesAlong(longitude, locations) || !liesAlong(latitude, locations)) {
    throw unreadable(file.path, "it is a cube of images; only time series at a list of locations are supported");
  }
  const samples = time.dimensions.at(-1);
  if (samples === undefined || samples === locations) {
    throw unreadable(file.path, `it holds no time series: ${time.name} has no dimension of its own`);
  }
  demand(time, samples);
  const common = { file, time, longitude, latitude, samples, locations };

  const count = findRole(file, "count");
  if (count) {
    demand(count, locations);
    demand(time, textAttribute(count, "sample_dimension"));
    return { ...common, layout: "contiguous", count };
  }
  const index = findRole(file, "index");
  if (index) {
    demand(index, samples);
    demand(longitude, textAttribute(index, "instance_dimension"));
    return { ...common, layout: "indexed", index };
  }
  return { ...common, layout: "orthogonal" };
}

/** The id and position of each location. Without a numeric id, locations are numbered from 0. */
export function pointsOf({ file, longitude, latitude, locations }: Structure): Points {
  const id = findRole(file, "id", (variable) => liesAlong(variable, locations));
  const lon = longitudesOf(longitude);
  return { gpi: id ? numbersOf(id) : lon.map((_, slot) => slot), lon, lat: numbersOf(latitude) };
}
