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
