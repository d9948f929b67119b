import { cellNumbering } from "@tesmo/core-series";
import type { Variable } from "./container.js";
import { degreesOf, longitudesOf } from "./degrees.js";
import type { Points, Structure } from "./structure.js";
import type { Axis } from "./tiles.js";

export type Cube = Pick<Structure, "file" | "longitude" | "latitude" | "locations">;

/** A table of positions is gone through in strips of about this many values. */
const STRIP_VALUES = 2 ** 19;

/** The values of a coordinate along one dimension, if it is an axis or a table that only repeats one. */
function axisOf({ file }: Cube, variable: Variable, along: string, decode: typeof degreesOf) {
  if (variable.dimensions.length === 1) return decode(variable);
  const [lines, width] = variable.dimensions.map((name) => file.dimensions.get(name)!);
  const isAcross = variable.dimensions[1] === along;
  const axis = new Float64Array(isAcross ? width : lines);
  const step = Math.ceil(STRIP_VALUES / width);
  for (let top = 0; top < lines; top += step) {
    const height = Math.min(step, lines - top);
    const strip = decode(variable, variable.read({ start: [top, 0], count: [height, width] }));
    for (let line = top, i = 0; line < top + height; line++) {
      for (let place = 0; place < width; place++, i++) {
        const position = isAcross ? place : line;
        if ((isAcross ? line : place) === 0) axis[position] = strip[i];
        else if (axis[position] !== strip[i]) return undefined;
      }
    }
  }
  return axis;
}

/** The longitude of each column and the latitude of each row, if those give the position of every pixel. */
export function coordinateAxesOf(cube: Cube): { lon: Float64Array; lat: Float64Array } | undefined {
  const lat = axisOf(cube, cube.latitude, cube.locations[0], degreesOf);
  const lon = lat && axisOf(cube, cube.longitude, cube.locations[1], longitudesOf);
  return lon && !lon.includes(NaN) && !lat.includes(NaN) ? { lon, lat } : undefined;
}

/** A cube's longitudes and latitudes by row and column, whether the file holds them as axes or as tables. */
export function positionsOf(cube: Cube) {
  const { file, longitude, latitude, locations } = cube;
  const lookup = (dimensions: readonly string[], values: Float64Array) => {
    const [down, across] = locations.map((name) =>
      dimensions.at(-1) === name ? 1 : dimensions[0] === name ? file.dimensions.get(dimensions[1])! : 0,
    );
    return (row: number, column: number) => values[row * down + column * across];
  };
  const [rows, columns] = locations.map((name) => file.dimensions.get(name)!);
  const axes = coordinateAxesOf(cube);
  const lonAt = axes ? lookup([locations[1]], axes.lon) : lookup(longitude.dimensions, longitudesOf(longitude));
  const latAt = axes ? lookup([locations[0]], axes.lat) : lookup(latitude.dimensions, degreesOf(latitude));
  return { rows, columns, lonAt, latAt };
}

/** Every pixel, numbered row · columns + column. */
export function pixelsOf(cube: Cube): Points {
  const { rows, columns, lonAt, latAt } = positionsOf(cube);
  const [gpi, lon, lat] = Array.from({ length: 3 }, () => new Float64Array(rows * columns));
  for (let row = 0, pixel = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, pixel++) {
      gpi[pixel] = pixel;
      lon[pixel] = lonAt(row, column);
      lat[pixel] = latAt(row, column);
    }
  }
  return { gpi, lon, lat };
}

/** Where the band changes along an axis, if it does so alike on the first and last of the `lines` across it. */
function bordersOf(length: number, lines: number, bandAt: (position: number, line: number) => number) {
  const borders = [];
  for (let position = 0, previous = NaN; position < length; position++) {
    const band = bandAt(position, 0);
    if (band !== bandAt(position, lines - 1)) return undefined;
    if (band !== previous) borders.push(position);
    previous = band;
  }
  return [...borders, length];
}

/** The rows and columns of a cube, with the longest chunks that `variables` have along each. */
export function axesOf(cube: Cube, variables: readonly Variable[]): Axis[] {
  const { rows, columns, lonAt, latAt } = positionsOf(cube);
  const cellOf = cellNumbering({});
  const borders = [
    bordersOf(rows, columns, (row, column) => cellOf(0, latAt(row, column))),
    bordersOf(columns, rows, (column, row) => cellOf(lonAt(row, column), 0)),
  ];
  return cube.locations.map((name, axis) => ({
    length: [rows, columns][axis],
    chunk: variables.reduce((most, each) => Math.max(most, each.chunks?.[each.dimensions.indexOf(name)] ?? 1), 1),
    borders: borders.includes(undefined) ? undefined : borders[axis],
  }));
}
