/** What a study counts beside its tables, by dataset or mask. Tallies of blocks add up in any order to the same total. */
export type Tally = Record<string, Counts>;

/** The counts that add up. */
const SUMS = {
  /** The matched times that a row of the dataset serves, how many different rows do so, and the times that two could. */
  served: 0,
  serving: 0,
  ties: 0,
  /** Its rows, and the milliseconds that they span, which tell how sparse it is. */
  rows: 0,
  span: 0,
  /** The points at which it and another dataset have rows, and those at which they are daily or coarser beside a finer dataset. */
  points: 0,
  coarser: 0,
  /** For a mask: the times that it was asked about, and those without a row of it in reach. */
  asked: 0,
  unreached: 0,
  /** With common periods: these are the sums of a reading's notes of the same names. */
  valued: 0,
  thin: 0,
  counted: 0,
  straddling: 0,
  doubled: 0,
  /** The points at which its record is under half as long as another's, within the baseline of a climatology. */
  short: 0,
  /** Of the spatial reference: the points at which several climatologies were made, and those with a short record. */
  climatologies: 0,
  uneven: 0,
  /** Of the scaling reference: the sets of knots that were taken from the store, and those that were fitted. */
  applied: 0,
  fitted: 0,
};

/** The figures of which the greatest counts. */
const MAXIMA = {
  /** The greatest distance to one of its points, in metres. */
  farthest: 0,
  /** The usual distance between its own points; 0 where it is not needed or not known. */
  spacing: 0,
  /** 1 if it was matched at a distance and has a single position. */
  isOnePlace: 0,
};

export type Counts = typeof SUMS &
  typeof MAXIMA & {
    /** The least of its values that look like a code for a missing one, if any does. */
    code?: number;
    /** The least length, in milliseconds, that its steps suggest for its rows. */
    length?: number;
  };

/** A dataset's counts, which are all 0 if nothing of it was counted. */
export const countsOf = (tally: Tally, name: string): Counts =>
  Object.hasOwn(tally, name) ? tally[name] : { ...SUMS, ...MAXIMA };

/** Adds to a dataset's counts. A figure that is absent or NaN changes nothing. */
export function addCounts(tally: Tally, name: string, more: Partial<Counts>): void {
  const counts = countsOf(tally, name);
  tally[name] = counts;
  for (const key of Object.keys(more) as (keyof Counts)[]) {
    const [figure = NaN, known = figure] = [more[key], counts[key]];
    if (Number.isNaN(figure)) continue;
    counts[key] = key in SUMS ? known + figure : key in MAXIMA ? Math.max(known, figure) : Math.min(known, figure);
  }
}

export function addTally(total: Tally, part: Tally): void {
  for (const [name, counts] of Object.entries(part)) addCounts(total, name, counts);
}
