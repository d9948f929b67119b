import { median, quantileOfSorted } from "@tesmo/core-series";

/** Far more than any but a contrived order needs, which is then sorted instead. */
const MOST_ROUNDS = 64;

const middlePair = new Float64Array(2);

/** Moves the values of a range that are below `pivot`, or with `orEqual` not above it, to its front. Gives their end. */
function partition(values: Float64Array, from: number, to: number, pivot: number, orEqual: boolean): number {
  let end = from;
  for (let i = from; i < to; i++) {
    // Swapping every time spares a branch that no processor could predict.
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += orEqual ? Number(value <= pivot) : Number(value < pivot);
  }
  return end;
}

/** The median of values without NaN, by Hoare's selection: in linear time, but it reorders them. */
export function selectMedian(values: Float64Array): number {
  if (values.length === 0) return NaN;
  const middle = values.length >> 1;
  for (let from = 0, to = values.length, round = 0; from <= middle && to - from > 1; round++) {
    if (round === MOST_ROUNDS) return median(values);
    const pivot = values[(from + to) >> 1];
    const below = partition(values, from, to, pivot, false);
    if (middle < below) to = below;
    else from = below > from ? below : partition(values, from, to, pivot, true);
  }
  if (values.length % 2 === 1) return values[middle];
  let lower = values[0];
  for (let i = 1; i < middle; i++) lower = Math.max(lower, values[i]);
  middlePair[0] = lower;
  middlePair[1] = values[middle];
  return quantileOfSorted(middlePair, 0.5);
}
