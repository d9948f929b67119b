import { TimeFrame, TimeSeries } from "tesmo";

export const DAY = 86_400_000;
export const days = (...offsets: number[]) => offsets.map((offset) => Date.UTC(2020, 0, 1 + offset));

export const series = (offsets: number[], values: any[], name?: string) =>
  TimeSeries.from({ time: days(...offsets), values, name });
export const frame = (offsets: number[], columns: Record<string, any[]>) =>
  TimeFrame.from({ time: days(...offsets), columns });

/** The rows of a series or frame, each led by its day. */
export const rowsOf = (data: any) =>
  Array.from(data.time as Float64Array, (time, row) => [(time - days(0)[0]) / DAY, data.values[row]].flat());

export const tesmoError = (code: string) => expect.objectContaining({ name: "TesmoError", code });
