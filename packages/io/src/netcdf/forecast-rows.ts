// The runs and steps of a forecast, shown as one dimension with a row for each pair of them.
import { rowsWhere, sortWithOrder, take } from "@tesmo/core-series";
import { type Container, type Variable, isNumeric, sizeOf } from "./container.js";
import type { Coordinates } from "./coordinates.js";
import { checkLimit } from "./limits.js";
import { isAxis, isSeriesId, listedBy } from "./roles.js";
import { asStoredIn, coordinateOf, needsSelection, noSuchValue } from "./selection.js";
import type { NetcdfOptions } from "./types.js";
import { gather, numbersOf } from "./unpack.js";
import { hasAll, offsetsAlong, offsetsInBox, shapeOf, spread, stridesOf, wholeSlab, withVariables } from "./views.js";

/** The name of the dimension that stands for the runs and the steps. */
const ROWS = "valid times";

/** What `select` can choose rows by. */
interface Selector {
  readonly key: string;
  readonly variable?: Variable;
  /** Its value at each stored time. */
  values(): Float64Array;
}

/** The period, the time's dimensions from the last, and the reference time. The first tells overlapping runs apart. */
function selectorsOf(file: Container, { time, reference, period }: Coordinates): Selector[] {
  const { dimensions } = time;
  const of = (variable: Variable | undefined, key = variable?.name): Selector[] =>
    variable && key && hasAll(time, variable.dimensions)
      ? [{ key, variable, values: () => spread(file, numbersOf(variable), variable.dimensions, dimensions) }]
      : [];
  const along = (key: string): Selector[] => {
    const coordinate = coordinateOf(file, key);
    if (coordinate && isNumeric(coordinate)) return of(coordinate);
    const positions = () => Float64Array.from(offsetsAlong(file.dimensions.get(key)!, 1));
    return [{ key, values: () => spread(file, positions(), [key], dimensions) }];
  };
  const long = dimensions.filter((name) => file.dimensions.get(name)! > 1);
  const steps = long.length > 1 ? long.filter((name) => !reference?.dimensions.includes(name)).reverse() : [];
  const runs = dimensions.length > 1 ? dimensions : [];
  return [of(period), steps.map(along), of(reference), of(period, "step"), long.length > 1 ? runs.map(along) : []].flat(
    2,
  );
}

/** Throws if two rows are valid at one time, and `selector` tells them apart. */
function checkNoOverlap(file: Container, time: Variable, rows: Int32Array, selector: Selector): void {
  const [times, keys] = [numbersOf(time), selector.values()];
  const dated = rows.filter((row) => !Number.isNaN(times[row] + keys[row]));
  const { values, order } = sortWithOrder(take(times, dated));
  for (let i = 1; i < values.length; i++) {
    const [one, other] = [keys[dated[order[i - 1]]], keys[dated[order[i]]]];
    if (values[i] !== values[i - 1] || one === other) continue;
    const [first, second] = [Math.min(one, other), Math.max(one, other)];
    const problem = `${file.path} has forecasts that are valid at one time, with the ${selector.key} ${first} and ${second}`;
    throw needsSelection(problem, selector.key, first);
  }
}

/** Where some rows are along one dimension of the time, counted from the first position that any of them has. */
function spanOf(rows: Int32Array, stride: number, length: number) {
  const positions = rows.map((row) => Math.floor(row / stride) % length);
  const start = positions.reduce((least, position) => Math.min(least, position), positions.at(0) ?? 0);
  const end = positions.reduce((most, position) => Math.max(most, position + 1), start);
  return { start, count: end - start, positions };
}

/** A variable with the dimension `ROWS` first, in place of those of the time. `rows` are positions among the stored times. */
function alongRows(file: Container, variable: Variable, time: Variable, rows: Int32Array): Variable {
  const timeShape = shapeOf(file, time.dimensions);
  const timeStrides = stridesOf(timeShape);
  const others = variable.dimensions.flatMap((name, axis) => (time.dimensions.includes(name) ? [] : axis));
  const dimensions = others.map((axis) => variable.dimensions[axis]);
  const { chunks } = variable;
  return {
    ...variable,
    dimensions: [ROWS, ...dimensions],
    chunks: chunks && [1, ...others.map((axis) => chunks[axis])],
    read(slab) {
      const wanted = slab ? rows.subarray(slab.start[0], slab.start[0] + slab.count[0]) : rows;
      const rest = slab ? { start: slab.start.slice(1), count: slab.count.slice(1) } : wholeSlab(file, dimensions);
      const spans = variable.dimensions.map((name, axis): { start: number; count: number; positions?: Int32Array } => {
        const [own, other] = [time.dimensions.indexOf(name), others.indexOf(axis)];
        if (own >= 0) return spanOf(wanted, timeStrides[own], timeShape[own]);
        return { start: rest.start[other], count: rest.count[other] };
      });
      const count = spans.map((span) => span.count);
      const stored = variable.read({ start: spans.map(({ start }) => start), count });
      const strides = stridesOf(count);
      const offsets = new Int32Array(wanted.length);
      for (const [axis, { start, positions = [] }] of spans.entries())
        for (let i = 0; i < positions.length; i++) offsets[i] += (positions[i] - start) * strides[axis];
      return gather(stored, offsetsInBox([offsets, ...others.map((axis) => offsetsAlong(count[axis], strides[axis]))]));
    },
  };
}

/** The variables that have a value for each time. One image has no dimension to tell them by. */
function seriesOf(file: Container, { time, longitude, latitude, bounds }: Coordinates): Variable[] {
  const all = [...file.variables.values()];
  const long = time.dimensions.filter((name) => file.dimensions.get(name) !== 1);
  if (time.dimensions.length > 0)
    return all.filter((each) => hasAll(each, long) && time.dimensions.some((name) => each.dimensions.includes(name)));
  const isListed = listedBy(all);
  const isData = (variable: Variable) =>
    ![longitude.name, latitude.name].includes(variable.name) &&
    ![isListed, isAxis, isSeriesId].some((test) => test(variable));
  return all.filter((each) => each.name === time.name || bounds.has(each.name) || (isNumeric(each) && isData(each)));
}

/**
 * A file whose time has exactly one dimension, and the keys of `select` that chose its rows. It is the same file if
 * its time had one already, and no row was left out.
 *
 * @throws {NeedsSelection} if runs overlap.
 */
export function withForecastRows(file: Container, coordinates: Coordinates, { select = {} }: NetcdfOptions) {
  const { time } = coordinates;
  const selectors = selectorsOf(file, coordinates);
  if (selectors.length === 0 && time.dimensions.length < 2) return { file, selected: [] };
  const shape = shapeOf(file, time.dimensions);
  checkLimit(file.path, Math.max(sizeOf(shape), ...shape), "times in a series");

  let rows = rowsWhere(sizeOf(shape), () => true);
  const selected = [];
  for (const [key, wanted] of Object.entries(select)) {
    // A dimension of the file keeps its name, even if that is "step".
    const isFurther = file.dimensions.has(key) && !time.dimensions.includes(key);
    const selector = isFurther ? undefined : selectors.find((each) => each.key === key);
    if (!selector) continue;
    const [values, value] = [selector.values(), asStoredIn(selector.variable, wanted)];
    rows = rows.filter((row) => values[row] === value);
    if (rows.length === 0) throw noSuchValue(file, key, wanted, new Set(values));
    selected.push(key);
  }
  if (selectors.length > 0) checkNoOverlap(file, time, rows, selectors[0]);
  if (shape.length === 1 && rows.length === shape[0]) return { file, selected };
  const series = seriesOf(file, coordinates).map((variable) => alongRows(file, variable, time, rows));
  return { file: withVariables(file, series, [[ROWS, rows.length]]), selected };
}
