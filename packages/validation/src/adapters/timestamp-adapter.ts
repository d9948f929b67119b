import {
  DAY,
  HOUR,
  type Instant,
  MINUTE,
  SECOND,
  type Table,
  TesmoError,
  checkArgument,
  keepRows,
  numericColumn,
  rowsWhere,
  selectColumns,
  sortByTime,
  toInstant,
  toInstants,
  withColumn,
} from "@tesmo/core-series";
import { type AdapterOptions, type AnyReader, BasicAdapter } from "./basic-adapter.js";

const UNITS = { W: 7 * DAY, D: DAY, h: HOUR, m: MINUTE, s: SECOND, ms: 1, us: 1e-3, ns: 1e-6 };

/** numpy's name of a unit of time; `"m"` is minutes. */
export type OffsetUnit = keyof typeof UNITS;
export const OFFSET_UNITS = Object.keys(UNITS) as OffsetUnit[];

/** The options of {@link TimestampAdapter}. */
export interface TimestampOptions extends AdapterOptions {
  /** The unit of all offset columns, or one for each. Default `"s"`. */
  timeUnits?: OffsetUnit | OffsetUnit[];
  /** A column of epoch milliseconds to start from, in place of the frame's times. Rows where it is NaN are dropped. */
  baseTimeField?: string;
  /** With it, that column counts `baseTimeUnits` since this instant. Text is read in UTC. */
  baseTimeReference?: Instant;
  /** Default `"D"`. */
  baseTimeUnits?: OffsetUnit;
  /** The new times become the frame's, sorted stably (the default). With false they go into `outputField`. */
  replaceIndex?: boolean;
  outputField?: string;
  /** Removes the base and offset columns. Default true. */
  dropOriginal?: boolean;
}

const where = "TimestampAdapter";

/** Gives rows their true times: a base plus the offsets in some columns, to the millisecond. A NaN offset counts as 0. */
export class TimestampAdapter extends BasicAdapter<TimestampOptions> {
  /** Each column that adds to the time, with its unit in milliseconds. */
  private readonly offsets: [field: string, unit: number][];
  private readonly origin: number;
  private readonly baseUnit: number;

  constructor(reader: AnyReader, timeOffsetFields: string | string[] | null, options: TimestampOptions = {}) {
    super(reader, options, {
      timeUnits: "anything",
      baseTimeField: "text",
      baseTimeReference: "anything",
      baseTimeUnits: OFFSET_UNITS,
      replaceIndex: "true or false",
      outputField: "text",
      dropOriginal: "true or false",
    });
    const {
      timeUnits = "s",
      baseTimeField,
      baseTimeReference,
      baseTimeUnits = "D",
      replaceIndex = true,
      outputField,
    } = options;
    const fields = [timeOffsetFields ?? []].flat();
    const units = [timeUnits].flat();
    checkArgument(where, "timeOffsetFields", fields, "a list of names");
    for (const unit of units) checkArgument(where, "timeUnits", unit, OFFSET_UNITS);
    const refuse = (problem: string) => new TesmoError("INVALID_OPTION", `${where}: ${problem}`);
    if (units.length !== 1 && units.length !== fields.length)
      throw refuse(`got ${units.length} timeUnits for ${fields.length} fields`);
    if (!replaceIndex && outputField === undefined) throw refuse("without replaceIndex, the times need an outputField");
    if (baseTimeReference !== undefined && baseTimeField === undefined)
      throw refuse("baseTimeReference needs a baseTimeField");
    this.offsets = fields.map((field, i) => [field, UNITS[units[i] ?? units[0]]]);
    this.origin = baseTimeReference === undefined ? 0 : toInstant(baseTimeReference, `${where}: baseTimeReference`);
    this.baseUnit = baseTimeReference === undefined ? 1 : UNITS[baseTimeUnits];
  }

  protected override adapt(whole: Table): Table {
    const { baseTimeField, replaceIndex = true, outputField = "", dropOriginal = true } = this.options;
    const baseOf = (table: Table) =>
      baseTimeField === undefined ? table.time : numericColumn(table, baseTimeField, where);
    const given = baseOf(whole);
    const table = keepRows(
      whole,
      rowsWhere(given.length, (row) => !Number.isNaN(given[row])),
    );
    const sums = baseOf(table).map((base) => base * this.baseUnit);
    for (const [field, unit] of this.offsets) {
      const offsets = numericColumn(table, field, where);
      for (let row = 0; row < sums.length; row++) sums[row] += (offsets[row] || 0) * unit;
    }
    const time = toInstants(
      sums.map((sum) => Math.round(this.origin + sum)),
      `${where}: the new time`,
    );
    const used = [baseTimeField, ...this.offsets.map(([field]) => field)];
    const rest = dropOriginal
      ? selectColumns(
          table,
          table.names.filter((name) => !used.includes(name)),
          where,
        )
      : table;
    return replaceIndex ? sortByTime({ ...rest, time }) : withColumn(rest, outputField, time);
  }
}
