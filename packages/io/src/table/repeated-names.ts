// A reader calls a second column `A` by the name `A.1`. Its result cannot tell that from a column which the file calls so.

/** The key of an internal option. As a symbol, it passes the checks of the public ones and is copied along with them. */
export const REPEATS = Symbol("repeated names");

/** Asks a reader which names it changed. */
export interface RepeatOptions {
  /** Is filled with each repeat's new name, and the name that the file gives it. */
  [REPEATS]?: Map<string, string>;
}
