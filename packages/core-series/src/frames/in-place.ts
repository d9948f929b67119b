import { type Rules, checkOptions } from "../options.js";
import type { InPlace } from "./danfo-types.js";
import type { Table } from "./table.js";
import { type TimeData, like } from "./time-data.js";

/** Checks the options of a method that takes danfo's `inplace`, and returns the table of `make` as that option asks. */
export function derive<Data extends TimeData, Options extends InPlace>(
  data: Data,
  where: string,
  options: Options,
  rules: Rules<Omit<NoInfer<Options>, "inplace">>,
  make: (table: Table) => Table,
): Data {
  checkOptions(where, options, { ...rules, inplace: "true or false" } as Rules<Options>);
  const table = make(data.$table);
  if (!options.inplace) return like(data, table);
  data.$table = table;
  return data;
}
