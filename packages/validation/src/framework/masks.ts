// Which rows a mask removes.
import { type Periods, type Table, lowerBound, numericColumn } from "@tesmo/core-series";
import { nearestRows } from "@tesmo/timeseries-ops";

/** A mask's rows at one point. A row forbids its time if any of its columns is neither 0 nor NaN. */
export interface MaskRows {
  readonly table: Table | null;
  /** How far from a time, in milliseconds, its nearest row may be. */
  readonly reach: number;
}

/** What a mask says of a row. It keeps those for which it has no row in reach. */
export const Verdict = { KEPT: 0, DROPPED: 1, UNREACHED: 2 } as const;

/** For each position, how many of the rows before it forbid their time. */
function forbiddingBefore(mask: Table, name: string): Int32Array {
  const counts = new Int32Array(mask.time.length + 1);
  for (const flags of mask.names.map((column) => numericColumn(mask, column, name)))
    for (let row = 0; row < flags.length; row++) if (flags[row]) counts[row + 1] = 1;
  for (let row = 1; row < counts.length; row++) counts[row] += counts[row - 1];
  return counts;
}

/** The row nearest to an instant that lies just before position `next`, as `nearestRows` would choose it. */
function nearestAround(time: Float64Array, next: number, instant: number, reach: number): number {
  const before = next > 0 ? instant - time[next - 1] : Infinity;
  const after = next < time.length ? time[next] - instant : Infinity;
  if (!(Math.min(before, after) <= reach)) return -1;
  return after <= before ? next : lowerBound(time, time[next - 1]);
}

/**
 * A {@link Verdict} for each row. An instant goes by the mask's nearest row. A row with a period goes by all the mask's
 * rows inside it, or if there is none, by the one nearest to its middle.
 */
export function judgeRows({ table, reach }: MaskRows, name: string, time: Float64Array, periods?: Periods): Uint8Array {
  const verdicts = new Uint8Array(time.length).fill(Verdict.UNREACHED);
  if (!table) return verdicts;
  const counts = forbiddingBefore(table, name);
  const nearest = periods ? undefined : nearestRows(table.time, time, reach);
  for (let row = 0; row < time.length; row++) {
    let from = nearest ? nearest[row] : lowerBound(table.time, periods!.start[row]);
    let to = nearest ? from + 1 : lowerBound(table.time, periods!.end[row]);
    if (from === to) {
      from = nearestAround(table.time, to, (periods!.start[row] + periods!.end[row]) / 2, reach);
      to = from + 1;
    }
    if (from >= 0) verdicts[row] = counts[to] > counts[from] ? Verdict.DROPPED : Verdict.KEPT;
  }
  return verdicts;
}

/** The times that a mask was asked about, and those for which it had no row in reach. */
export interface MaskCover {
  times: number;
  unreached: number;
}

export function maskCoverOf(verdicts: Uint8Array): MaskCover {
  let unreached = 0;
  for (let row = 0; row < verdicts.length; row++) unreached += Number(verdicts[row] === Verdict.UNREACHED);
  return { times: verdicts.length, unreached };
}
