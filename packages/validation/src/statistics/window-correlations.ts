import { type Windows, widestWindow } from "@tesmo/timeseries-ops";
import { correlation } from "./correlation.js";

// Where each sum stands among the five of a run of rows.
const [X, Y, XX, YY, XY, WIDTH] = [0, 1, 2, 3, 4, 5];

/** Writes at `to` the sums at `from`, with one more row of deviations. */
function extend(sums: Float64Array, from: number, to: number, dx: number, dy: number): void {
  sums[to + X] = sums[from + X] + dx;
  sums[to + Y] = sums[from + Y] + dy;
  sums[to + XX] = sums[from + XX] + dx * dx;
  sums[to + YY] = sums[from + YY] + dy * dy;
  sums[to + XY] = sums[from + XY] + dx * dy;
}

/**
 * Pearson's r of each window of finite values, in time that does not grow with the windows' width.
 *
 * Windows are cut at a pivot as in the kernel `slide`, so nothing is subtracted when a row leaves. Both parts are centred on
 * the row before the pivot, so they merge by addition. That row is in every window that uses the pivot: an offset costs
 * no accuracy, and a constant window sums to exactly 0.
 */
export function windowCorrelations(x: Float64Array, y: Float64Array, { starts, ends }: Windows): Float64Array {
  const r = new Float64Array(starts.length).fill(NaN);
  // Entry k holds the sums of the k rows before the pivot.
  const before = new Float64Array(WIDTH * (widestWindow({ starts, ends }) + 1));
  const after = new Float64Array(WIDTH);
  let pivot = 0;
  let next = 0;
  for (let i = 0; i < starts.length; i++) {
    const start = starts[i];
    const end = ends[i];
    const n = end - start;
    if (n < 2) continue;
    if (start >= pivot) {
      pivot = end;
      next = end;
      after.fill(0);
      for (let k = 1; k <= n; k++) {
        extend(before, WIDTH * (k - 1), WIDTH * k, x[pivot - k] - x[pivot - 1], y[pivot - k] - y[pivot - 1]);
      }
    }
    for (; next < end; next++) extend(after, 0, 0, x[next] - x[pivot - 1], y[next] - y[pivot - 1]);
    const at = WIDTH * (pivot - start);
    const sumX = before[at + X] + after[X];
    const sumY = before[at + Y] + after[Y];
    r[i] = correlation(
      before[at + XY] + after[XY] - (sumX * sumY) / n,
      before[at + XX] + after[XX] - (sumX * sumX) / n,
      before[at + YY] + after[YY] - (sumY * sumY) / n,
    );
  }
  return r;
}
