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
  const open = leftEdge === "open";
  for (let i = 0, start = 0, end = 0; i < centres.length; i++) {
    const first = centres[i] - before;
    const last = centres[i] + after;
    while (start < time.length && (open ? time[start] <= first : time[start] < first)) start++;
    while (end < time.length && time[end] <= last) end++;
    starts[i] = start;
    ends[i] = end;
  }
  return { starts, ends };
}
