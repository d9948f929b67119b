import { TesmoError, checkArgument, checkOptions } from "@tesmo/core-series";

/** One listed column of one dataset, as a member of combinations. */
export interface Member {
  readonly dataset: string;
  readonly column: string;
  /** `NAME.column`. */
  readonly label: string;
}

/** Code-unit order, which no locale changes: capitals come first. */
export const byCodeUnit = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Every listed column, sorted by dataset and column. */
export function membersOf(datasets: Record<string, { columns: readonly string[] }>): Member[] {
  return Object.keys(datasets)
    .sort(byCodeUnit)
    .flatMap((dataset) =>
      datasets[dataset].columns
        .toSorted(byCodeUnit)
        .map((column) => ({ dataset, column, label: `${dataset}.${column}` })),
    );
}

/** Every choice of sorted members from different datasets whose size is one of `sizes`, in lexicographic order. */
export function combinationsOf(
  members: readonly Member[],
  sizes: readonly number[],
  chosen: Member[] = [],
): Member[][] {
  const own = sizes.includes(chosen.length) ? [chosen] : [];
  if (chosen.length >= Math.max(...sizes)) return own;
  const longer = members.flatMap((member, i) =>
    member.dataset === chosen.at(-1)?.dataset ? [] : combinationsOf(members.slice(i + 1), sizes, [...chosen, member]),
  );
  return [...own, ...longer];
}

/**
 * `refKey` and the first n − 1 other names (n defaults to 3), all sorted by code unit. That is the order in which
 * `Validation` hands columns to a calculator, so `refKey` is not always first.
 */
export function getDatasetNames(
  refKey: string,
  datasets: Record<string, unknown>,
  options: { n?: number } = {},
): string[] {
  const { n = 3 } = checkOptions("getDatasetNames", options, { n: "an integer from 1" });
  const names = Object.keys(datasets).sort(byCodeUnit);
  checkArgument("getDatasetNames", "refKey", refKey, names);
  if (n > names.length) {
    throw new TesmoError("INVALID_OPTION", `getDatasetNames: n is ${n}, but there are ${names.length} datasets`);
  }
  return [refKey, ...names.filter((name) => name !== refKey).slice(0, n - 1)].sort(byCodeUnit);
}
