import { type ResultColumn, termsOf } from "@tesmo/validation";
import { withUnit } from "../labels.js";

/** A metric's name with its unit, where it has one. `dataUnit` is that of the values which were compared. */
export function metricTitle(column: ResultColumn, dataUnit?: string): string {
  const { label, unit } = termsOf(column);
  if (unit === "data squared") return withUnit(label, dataUnit && `(${dataUnit})²`);
  return withUnit(label, unit === "data" ? dataUnit : unit);
}
