import { Floats, Ints } from "../../core-series/assembly/arrays";

/**
 * Maps sorted values, in place, linearly between two or more knots and beyond them, and puts each result into its row
 * of `byRow`. In sorted order the pieces come one after another, so none is searched for. True if the results ascend.
 */
export function mapSorted(
  sorted: Floats,
  order: Ints,
  length: i32,
  x: Floats,
  y: Floats,
  knots: i32,
  byRow: Floats,
): bool {
  let descents = 0;
  let previous: f64 = -Infinity;
  for (let piece = 0, i = 0; piece < knots; piece++) {
    // The last knot starts a piece too, so that it maps exactly.
    const next = min(piece + 1, knots - 1);
    const slope = (y[next] - y[next - 1]) / (x[next] - x[next - 1]);
    const fromX = x[piece];
    const toY = y[piece];
    const end = next > piece ? x[next] : Infinity;
    for (; i < length && sorted[i] < end; i++) {
      const mapped = toY + (sorted[i] - fromX) * slope;
      descents += i32(!(mapped >= previous));
      sorted[i] = previous = mapped;
      byRow[order[i]] = mapped;
    }
  }
  return descents == 0;
}
