// Rows of a plain object by their labels. danfo scans the index for each label, which takes quadratic time.
import type { InPlace, Label } from "./danfo-types.js";
import { DANFO_METHODS, type DataFrame, type Series, isSeries, withOnlyRows } from "./danfo.js";

/** danfo's `loc`, on a stand-in for `data` whose index finds a label at once. */
export function locOfPlain(data: Series | DataFrame, selection: unknown): unknown {
  let rows: Map<Label, number> | undefined;
  let scans = 0;
  function indexOf(label: Label): number {
    // A scan is far cheaper than a map, for the one or two labels that most calls name.
    if (++scans <= 16) return data.index.indexOf(label);
    rows ??= new Map(data.index.map((each, row) => [each, row]));
    return rows.get(label) ?? -1;
  }
  const index = Object.assign(data.index.slice(), { indexOf });
  const standIn: unknown = Object.create(data, { index: { value: index } });
  return DANFO_METHODS[isSeries(data) ? "series" : "frame"].get("loc")!.call(standIn, selection);
}

/** danfo's `drop`. It is left all but a list of known labels, and so gives the errors too. */
export function dropOfPlain(frame: DataFrame, options?: { columns?: unknown; index?: unknown } & InPlace): unknown {
  if (Array.isArray(options?.index) && !options.columns) {
    const dropped = new Set(options.index);
    const kept = [...frame.index.keys()].filter((row) => !dropped.has(frame.index[row]));
    if (kept.length + dropped.size === frame.index.length) return withOnlyRows(frame, kept, options.inplace);
  }
  return DANFO_METHODS.frame.get("drop")!.call(frame, options);
}
