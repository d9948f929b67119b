// One cell's file of a CDF store, in pytesmo's layout.
import { basename } from "node:path";
import { writeAtomically } from "@tesmo/files";
import { NUMBER_TYPES, sizeOf, textAttribute, unreadable } from "../netcdf/container.js";
import { type VariableDefinition, claimName, createNetcdf4 } from "../netcdf/netcdf4-create.js";
import { numbersOf } from "../netcdf/unpack.js";
import { headerOf, openVersioned } from "./file-header.js";
import { fitsIn } from "./layout.js";

export interface KnotPoint {
  readonly lon: number;
  readonly lat: number;
  readonly knots: ReadonlyMap<string, { xPerc: Float64Array; yPerc: Float64Array }>;
}

export interface KnotFile {
  readonly created?: string;
  /** By gpi. */
  readonly points: ReadonlyMap<number, KnotPoint>;
}

const KNOT_DIMENSIONS = ["obs", "src_ref", "percentiles"];
/** Holds a key that netCDF does not allow as a name. */
const KEY_ATTRIBUTE = "tesmo_key";
const MOST_VALUES = 2 ** 28;

export async function readKnotFile(path: string): Promise<KnotFile> {
  const file = await openVersioned(path);
  const [count = 0, sides, width = 0] = KNOT_DIMENSIONS.map((name) => file.dimensions.get(name));
  const places = ["location_id", "lon", "lat"].map((name) => file.variables.get(name));
  if (sides !== 2 || places.some((variable) => variable?.dimensions.join() !== "obs"))
    throw unreadable(path, "it is not a file of CDF knots");
  if (sizeOf([count, 2, width || 1, file.variables.size]) > MOST_VALUES)
    throw unreadable(path, `it declares more than ${MOST_VALUES} values`);
  const [gpis, lon, lat] = places.map((variable) => numbersOf(variable!));
  const keys = [...file.variables.values()]
    .filter(({ dimensions }) => dimensions.join() === KNOT_DIMENSIONS.join())
    .map((variable) => [String(variable.attribute(KEY_ATTRIBUTE) ?? variable.name), numbersOf(variable)] as const);
  const points = new Map<number, KnotPoint>();
  gpis.forEach((gpi, row) => {
    if (Number.isNaN(gpi)) return;
    const knots = new Map(points.get(gpi)?.knots);
    for (const [key, values] of keys) {
      const [xPerc, yPerc] = [2 * row, 2 * row + 1].map((side) => values.subarray(side * width, (side + 1) * width));
      if (!xPerc.every(Number.isNaN)) knots.set(key, { xPerc, yPerc });
    }
    points.set(gpi, { lon: lon[row], lat: lat[row], knots });
  });
  return { created: textAttribute(file, "date_created"), points };
}

export async function writeKnotFile(path: string, { created, points }: KnotFile): Promise<void> {
  const rows = [...points.values()];
  const gpis = [...points.keys()];
  let width = 1;
  for (const { knots } of rows) for (const { xPerc } of knots.values()) width = Math.max(width, xPerc.length);

  const variables = new Map<string, VariableDefinition>();
  const add = (name: string, type: VariableDefinition["type"], values: number[], attributes = {}) =>
    variables.set(name, { type, dimensions: ["obs"], values, attributes });
  const never = rows.map(() => NUMBER_TYPES.float64.fill);
  add("location_id", gpis.every(fitsIn("int32")) ? "int32" : "int64", gpis);
  add(
    "lon",
    "float32",
    rows.map(({ lon }) => lon),
    { standard_name: "longitude", units: "degrees_east" },
  );
  add(
    "lat",
    "float32",
    rows.map(({ lat }) => lat),
    { standard_name: "latitude", units: "degrees_north" },
  );
  add("alt", "float32", never, { standard_name: "height", units: "m" });
  add("time", "float64", never, { standard_name: "time" });

  const taken = new Set([...KNOT_DIMENSIONS, ...variables.keys()]);
  for (const key of new Set(rows.flatMap(({ knots }) => [...knots.keys()]))) {
    const values = new Float64Array(rows.length * 2 * width).fill(NaN);
    rows.forEach(({ knots }, row) => {
      values.set(knots.get(key)?.xPerc ?? [], 2 * row * width);
      values.set(knots.get(key)?.yPerc ?? [], (2 * row + 1) * width);
    });
    const name = claimName(key, taken);
    const attributes = name === key ? undefined : { [KEY_ATTRIBUTE]: key };
    variables.set(name, { type: "float64", dimensions: KNOT_DIMENSIONS, values, attributes });
  }
  await writeAtomically(path, (temporaryPath) =>
    createNetcdf4(temporaryPath, {
      dimensions: {
        obs: { length: rows.length, unlimited: true },
        src_ref: { length: 2 },
        percentiles: { length: width },
      },
      variables,
      attributes: { ...headerOf(basename(path), created), featureType: "point" },
      // Knots hardly compress; this only squeezes the unused part of a chunk.
      deflate: 1,
    }),
  );
}
