import {
  DAY,
  HOUR,
  type Instant,
  MINUTE,
  SECOND,
  type Table,
  TesmoError,
  checkArgument,
  filterRows,
  numericColumn,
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

/** What {@link TimestampAdapter} does to a table. Options that contradict each other throw at once. */
export function trueTimes(
  timeOffsetFields: string | string[] | null,
  options: TimestampOptions,
): (table: Table) => Table {
  const { timeUnits = "s", baseTimeField, baseTimeReference, baseTimeUnits = "D" } = options;
  const { replaceIndex = true, outputField, dropOriginal = true } = options;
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
  const origin = baseTimeReference === undefined ? 0 : toInstant(baseTimeReference, `${where}: baseTimeReference`);
  const baseUnit = baseTimeReference === undefined ? 1 : UNITS[baseTimeUnits];
  const baseOf = (table: Table) =>
    baseTimeField === undefined ? table.time : numericColumn(table, baseTimeField, where);

  return (whole) => {
    const given = baseOf(whole);
    const table = filterRows(whole, (row) => !Number.isNaN(given[row]));
    const sums = baseOf(table).map((base) => base * baseUnit);
    for (const [i, field] of fields.entries()) {
      const [offsets, unit] = [numericColumn(table, field, where), UNITS[units[i] ?? units[0]]];
      for (let row = 0; row < sums.length; row++) sums[row] += (offsets[row] || 0) * unit;
    }
    const rounded = sums.map((sum) => Math.round(origin + sum));
    const time = toInstants(rounded, `${where}: the new time`);
    const unused = table.names.filter((name) => name !== baseTimeField && !fields.includes(name));
    const rest = dropOriginal ? selectColumns(table, unused, where) : table;
    return replaceIndex ? sortByTime({ ...rest, time }) : withColumn(rest, outputField!, time);
  };
}

/** Gives rows their true times: a base plus the offsets in some columns, to the millisecond. A NaN offset counts as 0. */
export class TimestampAdapter extends BasicAdapter<TimestampOptions> {
  private readonly withTrueTimes: (table: Table) => Table;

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
    this.withTrueTimes = trueTimes(timeOffsetFields, options);
  }

  protected override adapt(table: Table): Table {
    return this.withTrueTimes(table);
  }
}
