import { type Numbers, isTimeData, sameTimes, tableOf, warn } from "@tesmo/core-series";

/** Warns if the time-aware series among some arguments, which are about to be paired by position, differ in their times. */
export function warnOfOtherTimes(where: string, inputs: readonly Numbers[]): void {
  let first: Float64Array | undefined;
  for (const input of inputs) {
    if (!isTimeData(input)) continue;
    const { time } = tableOf(input);
    first ??= time;
    if (!sameTimes(first, time))
      return warn(`${where} pairs its series by position, but their times differ; match them with collocate first`);
  }
}
