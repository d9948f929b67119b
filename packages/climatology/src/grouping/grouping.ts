/**
 * Rows and dates grouped by bins of the days of a month.
 *
 * @module
 */
export { groupByDayBin, groupedDatesBetween, grpToDatetimeindex } from "./day-bin-groups.js";
export type { BinLabelOptions, DayBinGroups, DayBinOptions, GroupedDatesOptions } from "./day-bin-groups.js";
