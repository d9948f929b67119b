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

/** The middle of values without NaN, or the mean of the middle two; NaN for no values. */
export function median(values: Float64Array): number {
  return quantileOfSorted(values.toSorted(), 0.5);
}
