import { messageOf } from "@tesmo/core-series";
import type { OpenDataset } from "./formats/format.js";
import { tellsOfOutage } from "./machine-faults.js";

const POINTS_TO_TRY = 20;

/**
 * A figure that holds for a whole dataset, such as its time step, from the first of some points that has one; else NaN.
 * A point that cannot be read gets its status when its turn comes. If none can, `failure` is the first error.
 * An outage throws, since it must not decide the figure.
 */
export async function sampleFigure(
  { grid }: OpenDataset,
  figureAt: (gpi: number) => number | Promise<number>,
): Promise<{ figure: number; failure?: unknown }> {
  const failures: unknown[] = [];
  const points = grid.spreadPoints(POINTS_TO_TRY);
  for (const { gpi } of points) {
    try {
      const figure = await figureAt(gpi);
      if (!Number.isNaN(figure)) return { figure };
    } catch (error) {
      if (tellsOfOutage(messageOf(error))) throw error;
      failures.push(error);
    }
  }
  return { figure: NaN, failure: failures.length === points.length ? failures[0] : undefined };
}
