import { TesmoError, type TimeSeries, seriesWith } from "@tesmo/core-series";
import { seriesWithRows } from "./arguments.js";

/**
 * The corners of a flag's square wave: its first and last rows, and for each change at time t the old value at
 * t − 1 ms and the new one at t. A 1 that begins only on the last row has no end, and is left out.
 *
 * @throws {TesmoError} if `flag` is empty or holds anything but 0 and 1.
 */
export function generateStepSeries(flag: TimeSeries): TimeSeries {
  const table = seriesWithRows(flag, "generateStepSeries");
  const { time, values } = table;
  const cornerTimes: number[] = [];
  const levels: number[] = [];
  const addCorner = (instant: number, level: number): void => {
    const previous = cornerTimes.at(-1) ?? -Infinity;
    if (instant <= previous && level === levels.at(-1)) return;
    cornerTimes.push(instant);
    levels.push(level);
  };
  const last = values.length - 1;
  for (let row = 0; row <= last; row++) {
    const level = values[row];
    if (level !== 0 && level !== 1) {
      throw new TesmoError("INVALID_DATA", `generateStepSeries takes only 0 and 1, but row ${row} is ${level}`);
    }
    const begins = row === 0 || level !== values[row - 1];
    if (begins && row > 0) addCorner(time[row] - 1, values[row - 1]);
    if (row < last ? begins : !begins || level === 0) addCorner(time[row], level);
  }
  return seriesWith({ ...table, time: new Float64Array(cornerTimes) }, new Float64Array(levels));
}
