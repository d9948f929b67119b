import { tableOf } from "../frames/time-data.js";
import type { TimeFrame } from "../frames/time-frame.js";
import type { TimeSeries } from "../frames/time-series.js";
import { frameOf } from "../frames/wrapping.js";
import { checkArgument } from "../options.js";
import { Grid, type GridPoint } from "./grid.js";

/** A source of time series by place. Any object of this shape will do. */
export interface Reader {
  /** Where its points are. Needed unless it is read by another dataset's gpi. */
  readonly grid?: Grid | undefined;
  /** The record of one point; `null` or a frame without rows if it has none. Whatever it throws is a failure. */
  read(gpi: number, ...args: never[]): TimeFrame | null | Promise<TimeFrame | null>;
}

/** A reader of frames that are already in memory. */
export class MemoryReader implements Reader {
  /** The points, in the order given. */
  readonly grid: Grid;
  private readonly frames: (TimeFrame | null)[];

  constructor(points: readonly (GridPoint & { data: TimeFrame | TimeSeries | null })[]) {
    checkArgument("MemoryReader", "points", points, "a list");
    const field = (name: keyof GridPoint): number[] => points.map((point) => point[name]);
    this.grid = new Grid({ gpi: field("gpi"), lon: field("lon"), lat: field("lat") });
    this.frames = points.map(({ gpi, data }) =>
      data === null ? null : frameOf(tableOf(data, `MemoryReader: the data of gpi ${gpi}`)),
    );
  }

  /** The frame of a point; `null` for an unknown gpi. */
  read(gpi: number): TimeFrame | null {
    return this.frames[this.grid.positionOf(gpi)]?.copy() ?? null;
  }
}
