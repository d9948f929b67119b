import { HEAP } from "@tesmo/core-series";
import { kernels } from "../generated/kernels.js";
import { completeRows, onRows } from "../statistics/complete-rows.js";
import { Sample } from "../statistics/sample.js";

/** Brings values into another series' units. `null` stands for no mapping, as from a constant source. */
export type Mapping = ((source: Sample) => Sample) | null;

/** Points of a mapping: source values, ascending, and the reference values that they go to. NaN pads both. */
export interface Knots {
  xPerc: ArrayLike<number>;
  yPerc: ArrayLike<number>;
}

/** Whether the source values that are not NaN never fall. */
export function knotsAscend(xPerc: Float64Array): boolean {
  const present = xPerc.filter((x) => !Number.isNaN(x));
  return present.every((x, i) => !(x < present[i - 1]));
}

/** The line through a point. Going by a point among the data, not by an intercept, keeps digits under a large offset. */
export function line(slope: number, fromX: number, toY: number): Mapping {
  if (!Number.isFinite(slope + toY)) return null;
  return ({ values, memory }) => {
    const mapped = memory.floats(values.length);
    for (let i = 0; i < values.length; i++) mapped[i] = toY + (values[i] - fromX) * slope;
    return new Sample(mapped, memory);
  };
}

/** Linear between the knots that are not NaN, with the end pieces continued. Of equal source values the first counts. */
export function piecewiseLinear({ xPerc, yPerc }: Knots): Mapping {
  const x: number[] = [];
  const y: number[] = [];
  for (let i = 0; i < xPerc.length; i++) {
    if (Number.isNaN(xPerc[i] + yPerc[i]) || xPerc[i] === x[x.length - 1]) continue;
    x.push(xPerc[i]);
    y.push(yPerc[i]);
  }
  if (x.length < 2) return null;
  const knots = [Float64Array.from(x), Float64Array.from(y), x.length];
  // Mapping in sorted order also gives the result's order, which the rank correlations need next.
  return ({ sorted: { values, order }, size, memory }) => {
    const [mapped, byRow] = [memory.floats(size), memory.floats(size)];
    const ascends = kernels.call("mapSorted", { from: values, to: mapped }, order, size, ...knots, { to: byRow });
    return new Sample(byRow, memory, ascends ? { values: mapped, order } : undefined);
  };
}

export function clamped(mapping: Mapping, least = -Infinity, greatest = Infinity): Mapping {
  if (!mapping || (least === -Infinity && greatest === Infinity)) return mapping;
  return (source) => new Sample(mapping(source).values.map((value) => Math.min(Math.max(value, least), greatest)));
}

/** The mapping of every finite value, and NaN for the rest. `fitted` is used if it is a sample of just these values. */
export function applyMapping(mapping: Mapping, values: Float64Array, fitted?: Sample): Float64Array {
  if (!mapping) return new Float64Array(values.length).fill(NaN);
  const rows = completeRows([values]);
  // A job's sample would put the result into the job's memory.
  if (!rows) return mapping(fitted?.values === values && fitted.memory === HEAP ? fitted : new Sample(values)).values;
  const result = new Float64Array(values.length).fill(NaN);
  const mapped = mapping(new Sample(onRows(values, rows))).values;
  for (let i = 0; i < rows.length; i++) result[rows[i]] = mapped[i];
  return result;
}
