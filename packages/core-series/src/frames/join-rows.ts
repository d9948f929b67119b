// The join of two plain frames. It gives danfo's rows in danfo's order, but danfo's own inner join is quadratic, and
// its outer join overflows the stack.
import { TesmoError, show } from "../errors.js";
import { suggest } from "../spelling.js";
import type { Cell } from "./danfo-types.js";
import { DataFrame } from "./danfo.js";
import { findColumn } from "./table.js";

/** One frame of a join, taken apart. */
interface Side {
  /** The columns that are not joined on. */
  readonly names: string[];
  /** The rows by their key. It is an object, which lists keys that are whole numbers first and ascending. */
  readonly groups: Record<string, { key: Cell[]; rests: Cell[][] } | undefined>;
}

function sideOf({ columns, values }: DataFrame, on: readonly string[], where: string): Side {
  const names = [...columns];
  const keys = on.map((name) => {
    const position = findColumn({ names }, name);
    if (position >= 0) return position;
    throw new TesmoError("INVALID_ARGUMENT", `merge: ${where} has no column ${show(name)}. ${suggest(name, names)}`);
  });
  const isKey = new Set(keys);
  const rest = <Item>(row: Item[]): Item[] => row.filter((_, i) => !isKey.has(i));
  const groups = Object.create(null) as Side["groups"];
  for (const row of values) {
    const key = keys.map((i) => row[i]);
    (groups[key.join("\0")] ??= { key, rests: [] }).rests.push(rest(row));
  }
  return { names: rest(names), groups };
}

/** A name that occurs again gets `_1`, `_2`, … */
function numbered(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return count === 0 ? name : `${name}_${count}`;
  });
}

/** Every pair of rows whose cells in the columns `on` are equal as text. A row without a partner gets NaN. */
export function joinRows(
  leftFrame: DataFrame,
  rightFrame: DataFrame,
  on: readonly string[],
  how: "inner" | "outer" | "left" | "right",
): DataFrame {
  const left = sideOf(leftFrame, on, "left");
  const right = sideOf(rightFrame, on, "right");
  const leading = { inner: [left], left: [left], right: [right], outer: [left, right] }[how];
  const [noLeft, noRight] = [left, right].map(({ names }) => [names.map((): Cell => NaN)]);
  const rows: Cell[][] = [];
  for (const text of new Set(leading.flatMap(({ groups }) => Object.keys(groups)))) {
    const [ofLeft, ofRight] = [left.groups[text], right.groups[text]];
    if (how === "inner" && !ofRight) continue;
    const { key } = (ofLeft ?? ofRight)!;
    for (const first of ofLeft?.rests ?? noLeft) {
      for (const second of ofRight?.rests ?? noRight) rows.push([...key, ...first, ...second]);
    }
  }
  return new DataFrame(rows, { columns: [...on, ...numbered([...left.names, ...right.names])] });
}
