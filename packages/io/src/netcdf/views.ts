// The parts from which a file is shown in a simpler form than it is stored in. A view reads nothing until it is read.
import { type Container, type Slab, type Variable, sizeOf } from "./container.js";
import { gather } from "./unpack.js";

/** The attributes that tell how stored numbers become values. */
const OF_PACKING = /^(scale_factor|add_offset|_FillValue|_Unsigned|missing_value|valid_(range|min|max))$/;

export const shapeOf = (file: Container, dimensions: readonly string[]): number[] =>
  dimensions.map((name) => file.dimensions.get(name)!);

export const wholeSlab = (file: Container, dimensions: readonly string[]): Slab => ({
  start: dimensions.map(() => 0),
  count: shapeOf(file, dimensions),
});

/** Whether a variable has each of these dimensions, and perhaps more. */
export const hasAll = (variable: Variable, dimensions: readonly string[]): boolean =>
  dimensions.every((name) => variable.dimensions.includes(name));

/** How far apart neighbours along each axis are stored, in a box of this shape. */
export const stridesOf = (shape: readonly number[]): number[] => shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));

/** `count` offsets that are `stride` apart, the first being `start` strides from 0. */
export const offsetsAlong = (count: number, stride: number, start = 0): Int32Array =>
  new Int32Array(count).map((_, i) => (start + i) * stride);

/** Every sum of one offset from each axis, with the last axis running fastest. */
export function offsetsInBox(axes: readonly Int32Array[]): Int32Array {
  if (axes.some(({ length }) => length === 0)) return new Int32Array();
  return axes.reduce((outer, axis) => {
    const sums = new Int32Array(outer.length * axis.length);
    for (let i = 0, next = 0; i < outer.length; i++)
      for (let j = 0; j < axis.length; j++) sums[next++] = outer[i] + axis[j];
    return sums;
  }, Int32Array.of(0));
}

/** Values that lie along the dimensions `from`, repeated so that they lie along `to`, which has those and more. */
export function spread(file: Container, values: Float64Array, from: readonly string[], to: readonly string[]) {
  const strides = stridesOf(shapeOf(file, from));
  const axes = to.map((name) => offsetsAlong(file.dimensions.get(name)!, strides[from.indexOf(name)] ?? 0));
  return gather(values, offsetsInBox(axes)) as Float64Array;
}

/** A file with some variables and dimensions added, or put in place of those of the same name. */
export function withVariables(
  file: Container,
  variables: readonly Variable[],
  dimensions: readonly (readonly [string, number])[] = [],
): Container {
  if (variables.length === 0) return file;
  return {
    ...file,
    dimensions: new Map([...file.dimensions, ...dimensions]),
    variables: new Map([...file.variables, ...variables.map((variable) => [variable.name, variable] as const)]),
  };
}

/** A variable of unpacked `values`. It has the name of `source`, and its attributes but for those of packing. */
export function computed(
  file: Container,
  source: Variable,
  dimensions: readonly string[],
  values: Float64Array,
  attributes: ReadonlyMap<string, string | undefined> = new Map(),
): Variable {
  const strides = stridesOf(shapeOf(file, dimensions));
  return {
    name: source.name,
    type: "float64",
    warn: (doubt) => source.warn?.(doubt),
    dimensions,
    attribute: (name) =>
      attributes.has(name) ? attributes.get(name) : OF_PACKING.test(name) ? undefined : source.attribute(name),
    read: ({ start, count } = wholeSlab(file, dimensions)) =>
      gather(values, offsetsInBox(count.map((length, axis) => offsetsAlong(length, strides[axis], start[axis])))),
  };
}

/** A variable at one position of one of its dimensions, which it then no longer has. */
export function sliced(file: Container, variable: Variable, dimension: string, position: number): Variable {
  const axis = variable.dimensions.indexOf(dimension);
  const dimensions = variable.dimensions.toSpliced(axis, 1);
  return {
    ...variable,
    dimensions,
    chunks: variable.chunks?.toSpliced(axis, 1),
    read: ({ start, count } = wholeSlab(file, dimensions)) =>
      variable.read({ start: start.toSpliced(axis, 0, position), count: count.toSpliced(axis, 0, 1) }),
  };
}
