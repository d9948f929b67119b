/** The first position in an ascending array whose value is not below `value`; its length if there is none. */
export function lowerBound(sorted: ArrayLike<number>, value: number): number {
  return partitionPoint(sorted, value, false);
}

/** The first position in an ascending array whose value is above `value`; its length if there is none. */
export function upperBound(sorted: ArrayLike<number>, value: number): number {
  return partitionPoint(sorted, value, true);
}

function partitionPoint(sorted: ArrayLike<number>, value: number, pastEquals: boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (pastEquals ? sorted[middle] <= value : sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
