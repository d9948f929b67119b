import { cellNumbering } from "@tesmo/core-series";
import type { Variable } from "./container.js";
import { longitudesOf } from "./roles.js";
import type { Points, Structure } from "./structure.js";
import type { Axis } from "./tiles.js";
import { numbersOf } from "./unpack.js";

/** A cube's longitudes and latitudes by row and column, whether the file holds them as axes or as tables. */
function positionsOf({ file, longitude, latitude, locations }: Structure) {
  const lookup = ({ dimensions }: Variable, values: Float64Array) => {
    const [down, across] = locations.map((name) =>
      dimensions.at(-1) === name ? 1 : dimensions[0] === name ? file.dimensions.get(dimensions[1])! : 0,
    );
    return (row: number, column: number) => values[row * down + column * across];
  };
  const [rows, columns] = locations.map((name) => file.dimensions.get(name)!);
  const [lonAt, latAt] = [lookup(longitude, longitudesOf(longitude)), lookup(latitude, numbersOf(latitude))];
  return { rows, columns, lonAt, latAt };
}

/** The longitude of each column and the latitude of each row, if they are all there and give every pixel's position. */
export function coordinateAxesOf(cube: Structure): { lon: Float64Array; lat: Float64Array } | undefined {
  const { rows, columns, lonAt, latAt } = positionsOf(cube);
  const lon = Float64Array.from({ length: columns }, (_, column) => lonAt(0, column));
  const lat = Float64Array.from({ length: rows }, (_, row) => latAt(row, 0));
  if (lon.includes(NaN) || lat.includes(NaN)) return undefined;
  // Many files hold tables that only repeat two axes.
  for (let row = 0; row < rows && cube.longitude.dimensions.length > 1; row++) {
    for (let column = 0; column < columns; column++) {
      if (lonAt(row, column) !== lon[column] || latAt(row, column) !== lat[row]) return undefined;
    }
  }
  return { lon, lat };
}

/** Every pixel, numbered row · columns + column. */
export function pixelsOf(cube: Structure): Points {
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
export function axesOf(cube: Structure, variables: readonly Variable[]): Axis[] {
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
