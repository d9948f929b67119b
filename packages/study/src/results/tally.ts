/** What a study counts beside its tables, by dataset. Tallies of blocks add up in any order to the same total. */
export type Tally = Record<string, Counts>;

export interface Counts {
  /** The matched times that a row of the dataset serves, and how many different rows do so. */
  served: number;
  serving: number;
  /** Its rows, and the milliseconds that they span, which tell how sparse it is. */
  rows: number;
  span: number;
  /** For a mask: the times that it was asked about, and those without a row of it in reach. */
  asked: number;
  unreached: number;
  /** The greatest distance to one of its points, in metres. */
  farthest: number;
  /** The usual distance between its own points; 0 where it is not needed or not known. */
  spacing: number;
  /** The least of its values that look like a code for a missing one, if any does. */
  code?: number;
}

const SUMMED = ["served", "serving", "rows", "span", "asked", "unreached"] as const;

export function addCounts(tally: Tally, name: string, more: Partial<Counts>): void {
  if (!Object.hasOwn(tally, name))
    tally[name] = { served: 0, serving: 0, rows: 0, span: 0, asked: 0, unreached: 0, farthest: 0, spacing: 0 };
  const counts = tally[name];
  for (const key of SUMMED) counts[key] += more[key] ?? 0;
  counts.farthest = Math.max(counts.farthest, more.farthest ?? 0);
  counts.spacing = Math.max(counts.spacing, more.spacing ?? 0);
  if (more.code !== undefined) counts.code = Math.min(counts.code ?? more.code, more.code);
}

export function addTally(total: Tally, part: Tally): void {
  for (const [name, counts] of Object.entries(part)) addCounts(total, name, counts);
}
