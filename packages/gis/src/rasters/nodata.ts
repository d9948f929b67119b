// Which stored numbers count as nodata. A file's tag often has fewer digits than its pixels, or more.
import { DATA_TYPES, type DataType } from "./data-types.js";

/** The stored numbers from `low` to `high` are missing. Both are NaN if none is. */
export interface NodataRange {
  low: number;
  high: number;
}

/** Twice the precision of `float32`, which GDAL uses for `float64` too. */
const TOLERANCE = 2 ** -22;
const FLOAT32_MAX = 2 ** 128 - 2 ** 104;
/** The greatest number of a type, and the least amount that overflows if it is added to that. */
const LIMITS = { float32: [FLOAT32_MAX, 2 ** 103], float64: [Number.MAX_VALUE, 2 ** 970] };

/**
 * The numbers that GDAL takes for `nodata` in pixels of a type. An integer must equal it. A float a matches if
 * |a − nodata| < 2⁻²² · |a + nodata|. That sum is taken in the type itself, so a nodata near the type's limit also
 * matches every number with which it overflows: -3.4e38 matches -3.4028235e38 in `float32`.
 */
export function nodataRange(nodata: number | null, type: DataType): NodataRange {
  const size = Math.abs(nodata ?? NaN);
  if (DATA_TYPES[type].range || !Number.isFinite(size)) return { low: nodata ?? NaN, high: nodata ?? NaN };
  const ratio = (1 + TOLERANCE) / (1 - TOLERANCE);
  const [limit, step] = LIMITS[type === "float32" ? type : "float64"];
  const overflows = size > limit / 2;
  const least = overflows ? Math.max(limit - size, 0) + step : size / ratio;
  // The limit of float32 also stays missing in a copy that was saved as float64.
  const reach = overflows ? limit : size >= 3.4e38 ? Math.max(size, FLOAT32_MAX) : size;
  const most = Math.min(reach * ratio, Number.MAX_VALUE);
  return nodata! < 0 ? { low: -most, high: -least } : { low: least, high: most };
}
