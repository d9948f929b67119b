import { cellNumbering } from "@tesmo/core-series";
import { regionTest } from "../datasets/region.js";
import type { Setup } from "./setup.js";

/** A piece of work: points of one 5° cell, in ascending gpi. */
export interface Block {
  /** Its place in the order of the tables. */
  index: number;
  cell: number;
  gpis: number[];
}

/** Cells are cut until there are this many blocks, to keep several workers busy, and no further: each part is read anew. */
const FEWEST_BLOCKS = 16;
/** Bounds what a worker holds, and what a kill can lose. */
const MOST_POINTS = 1024;
/** A table by time has thousands of rows a point. */
const MOST_POINTS_BY_TIME = 8;

/** Gpis, ascending, at the number of their cell. */
export type Cells = readonly (readonly number[])[];

/** The points of the study's region. */
export async function cellsOf({ study, plan }: Setup): Promise<Cells> {
  const { grid } = plan.manager.reference;
  const isInRegion = await regionTest(study.region, grid);
  const cellOf = cellNumbering({});
  const cells: number[][] = [];
  for (let position = 0; position < grid.size; position++) {
    if (!isInRegion(position)) continue;
    const { gpi, lon, lat } = grid.pointAt(position);
    (cells[cellOf(lon, lat)] ??= []).push(gpi);
  }
  cells.forEach((gpis) => gpis.sort((a, b) => a - b));
  return cells;
}

/** The most points of a block. It depends on the study alone, so that any number of workers gives the same blocks. */
export function blockSizeOf(setup: Setup, cells: Cells): number {
  const points = cells.reduce((total, gpis) => total + gpis.length, 0);
  const most = setup.tables.some(({ kind }) => kind === "time") ? MOST_POINTS_BY_TIME : MOST_POINTS;
  return Math.min(most, Math.ceil(points / FEWEST_BLOCKS));
}

/** Cuts each cell into equal blocks of at most `largest` points. Checkpoints are known by their index, so this rule is fixed. */
export function blocksOf(cells: Cells, largest: number): Block[] {
  const blocks: Block[] = [];
  cells.forEach((gpis, cell) => {
    const size = Math.ceil(gpis.length / Math.ceil(gpis.length / largest));
    for (let from = 0; from < gpis.length; from += size)
      blocks.push({ index: blocks.length, cell, gpis: gpis.slice(from, from + size) });
  });
  return blocks;
}

export const countPoints = (blocks: readonly Block[]): number =>
  blocks.reduce((total, { gpis }) => total + gpis.length, 0);
