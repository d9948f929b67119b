/**
 * Julian dates, days of the year, and their calendar fields.
 *
 * @module
 */
export type { Elementwise, NumberOrArray } from "./elementwise.js";
export { doy, isLeapYear, julday, julian2num, num2julian } from "./julian-counts.js";
export type { DoyOptions, JuldayOptions } from "./julian-counts.js";
export { caldat, julian2date, julian2datetime, julian2datetimeindex, julian2doy } from "./julian-dates.js";
export type { CalendarDate, DateFields, Julian2DateOptions, Julian2DoyOptions } from "./julian-dates.js";
