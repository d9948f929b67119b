/** The stretch of time that each row of a record stands for. A period includes its start and not its end. */
export interface Periods {
  /** The rows' own stamps, in epoch milliseconds. */
  readonly time: Float64Array;
  /** The first instant of each period. */
  readonly start: Float64Array;
  /** The first instant after each period. */
  readonly end: Float64Array;
}
