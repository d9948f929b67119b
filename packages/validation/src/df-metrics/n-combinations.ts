import { TesmoError, checkArgument, checkOptions, show } from "@tesmo/core-series";

const MOST_SELECTIONS = 1_000_000;

/** The options of {@link nCombinations}. */
export interface CombinationOptions<Item> {
  /** An item, or a list of items, all of which a selection must hold. */
  mustInclude?: Item | readonly Item[];
  /** Gives every order of each selection. Default false. */
  permutations?: boolean;
}

/** The selections of n of the positions below `size` that pass `keep`, in lexicographic order. */
export function selections(
  where: string,
  size: number,
  n: number,
  ordered: boolean,
  keep: (chosen: number[]) => boolean,
): number[][] {
  if (n > size) return [];
  let count = 1;
  for (let k = 0; k < n; k++) count = (count * (size - k)) / (ordered ? 1 : k + 1);
  if (count > MOST_SELECTIONS) {
    throw new TesmoError("LIMIT_EXCEEDED", `${where}: ${n} of ${size} make more than a million selections; take fewer`);
  }
  const found: number[][] = [];
  const chosen: number[] = [];
  const choose = (first: number): void => {
    if (chosen.length === n) {
      if (keep(chosen)) found.push([...chosen]);
      return;
    }
    const last = ordered ? size - 1 : size - n + chosen.length;
    for (let position = first; position <= last; position++) {
      if (chosen.includes(position)) continue;
      chosen.push(position);
      choose(ordered ? 0 : position + 1);
      chosen.pop();
    }
  };
  choose(0);
  return found;
}

/**
 * The selections of `n` items, in lexicographic order of their positions. None if `n` is more than there are items.
 *
 * @throws {TesmoError} for more than a million selections, counted before `mustInclude`.
 * @example nCombinations(["a", "b", "c"], 2, { mustInclude: "c" }) // [["a", "c"], ["b", "c"]]
 */
export function nCombinations<Item>(
  items: Iterable<Item>,
  n: number,
  options: CombinationOptions<NoInfer<Item>> = {},
): Item[][] {
  const where = "nCombinations";
  const { mustInclude, permutations = false } = checkOptions(where, options, {
    mustInclude: "anything",
    permutations: "true or false",
  });
  checkArgument(where, "n", n, "an integer from 0");
  if (typeof items?.[Symbol.iterator] !== "function") {
    throw new TesmoError("INVALID_ARGUMENT", `${where}: items must be a list, not ${show(items)}`);
  }
  const list = [...items];
  const required: unknown[] = [mustInclude ?? []].flat();
  const holdsAll = (chosen: number[]): boolean => required.every((item) => chosen.some((at) => list[at] === item));
  return selections(where, list.length, n, permutations, holdsAll).map((chosen) => chosen.map((at) => list[at]));
}
