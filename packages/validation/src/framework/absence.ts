// Why a dataset has nothing at a point. The steps keep no record of that, so they are taken again where it is needed.
import { type Table, sliceInterval } from "@tesmo/core-series";
import type { Interval, Preparation, Shared, Step } from "./preparation.js";

/** A dataset, as far as its steps need to know it. */
export interface Recipe {
  readonly name: string;
  readonly columns: readonly string[];
  readonly period: Interval;
  readonly preparation: Preparation;
  readonly steps: readonly Step[];
  readonly afterUpscaling: readonly Step[];
}

/**
 * Why none of the rows that a station has in the period is left, and the mask that removed the last, if one did. Gives
 * nothing if some are left, so that what it lacks can only have been lost on the way to the common periods.
 */
export function absenceOf(
  { steps, period: studied, preparation }: Recipe,
  gpi: number,
  whole: Table,
  shared: Shared,
): { absence: string; maskedBy?: string } | undefined {
  const period = preparation.upscale?.wholeRecords ? ([-Infinity, Infinity] as const) : studied;
  const inPeriod = period.some(Number.isFinite) ? " in the period" : "";
  let rows = sliceInterval(whole, ...period);
  if (rows.time.length === 0) {
    const lack = whole.time.length > 0 ? "no row in the period" : `no rows at gpi ${gpi}`;
    return { absence: preparation.absence?.(gpi, inPeriod) ?? lack };
  }
  for (const { apply, whyEmpty, needs, mask } of steps) {
    if (!whyEmpty || (needs && !shared[needs])) continue;
    const { length } = rows.time;
    rows = sliceInterval(apply(rows, { gpi, shared, notes: {} }), ...period);
    if (rows.time.length === 0) return { absence: whyEmpty(length, inPeriod), maskedBy: mask };
  }
}
