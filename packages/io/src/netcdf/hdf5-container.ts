import { memoized } from "@tesmo/core-series";
import type { Metadata } from "h5wasm/node";
import {
  type Container,
  type HasAttributes,
  type Slab,
  type Stored,
  type Variable,
  numberAttribute,
  sizeOf,
  textAttribute,
  unwritten,
  widthOf,
} from "./container.js";
import { filteredReader } from "./hdf5-filters.js";
import { type WithFile, hdf5Handle } from "./hdf5-handle.js";
import { type Hdf5, checked } from "./hdf5-library.js";
import { readAttribute, readSlab, storedType } from "./hdf5-values.js";
import { checkLimit } from "./limits.js";

/** How the scale name of a dimension without a variable begins. */
export const BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable.";

/** What goes before the name of a variable that is called like a dimension but is not its coordinate. */
const NOT_A_COORDINATE = /^_nc4_non_coord_/;

interface Dataset extends HasAttributes {
  readonly name: string;
  readonly metadata: Metadata;
}

/** The attributes of an object, each read when first asked for. */
function attributesOf(hdf5: Hdf5, withFile: WithFile, path: string): HasAttributes {
  const names = withFile((file) => checked(hdf5, () => hdf5.Module.get_attribute_names(file, path)));
  const read = (name: string) => withFile((file) => readAttribute(hdf5, file, path, name));
  const find = memoized((name: string) => (names.includes(name) ? read(name) : undefined));
  return { attribute: (name) => find(name)?.value, attributeType: (name) => find(name)?.type };
}

function listDatasets(hdf5: Hdf5, withFile: WithFile): Dataset[] {
  const { Module } = hdf5;
  const ask = <Result>(call: (file: bigint) => Result) => withFile((file) => checked(hdf5, () => call(file)));
  return ask((file) => Module.get_names(file, "/", false))
    .filter((name) => ask((file) => Module.get_type(file, name)) === Module.H5G_DATASET)
    .map((name) => ({
      name,
      metadata: ask((file) => Module.get_dataset_metadata(file, name)),
      ...attributesOf(hdf5, withFile, name),
    }));
}

const isScale = (dataset: Dataset): boolean => dataset.attribute("CLASS") === "DIMENSION_SCALE";

/** Puts `values`, of the shape `part`, into the first corner of `whole`, of the shape `shape`. */
function fillCorner(whole: Stored, shape: readonly number[], values: Stored, part: readonly number[]): Stored {
  for (let i = 0; i < values.length; i++) {
    let position = 0;
    for (let axis = shape.length - 1, rest = i, stride = 1; axis >= 0; stride *= shape[axis--]) {
      position += (rest % part[axis]) * stride;
      rest = Math.floor(rest / part[axis]);
    }
    whole[position] = values[i];
  }
  return whole;
}

/** The root group of a netCDF-4 file, in which dimensions are HDF5 dimension scales. */
export function openHdf5Container(hdf5: Hdf5, path: string): Container {
  const withFile = hdf5Handle(hdf5, path);
  const datasets = listDatasets(hdf5, withFile);
  const scales = datasets.filter(isScale);
  const scaleById = new Map(scales.map((scale) => [numberAttribute(scale, "_Netcdf4Dimid")[0], scale.name]));
  const dimensions = new Map(scales.map(({ name, metadata }) => [name, metadata.shape?.[0] ?? 0]));

  function dimensionOf(dataset: Dataset, axis: number, length: number): string {
    if (axis === 0 && isScale(dataset)) return dataset.name;
    const id = numberAttribute(dataset, "_Netcdf4Coordinates").at(axis);
    if (id !== undefined && scaleById.has(id)) return scaleById.get(id)!;
    const attached = withFile((file) => checked(hdf5, () => hdf5.Module.get_attached_scales(file, dataset.name, axis)));
    return attached.at(0)?.slice(1) ?? `unnamed_${length}`;
  }

  const variables = new Map<string, Variable>();
  for (const dataset of datasets) {
    const { metadata } = dataset;
    const { shape } = metadata;
    const type = storedType(metadata);
    if (!type || !shape || textAttribute(dataset, "NAME")?.startsWith(BARE_DIMENSION)) continue;
    const names = shape.map((length, axis) => dimensionOf(dataset, axis, length));
    // An unlimited dimension is as long as its longest variable; the others end in unwritten elements.
    names.forEach((name, axis) => dimensions.set(name, Math.max(dimensions.get(name) ?? 0, shape[axis])));
    const whole = (): Slab => ({ start: names.map(() => 0), count: names.map((name) => dimensions.get(name)!) });
    const readPart = filteredReader(hdf5, dataset.name, metadata);
    const variable: Variable = {
      name: dataset.name.replace(NOT_A_COORDINATE, ""),
      type,
      dimensions: names,
      chunks: metadata.chunks ?? undefined,
      attribute: (name) => dataset.attribute(name),
      attributeType: (name) => dataset.attributeType?.(name),
      read({ start, count } = whole()) {
        // HDF5 unpacks a chunk whole, however little of it is asked for.
        const most = Math.max(sizeOf(count), sizeOf(metadata.chunks ?? []));
        checkLimit(path, most * Math.max(widthOf(type), metadata.size), "bytes to unpack at once", variable.name);
        const written = count.map((length, axis) => Math.max(0, Math.min(length, shape[axis] - start[axis])));
        if (sizeOf(written) === 0) return unwritten(variable, sizeOf(count));
        const values = withFile((file) => readPart(file, { start, count: written }));
        if (values.length === sizeOf(count)) return values;
        return fillCorner(unwritten(variable, sizeOf(count)), count, values, written);
      },
      readIntegers() {
        const slab = { start: shape.map(() => 0), count: shape };
        return (withFile((file) => readSlab(hdf5, file, dataset.name, metadata, slab, "char")) as Uint8Array).buffer;
      },
    };
    variables.set(variable.name, variable);
  }
  return { path, format: "netCDF-4", dimensions, variables, ...attributesOf(hdf5, withFile, "/") };
}
