import { type NamedColumns, checkArgument, columnPosition, TesmoError, show } from "@tesmo/core-series";

/**
 * The unit of all columns, or of each by its name.
 *
 * @inline
 */
export type Units = string | Readonly<Record<string, string>>;

export const unitOf = (units: Units | undefined, name: string): string | undefined =>
  typeof units === "object" ? (Object.hasOwn(units, name) ? units[name] : undefined) : units;

/** Throws unless `unit` is text, or text by the name of a column. */
export function checkUnits(unit: Units | undefined, table: NamedColumns, where: string): void {
  if (unit === undefined || typeof unit === "string") return;
  if (typeof unit !== "object" || unit === null)
    throw new TesmoError("INVALID_OPTION", `${where}: unit must be text, or text by column, not ${show(unit)}`);
  for (const [name, text] of Object.entries(unit)) {
    columnPosition(table, name, `${where}: unit`);
    checkArgument(where, `the unit of ${show(name)}`, text, "text");
  }
}

/** The unit that all of the columns have, if there is one. */
export function sharedUnit(unit: Units | undefined, names: readonly string[]): string | undefined {
  return new Set(names.map((name) => unitOf(unit, name))).size === 1 ? unitOf(unit, names[0]) : undefined;
}
