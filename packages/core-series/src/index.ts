// These files define the methods of series and frames. Their order does not matter.
import "./frames/arithmetic-methods.js";
import "./frames/cell-methods.js";
import "./frames/display-methods.js";
import "./frames/inherited-methods.js";
import "./frames/row-methods.js";
import "./frames/summary-methods.js";

export * from "./errors.js";
export * from "./memoized.js";
export * from "./options.js";
export * from "./spelling.js";
export * from "./warnings.js";

export { frugalFlags, hasGuardedMemories } from "./memory/address-limit.js";
export * from "./memory/address-space.js";
export * from "./memory/kernels.js";
export * from "./memory/workspace.js";

export * from "./arrays/aggregates.js";
export * from "./arrays/arithmetic.js";
export * from "./arrays/distributions.js";
export * from "./arrays/group-by.js";
export * from "./arrays/moments.js";
export * from "./arrays/numbers.js";
export * from "./arrays/quantile.js";
export * from "./arrays/random.js";
export * from "./arrays/search.js";
export * from "./arrays/sort.js";
export * from "./arrays/student-tails.js";

export * from "./time/calendar-cursor.js";
export * from "./time/civil.js";
export * from "./time/clock.js";
export * from "./time/zone-names.js";
export { placePoint } from "./space/ellipsoid.js";
export * from "./time/duration.js";
export * from "./time/instants.js";
export * from "./time/iso.js";
export type * from "./time/periods.js";

export * from "./calendar/day-bins.js";
export * as dekad from "./calendar/dekad.js";
export * from "./calendar/fields.js";
export * as julian from "./calendar/julian.js";
export * from "./calendar/zone-option.js";

export * from "./frames/align.js";
export * from "./frames/column.js";
export * from "./frames/combine-frames.js";
export type { FromDanfoOptions } from "./frames/construction.js";
export { DataFrame, Series, contentsOf, isDanfo, isSeries, plainFrame, plainSeries } from "./frames/danfo.js";
export { addMethods, defineMethods } from "./frames/define-methods.js";
export * from "./frames/table.js";
export * from "./frames/text-table.js";
export * from "./frames/time-data.js";
export { type DropNaOptions, TimeFrame, type TimeFrameInit } from "./frames/time-frame.js";
export type { TimeMethods } from "./frames/time-methods.js";
export { type ColumnValues, TimeSeries, type TimeSeriesInit } from "./frames/time-series.js";
export * from "./frames/wrapping.js";

export * from "./space/cells.js";
export * from "./space/grid.js";
export * from "./space/reader.js";

export * as sortedArrays from "./sorted-arrays/sorted-arrays.js";
export type { Groupby, Summaries } from "./frames/danfo-types.js";
