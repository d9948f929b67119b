import { take } from "@tesmo/core-series";
import { Sample, allFinite, completeRows } from "../statistics/sample.js";

/** Brings values into another series' units. `null` stands for no mapping, as from a constant source. */
export type Mapping = ((source: Sample) => Sample) | null;

/** Points of a mapping: source values, ascending, and the reference values that they go to. NaN pads both. */
export interface Knots {
  xPerc: ArrayLike<number>;
  yPerc: ArrayLike<number>;
}

/** The line through a point. Going by a point among the data, not by an intercept, keeps digits under a large offset. */
export function line(slope: number, fromX: number, toY: number): Mapping {
  if (!Number.isFinite(slope + toY)) return null;
  return ({ values, memory }) => {
    const mapped = new Float64Array(values.length);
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
  // In sorted order the pieces come one after another, and the result keeps that order for the rank correlations.
  return (source) => {
    const { values } = source.sorted;
    const mapped = source.memory.floats(values.length);
    for (let piece = 0, i = 0; piece < x.length; piece++) {
      // The last knot starts a piece too, so that it maps exactly.
      const next = Math.min(piece + 1, x.length - 1);
      const slope = (y[next] - y[next - 1]) / (x[next] - x[next - 1]);
      const [fromX, toY, end] = [x[piece], y[piece], x[piece + 1] ?? Infinity];
      for (; i < values.length && values[i] < end; i++) mapped[i] = toY + (values[i] - fromX) * slope;
    }
    return source.withSortedValues(mapped);
  };
}

export function clamped(mapping: Mapping, least = -Infinity, greatest = Infinity): Mapping {
  if (!mapping || (least === -Infinity && greatest === Infinity)) return mapping;
  return (source) => new Sample(mapping(source).values.map((value) => Math.min(Math.max(value, least), greatest)));
}

/** The mapping of every finite value, and NaN for the rest. `fitted` is used if it is a sample of just these values. */
export function applyMapping(mapping: Mapping, values: Float64Array, fitted?: Sample): Float64Array {
  if (mapping && allFinite(values)) return mapping(fitted?.values === values ? fitted : new Sample(values)).values;
  const result = new Float64Array(values.length).fill(NaN);
  const rows = completeRows([values]);
  mapping?.(new Sample(take(values, rows))).values.forEach((value, i) => (result[rows[i]] = value));
  return result;
}
