// A place's rows, which may come from several files, as one table.
import { type Column, type Table, endToEnd, findColumn, isNumeric, sortByTime, take } from "@tesmo/core-series";
import type { Part } from "../table/part.js";

/** Some rows of a table; without `rows`, all of them. */
export interface Piece {
  readonly part: Part;
  readonly rows?: Int32Array;
}

const joined = (arrays: readonly Float64Array[]): Float64Array => (arrays.length === 1 ? arrays[0] : endToEnd(arrays));

function columnOf({ part, rows }: Piece, name: string): Column {
  const column = part.columns[findColumn(part, name)] as Column | undefined;
  if (!column) return new Float64Array((rows ?? part.time).length).fill(NaN);
  return rows ? take(column, rows) : column;
}

/** Columns end to end. If one is text, or none has a value and `isText` says so, the result is text. */
function joinColumns(columns: readonly Column[], isText: boolean): Column {
  const isEmpty = (column: Float64Array): boolean => column.every(Number.isNaN);
  if (columns.every(isNumeric) && !(isText && columns.every(isEmpty))) return joined(columns);
  if (columns.length === 1 && !isNumeric(columns[0])) return columns[0];
  return columns.flatMap((column) =>
    isNumeric(column) ? Array.from(column, (value) => (Number.isNaN(value) ? "" : String(value))) : column,
  );
}

/**
 * The columns `names` of some pieces, sorted by time, in the zone of the first. A column that a file lacks is missing
 * in its rows, as text if it is among `textNames`.
 */
export function tableOfPieces(
  pieces: readonly Piece[],
  names: readonly string[],
  textNames: ReadonlySet<string>,
  zone: string,
): Table {
  const time = joined(pieces.map(({ part, rows }) => (rows ? take(part.time, rows) : part.time)));
  const columns = names.map((name) =>
    joinColumns(
      pieces.map((piece) => columnOf(piece, name)),
      textNames.has(name),
    ),
  );
  return sortByTime({ time, zone: pieces.at(0)?.part.zone ?? zone, names, columns });
}
