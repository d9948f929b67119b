/**
 * The value at a fractional position of an ascending array: linear between neighbours, clamped to the ends, and exact
 * between equal values. NaN for an empty array. Every kind of quantile is a choice of position.
 */
export function valueAtPosition(sorted: ArrayLike<number>, position: number): number {
  if (sorted.length === 0 || Number.isNaN(position)) return NaN;
  if (position <= 0) return sorted[0];
  if (position >= sorted.length - 1) return sorted[sorted.length - 1];
  const below = Math.floor(position);
  const share = position - below;
  const [low, high] = [sorted[below], sorted[below + 1]];
  if (share === 0 || low === high) return low;
  return Number.isFinite(low) ? low + share * (high - low) : low + high;
}

/** The quantile at `probability`, from 0 to 1, of an ascending array: at position `probability · (n − 1)`. */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  return valueAtPosition(sorted, probability * (sorted.length - 1));
}

/** The most rounds of selection. Only a contrived order of values needs more, and those values are sorted instead. */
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

/** {@link median} without a copy: it reorders the values. Hoare's selection takes linear time. */
export function medianInPlace(values: Float64Array): number {
  if (values.length === 0) return NaN;
  const middle = values.length >> 1;
  for (let from = 0, to = values.length, round = 0; from <= middle && to - from > 1; round++) {
    if (round === MOST_ROUNDS) return quantileOfSorted(values.sort(), 0.5);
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

/** The middle of values without NaN, or the mean of the middle two; NaN for no values. */
export function median(values: Float64Array): number {
  return medianInPlace(values.slice());
}
