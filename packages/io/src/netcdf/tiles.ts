import { lowerBound } from "@tesmo/core-series";

/** A box of a cube's pixels: its first position and length along the rows, and along the columns. */
export type Tile = readonly [rows: readonly [number, number], columns: readonly [number, number]];

/** The rows or the columns of a cube. */
export interface Axis {
  readonly length: number;
  /** The length of the file's chunks along it; 1 if it has none. */
  readonly chunk: number;
  /** Where each band of 5° cells starts, and at the end the length. Absent if cells do not follow the axes. */
  readonly borders?: readonly number[];
}

/** `length` rounded down to whole chunks. A length below one chunk stays as it is. */
const wholeChunks = (length: number, chunk: number): number => (length < chunk ? length : length - (length % chunk));

/** Cuts an axis into pieces of at most `most`: at the borders of cells, and within a larger cell at those of chunks. */
function cutsOf({ length, chunk, borders = [0, length] }: Axis, most: number): Float64Array {
  const cuts = [0];
  for (let start = 0; start < length; cuts.push(start)) {
    const reach = start + most;
    let end = start;
    for (let i = lowerBound(borders, start + 1); i < borders.length && borders[i] <= reach; i++) {
      // A cut on the border of both a cell and a chunk unpacks no chunk twice. It is kept over later borders of cells
      // alone, if its piece is more than half the size allowed.
      const isGood = end % chunk === 0 && end - start > most / 2;
      if (!isGood || borders[i] % chunk === 0 || borders[i] === length) end = borders[i];
    }
    if (end === start)
      end = chunk <= most ? wholeChunks(reach, chunk) : Math.min(reach, wholeChunks(start + chunk, chunk));
    start = Math.min(end, length);
  }
  return Float64Array.from(cuts);
}

function pieceAround(cuts: Float64Array, position: number): [number, number] {
  const next = lowerBound(cuts, position + 1);
  return [cuts[next - 1], cuts[next] - cuts[next - 1]];
}

/** Tiles of at most `pixels` that are at most `width` wide, as the function from a pixel to its tile. */
function tiling(rows: Axis, columns: Axis, pixels: number, width: number): (pixel: number) => Tile {
  const bounded = Math.max(1, Math.min(width, pixels, columns.length));
  const [down, across] = [cutsOf(rows, Math.floor(pixels / bounded)), cutsOf(columns, bounded)];
  return (pixel) => [
    pieceAround(down, Math.floor(pixel / columns.length)),
    pieceAround(across, pixel % columns.length),
  ];
}

/**
 * The function from each pixel that is read (row · columns + column) to the tile, of at most `pixels`, to read it in.
 *
 * A study goes north through a band of 5° cells, row by row within a cell, and then takes the next band. So a tile
 * is as many whole bands as fit, or else a piece of one, and is not needed again once the study has left it. On a
 * curvilinear grid tiles are square. A caller who reads straight through a whole row gets tiles of whole rows.
 */
export function tileFinder(rows: Axis, columns: Axis, pixels: number): (pixel: number) => Tile {
  const { borders } = columns;
  const least = borders
    ? borders.reduce((widest, border, i) => Math.max(widest, border - (borders[i - 1] ?? 0)), 1)
    : wholeChunks(Math.floor(Math.sqrt(pixels)), columns.chunk);
  const byCell = tiling(rows, columns, pixels, Math.max(least, Math.floor(pixels / rows.length)));
  const byRow = tiling({ ...rows, borders: undefined }, columns, pixels, columns.length);
  let [previous, streak] = [NaN, 0];
  return (pixel) => {
    if (pixel !== previous) streak = pixel === previous + 1 ? streak + 1 : 0;
    previous = pixel;
    const tile = byCell(pixel);
    return streak >= columns.length && tile[1][1] < columns.length ? byRow(pixel) : tile;
  };
}
