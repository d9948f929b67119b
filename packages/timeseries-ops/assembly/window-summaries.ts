import { Floats, Ints } from "../../core-series/assembly/arrays";
import { Deviation, Extreme, Sum } from "./accumulators";
import { Times, timeWindows } from "./windows";

/**
 * Summarises the values in each window, NaN skipped, in time that does not grow with the windows' width. The results
 * go to `results`, and the count of each window's values replaces its start. `savedCounts` fits the widest window.
 *
 * Nothing is ever subtracted, so a value of 1e17 or Infinity leaves no trace once it is out of the window. Each window
 * is cut at a pivot: the part before it is read from summaries made backwards from the pivot, the part after it is a
 * running summary. When a window's start reaches the pivot, the pivot moves to that window's end.
 */
function slideWith<Accumulator>(
  values: Floats,
  starts: Ints,
  ends: Ints,
  windows: i32,
  results: Floats,
  savedCounts: Ints,
  accumulator: Accumulator,
): void {
  let pivot = 0;
  let next = 0;
  let count = 0;
  for (let i = 0; i < windows; i++) {
    const start = starts[i];
    const end = ends[i];
    if (start >= end) {
      results[i] = 0;
      starts[i] = 0;
      continue;
    }
    if (start >= pivot) {
      pivot = next = end;
      accumulator.clear();
      count = 0;
      for (let place = 0; place < end - start; place++) {
        const value = values[pivot - 1 - place];
        if (!isNaN(value)) accumulator.add(value, ++count);
        accumulator.save(place);
        savedCounts[place] = count;
      }
      accumulator.clear();
      count = 0;
    }
    for (; next < end; next++) if (!isNaN(values[next])) accumulator.add(values[next], ++count);
    const place = pivot - 1 - start;
    results[i] = accumulator.join(place, savedCounts[place], count);
    starts[i] = savedCounts[place] + count;
  }
}

/** In the order of `SUMMARIES` in src/windows/slide.ts. */
enum Summary {
  Sum,
  Mean,
  Min,
  Max,
  Std,
}

/** Slides the accumulator of a summary, which lies in `space`. A mean of fewer values than `least` is NaN. */
export function slide(
  summary: Summary,
  least: f64,
  values: Floats,
  windows: i32,
  starts: Ints,
  ends: Ints,
  results: Floats,
  savedCounts: Ints,
  space: usize,
): void {
  if (summary == Summary.Std) {
    slideWith(values, starts, ends, windows, results, savedCounts, changetype<Deviation>(space));
  } else if (summary == Summary.Min || summary == Summary.Max) {
    const extreme = changetype<Extreme>(space);
    extreme.sign = summary == Summary.Min ? -1 : 1;
    slideWith(values, starts, ends, windows, results, savedCounts, extreme);
  } else {
    slideWith(values, starts, ends, windows, results, savedCounts, changetype<Sum>(space));
  }
  if (summary != Summary.Mean) return;
  for (let i = 0; i < windows; i++) {
    const count = f64(starts[i]);
    results[i] = count >= least ? results[i] / count : NaN;
  }
}

/** Replaces each time by the mean of the values within `reach` of it. In one call, the windows are never copied. */
export function boxcar(
  time: Times,
  values: Floats,
  length: i32,
  reach: f64,
  least: f64,
  starts: Ints,
  ends: Ints,
  savedCounts: Ints,
  space: usize,
): void {
  timeWindows(time, length, time, length, reach, reach, true, starts, ends);
  slide(Summary.Mean, least, values, length, starts, ends, time, savedCounts, space);
}
