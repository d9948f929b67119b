import type { OpenDataset } from "./formats/format.js";

const POINTS_TO_TRY = 20;

/**
 * A figure that holds for a whole dataset, such as its time step, from the first of some points that has one; else NaN.
 * A point that cannot be read gets its status when its turn comes. If none can, `failure` is the first error.
 */
export async function sampleFigure(
  { grid: { gpi } }: OpenDataset,
  figureAt: (gpi: number) => number | Promise<number>,
): Promise<{ figure: number; failure?: unknown }> {
  const failures: unknown[] = [];
  let tried = 0;
  for (let i = 0; i < gpi.length; i += Math.ceil(gpi.length / POINTS_TO_TRY), tried++) {
    try {
      const figure = await figureAt(gpi[i]);
      if (!Number.isNaN(figure)) return { figure };
    } catch (error) {
      failures.push(error);
    }
  }
  return { figure: NaN, failure: failures.length === tried ? failures[0] : undefined };
}
