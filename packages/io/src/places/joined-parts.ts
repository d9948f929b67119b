// The tables of a folder, or a single one, as one set of columns.
import { type Table, findColumn, firstRepeat, isNumeric, show, warn } from "@tesmo/core-series";
import { type Part, type TableUse, repeatsInUse } from "../table/part.js";
import type { Repeats } from "../table/repeated-times.js";
import { unknownColumn } from "../table/stored-table.js";
import { type Piece, tableOfPieces } from "./pieces.js";

/** Each file decides by itself whether a column is its clock, and one with a single row cannot tell. */
function warnOfUnlikeTimes(parts: readonly Part[]): void {
  const clocks = new Map(
    parts.flatMap(({ reading, source }) => (reading.timeFields ?? []).slice(1).map((name) => [name, source])),
  );
  for (const [name, source] of clocks) {
    const other = parts.find((part) => findColumn(part, name) >= 0);
    if (other)
      warn(
        `${show(name)} is a part of the time in ${source}, but a column in ${other.source}. List the time's columns in time`,
      );
  }
}

export class JoinedParts {
  /** The columns that some part shows. */
  readonly names: readonly string[];
  readonly keys: readonly string[];
  readonly units: Record<string, string>;
  /** All rows. */
  readonly whole: readonly Piece[];
  private readonly textNames: ReadonlySet<string>;

  /** `columns` is the option. Throws if it lists a column that no part has. */
  constructor(
    readonly path: string,
    readonly parts: readonly Part[],
    columns?: readonly string[],
  ) {
    const found = new Set(parts.flatMap(({ shown }) => shown));
    const unknown = columns?.find((name) => !found.has(name));
    if (unknown !== undefined) throw unknownColumn(path, unknown, [...found]);
    this.names = [...new Set(columns ?? found)];
    this.keys = [...new Set(parts.flatMap(({ keys }) => keys))];
    this.units = this.commonUnits();
    warnOfUnlikeTimes(parts);
    this.whole = parts.map((part) => ({ part }));
    this.textNames = new Set(parts.flatMap(({ names, columns }) => names.filter((_, i) => !isNumeric(columns[i]))));
  }

  /** Some rows as a table that is sorted by time. */
  table(pieces: readonly Piece[], names = this.names): Table {
    return tableOfPieces(pieces, names, this.textNames, this.parts[0].zone);
  }

  /** What is wrong with the times of some rows, if anything. */
  repeatsIn(pieces: readonly Piece[], use?: TableUse): Repeats | undefined {
    if (firstRepeat(this.table(pieces, []).time) < 0) return undefined;
    return repeatsInUse(this.table(pieces, [...new Set([...this.names, ...this.keys])]), this.keys, use);
  }

  /** Each column's unit in the first part that gives one, with a warning if another gives another. */
  private commonUnits(): Record<string, string> {
    const first = new Map<string, { unit: string; source: string; isDisputed?: boolean }>();
    for (const { units, source } of this.parts) {
      for (const [name, unit] of Object.entries(units)) {
        const known = first.get(name);
        if (!known) first.set(name, { unit, source });
        else if (known.unit !== unit && !known.isDisputed) {
          known.isDisputed = true;
          warn(
            `The column ${show(name)} is in ${known.unit} in ${known.source}, but in ${unit} in ${source}. Nothing is converted`,
          );
        }
      }
    }
    return Object.fromEntries(Array.from(first, ([name, { unit }]) => [name, unit]));
  }
}
