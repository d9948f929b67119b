// Sums and moments of all the values given. Drop NaN first where it should be skipped.

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/**
 * NaN for no values. Summing the offsets from the first value makes the mean of a constant exactly that constant, so
 * that its variance is exactly 0, and keeps a large common offset from costing digits.
 */
export function mean(values: Float64Array): number {
  const origin = Number.isFinite(values[0]) ? values[0] : 0;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] - origin;
  return origin + total / values.length;
}

/** Σ(x − meanX)(y − meanY). */
export function centredProductSum(x: Float64Array, meanX: number, y: Float64Array, meanY: number): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += (x[i] - meanX) * (y[i] - meanY);
  return total;
}

/** Σ(x − mean)² / (n − ddof); NaN unless n > ddof. */
export function variance(values: Float64Array, ddof: number): number {
  const centre = mean(values);
  return values.length > ddof ? centredProductSum(values, centre, values, centre) / (values.length - ddof) : NaN;
}

/** The least and the greatest value that is not NaN; both NaN if there is none. */
export function extent(values: Float64Array): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return min <= max ? [min, max] : [NaN, NaN];
}
