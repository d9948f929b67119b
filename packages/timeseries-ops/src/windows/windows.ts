import { kernels } from "../generated/kernels.js";

/** Window i holds the rows from `starts[i]` up to, but without, `ends[i]`. Neither bound ever decreases. */
export interface Windows {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** For each of the ascending `centres`, the rows from `before` it to `after` it. Both edges count, unless told. */
export function timeWindows(
  time: Float64Array,
  centres: Float64Array,
  before: number,
  after: number,
  leftEdge: "closed" | "open" = "closed",
): Windows {
  const starts = new Int32Array(centres.length);
  const ends = new Int32Array(centres.length);
  const closed = leftEdge === "closed";
  kernels.call(
    "timeWindows",
    time,
    time.length,
    centres,
    centres.length,
    before,
    after,
    closed,
    { to: starts },
    { to: ends },
  );
  return { starts, ends };
}

/** For each of `length` rows, the rows from `before` it to `after` it, cut off at the ends. */
export function rowWindows(length: number, before: number, after: number): Windows {
  const starts = new Int32Array(length);
  const ends = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    starts[i] = Math.max(i - before, 0);
    ends[i] = Math.min(i + after + 1, length);
  }
  return { starts, ends };
}

/** Windows that follow each other: window i runs from the row `bounds[i]` up to the row `bounds[i + 1]`. */
export function windowsBetween(bounds: Int32Array): Windows {
  return { starts: bounds.subarray(0, -1), ends: bounds.subarray(1) };
}

/** The most rows that any window holds. */
export function widestWindow({ starts, ends }: Windows): number {
  let widest = 0;
  for (let i = 0; i < starts.length; i++) widest = Math.max(widest, ends[i] - starts[i]);
  return widest;
}
