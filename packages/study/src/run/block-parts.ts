// Takes a block's result apart and joins it again, so that some of its points can be computed apart from the others.
import { rowsWhere, take } from "@tesmo/core-series";
import type { BlockResult, NewKnots } from "../results/checkpoint.js";
import { type TableLayout, columnReader, joinBatches } from "../results/layout.js";
import { type Tally, addTally } from "../results/tally.js";

/** Chooses and orders rows by their gpis. */
type Choice = (gpis: Float64Array) => Int32Array;

function takeKnots([gpis, keys, values]: NewKnots, choose: Choice): NewKnots {
  const [fits, width] = [choose(gpis), values.length / Math.max(1, gpis.length)];
  const kept = new Float64Array(fits.length * width);
  fits.forEach((fit, i) => kept.set(values.subarray(fit * width, (fit + 1) * width), i * width));
  return [take(gpis, fits), Array.from(fits, (fit) => keys[fit]), kept];
}

function chooseRows(block: BlockResult, layouts: readonly TableLayout[], choose: Choice): BlockResult {
  const tables = Object.entries(block.batches).map(([table, batch]) => {
    const gpisOf = columnReader(
      layouts.find(({ name }) => name === table)!,
      "gpi",
    );
    const rows = choose(gpisOf(batch)!);
    return [table, batch.map((column) => take(column, rows))] as const;
  });
  return { ...block, batches: Object.fromEntries(tables), knots: block.knots && takeKnots(block.knots, choose) };
}

/** A block without the rows and knots of its lost points. They have added nothing to its tally. */
export function withoutLost(block: BlockResult, layouts: readonly TableLayout[]): BlockResult {
  const { lost = [] } = block;
  if (lost.length === 0) return block;
  const gone = new Set(lost.map(({ gpi }) => gpi));
  return {
    ...chooseRows(block, layouts, (gpis) => rowsWhere(gpis.length, (row) => !gone.has(gpis[row]))),
    points: block.points - lost.length,
    pointsWithResult: block.pointsWithResult - lost.filter(({ hasResult }) => hasResult).length,
    lost: [],
  };
}

/** Parts of one block as if they had been computed together: by gpi, with each point's rows in their own order. */
export function joinParts(parts: readonly BlockResult[], layouts: readonly TableLayout[]): BlockResult {
  const tally: Tally = {};
  for (const part of parts) addTally(tally, part.tally);
  const sumOf = (key: "points" | "pointsWithResult"): number => parts.reduce((total, part) => total + part[key], 0);
  const tables = Object.keys(parts[0].batches).map(
    (name) => [name, joinBatches(parts.map(({ batches }) => batches[name]))] as const,
  );
  const joined = {
    cell: parts[0].cell,
    points: sumOf("points"),
    pointsWithResult: sumOf("pointsWithResult"),
    batches: Object.fromEntries(tables),
    tally,
    knots: parts[0].knots && (joinBatches(parts.map(({ knots }) => knots!)) as NewKnots),
    lost: parts.flatMap(({ lost = [] }) => lost).sort((a, b) => a.gpi - b.gpi),
    warnings: parts.some(({ warnings }) => warnings) ? parts.flatMap(({ warnings = [] }) => warnings) : undefined,
  };
  const byGpi: Choice = (gpis) => rowsWhere(gpis.length, () => true).sort((a, b) => gpis[a] - gpis[b] || a - b);
  return chooseRows(joined, layouts, byGpi);
}
