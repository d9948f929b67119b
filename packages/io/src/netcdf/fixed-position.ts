import { type Container, type Variable, sizeOf, unreadable } from "./container.js";
import { checkLimit } from "./limits.js";
import { marked } from "./roles.js";
import { numbersOf } from "./unpack.js";
import { computed, hasAll, shapeOf, wholeSlab } from "./views.js";

/** A position that is repeated for each time is gone through in strips of about this many values. */
const STRIP_VALUES = 2 ** 19;

/** A position without one of its dimensions, along which it must not change. Rows that have none do not count. */
function withoutRepeats(file: Container, position: Variable, dimension: string): Variable {
  const axis = position.dimensions.indexOf(dimension);
  const { start, count: shape } = wholeSlab(file, position.dimensions);
  const dimensions = position.dimensions.toSpliced(axis, 1);
  const [size, inner] = [sizeOf(shapeOf(file, dimensions)), sizeOf(shape.slice(axis + 1))];
  checkLimit(file.path, size, "locations");
  checkLimit(file.path, shape[axis], "times in a series");
  checkLimit(file.path, size * shape[axis], "repeated positions", position.name);
  const fixed = new Float64Array(size).fill(NaN);
  const step = Math.ceil(STRIP_VALUES / size);
  for (let first = 0; size > 0 && first < shape[axis]; first += step) {
    const rows = Math.min(step, shape[axis] - first);
    const strip = numbersOf(position, position.read({ start: start.with(axis, first), count: shape.with(axis, rows) }));
    for (let i = 0; i < strip.length; i++) {
      const location = Math.floor(i / (rows * inner)) * inner + (i % inner);
      if (Number.isNaN(fixed[location])) fixed[location] = strip[i];
      if (fixed[location] === strip[i] || Number.isNaN(strip[i])) continue;
      const problem = `its position moves: ${position.name} goes from ${fixed[location]} to ${strip[i]} along ${dimension}`;
      const advice = "If other variables give a fixed position, name them with coordinates: { lon: …, lat: … }";
      throw unreadable(file.path, `${problem}, and only fixed places have a time series. ${advice}`);
    }
  }
  if (size * shape[axis] > 0 && fixed.every(Number.isNaN))
    throw unreadable(file.path, `it has no position: ${position.name} is missing all along ${dimension}`);
  return computed(file, position, dimensions, fixed);
}

/** A longitude or latitude with one value for each location. Throws if it is given for each time, and moves. */
export function fixedPosition(file: Container, position: Variable, time: Variable): Variable {
  const { dimensions } = time;
  if (dimensions.length === 0 || !hasAll(position, dimensions)) return position;
  if (dimensions.length === 1) return withoutRepeats(file, position, dimensions[0]);
  // Of a time's two dimensions, the locations' is that of their ids, and otherwise the first.
  const id = [...file.variables.values()].find(marked("cf_role", /_id$/));
  const locations = dimensions.find((name) => name === id?.dimensions[0]) ?? dimensions[0];
  return withoutRepeats(file, position, dimensions.findLast((name) => name !== locations) ?? locations);
}
