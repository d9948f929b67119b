/**
 * Dekads: the days 1 to 10, 11 to 20, and 21 to the end of each month.
 *
 * @module
 */
export {
  checkDekad,
  checkDekadEnddate,
  checkDekadStartdate,
  day2dekad,
  dekad2day,
  dekadIndex,
  dekadStartdateFromDate,
  getDekadPeriod,
  groupIntoDekads,
  runningdekad2date,
} from "./dekads.js";
export type { DekadGroup, DekadGroupOptions, DekadIndexOptions } from "./dekads.js";
