import { TesmoError, checkOptions, show } from "@tesmo/core-series";

/** A box in the units of a CRS. */
export interface Extent {
  xMin: number;
  xMax: number;
  yMin: number;
  yMax: number;
}

/** The box, widened on each side by `scale` times its size. */
export function widened({ xMin, xMax, yMin, yMax }: Extent, options: { scale?: number }): Extent {
  const { scale = 0 } = checkOptions("getExtent", options, { scale: "a number" });
  const [dx, dy] = [scale * (xMax - xMin), scale * (yMax - yMin)];
  return { xMin: xMin - dx, xMax: xMax + dx, yMin: yMin - dy, yMax: yMax + dy };
}

export function checkExtent(where: string, extent: Extent): Extent {
  if (extent?.xMin <= extent?.xMax && extent.yMin <= extent.yMax) return extent;
  const given = show([extent?.xMin, extent?.xMax, extent?.yMin, extent?.yMax]);
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where}: an extent is { xMin, xMax, yMin, yMax }, each minimum first, not ${given}`,
  );
}
