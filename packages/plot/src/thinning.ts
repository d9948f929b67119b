import { quantileOfSorted } from "@tesmo/core-series";

/** Stands between two rows that a line must not join. */
export const BREAK = -1;

const STEPS_TO_SAMPLE = 10_000;

/**
 * The longest step that is no gap: in a regular record, anything short of a missing row; in an irregular one, such as
 * a satellite's, four times the upper quartile.
 */
function longestUsualStep(time: Float64Array): number {
  const steps: number[] = [];
  for (let row = 1; row < time.length; row += Math.ceil(time.length / STEPS_TO_SAMPLE))
    if (time[row] > time[row - 1]) steps.push(time[row] - time[row - 1]);
  const sorted = Float64Array.from(steps).sort();
  const [lower, upper] = [0.25, 0.75].map((probability) => quantileOfSorted(sorted, probability));
  return (upper <= 1.2 * lower ? 1.5 : 4) * upper || Infinity;
}

/**
 * The rows to draw of a line that is `pixels` wide, with {@link BREAK} at each missing value and each step longer than
 * `maxGap`. Of a long record, each pixel keeps its lowest and its highest row, and only gaps of a pixel or more.
 */
export function rowsToDraw(
  time: Float64Array,
  values: Float64Array,
  pixels: number,
  maxGap = longestUsualStep(time),
): number[] {
  const span = time.length > 2 * pixels ? (time[time.length - 1] - time[0]) / pixels || Infinity : 0;
  const rows: number[] = [];
  let [lowest, highest, previous, pixelEnd] = [-1, -1, -1, -Infinity];
  const endPixel = (): void => {
    if (lowest >= 0) rows.push(...new Set([Math.min(lowest, highest), Math.max(lowest, highest)]));
  };
  for (let row = 0; row < time.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    if (time[row] >= pixelEnd) {
      endPixel();
      const step = time[row] - time[previous];
      if (step >= span && (row > previous + 1 || step > maxGap)) rows.push(BREAK);
      lowest = highest = row;
      pixelEnd = time[row] + span;
    }
    if (values[row] < values[lowest]) lowest = row;
    if (values[row] > values[highest]) highest = row;
    previous = row;
  }
  endPixel();
  return rows;
}
