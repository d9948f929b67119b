import { type DataFrame, TesmoError, checkArgument, contentsOf, isDanfo, isSeries, show } from "@tesmo/core-series";

/** @internal The cells of a `DataFrame` or a list of records, by column. What a record lacks is `null`. */
export function cellsOf(
  table: DataFrame | readonly object[],
  where: string,
): { names: string[]; columns: unknown[][] } {
  if (isDanfo(table) && !isSeries(table)) return contentsOf(table);
  if (!Array.isArray(table)) {
    throw new TesmoError("INVALID_ARGUMENT", `${where} needs a DataFrame or a list of records, not ${show(table)}`);
  }
  const records = table as Record<string, unknown>[];
  const found = new Set<string>();
  for (const [row, record] of records.entries()) {
    checkArgument(where, `row ${row}`, record, "an object");
    for (const name of Object.keys(record)) found.add(name);
  }
  const names = [...found];
  const columns = names.map((name) => records.map((record) => (Object.hasOwn(record, name) ? record[name] : null)));
  return { names, columns };
}
