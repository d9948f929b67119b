import { extent, mean, sum, variance } from "./moments.js";
import { median } from "./quantile.js";

/** The summaries of a group of values without NaN, by name. With no values, `sum` and `count` are 0, the rest NaN. */
export const AGGREGATES = {
  sum,
  mean,
  median,
  min: (values) => extent(values)[0],
  max: (values) => extent(values)[1],
  var: (values) => variance(values, 1),
  std: (values) => Math.sqrt(variance(values, 1)),
  count: (values) => values.length,
  first: (values) => values.at(0) ?? NaN,
  last: (values) => values.at(-1) ?? NaN,
} satisfies Record<string, (values: Float64Array) => number>;

export type AggregateName = keyof typeof AGGREGATES;

/** An object with a method for each of `names`, which gives what `summarise` makes of that name. */
export function aggregateMethods<Name extends AggregateName, Result>(
  names: readonly Name[],
  summarise: (name: Name) => Result,
): Record<Name, () => Result> {
  return Object.fromEntries(names.map((name) => [name, () => summarise(name)])) as Record<Name, () => Result>;
}
