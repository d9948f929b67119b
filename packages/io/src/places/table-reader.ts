import { type Grid, type Reader, type Table, type TimeFrame, frameOf } from "@tesmo/core-series";

/** A table, or a folder of tables, as places. */
export interface TableReader extends Reader {
  /** Numbered from 0, in the order of the list of stations, or else of their first rows. */
  readonly grid: Grid;
  /** The units of the columns, where a line of units or a name such as `q [m³/s]` gives them. */
  readonly units: Record<string, string>;
  /**
   * The rows of a place. Those of a long table lack the columns of the station and the position. Where each station is a
   * column, or a file whose only column has no name of its own, that is called `value`.
   */
  read(gpi: number): Promise<TimeFrame>;
  /** A station's `name` as it is written, and the other columns of its row in the list of stations, without its position. */
  metadata(gpi: number): { name?: string } & Record<string, number | string>;
  /** @internal The rows of the first place that could be read. */
  readonly first: Table;
  /** @internal The columns of every place have the types of `first`. */
  readonly isUniform: boolean;
  /** @internal Release 0.1.0 gave other times or values. */
  readonly isReadAnew: boolean;
  /** @internal */
  readonly metadataTypes?: Record<string, "number" | "text">;
  /** @internal The station that a point is one sensor of. */
  readonly siteOf?: (gpi: number) => string | undefined;
  /** @internal The listed stations that have no data, by gpi. */
  readonly absent?: ReadonlyMap<number, { file: string; reason: string }>;
}

/** A `read` that rejects a gpi which the grid lacks. */
export const onGrid = (grid: Grid, read: (gpi: number) => Table | Promise<Table>) => async (gpi: number) => {
  grid.gpi2lonlat(gpi);
  return frameOf(await read(gpi));
};
