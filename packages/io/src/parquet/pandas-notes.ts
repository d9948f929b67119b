// What pandas notes of a frame in a Parquet file's metadata, since Parquet has no place for it.
import { DAY, HOUR, MINUTE, SECOND, checkedZone, daysFromCivil, storedZone, zoneOfOffset } from "@tesmo/core-series";

interface ColumnNote {
  field_name?: unknown;
  name?: unknown;
  pandas_type?: unknown;
  numpy_type?: unknown;
  metadata?: { timezone?: unknown } | null;
}

const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
const WEEKDAYS = "SUN MON TUE WED THU FRI SAT".split(" ");
const FIXED_PERIODS = new Map([
  ...["D"].map((name) => [name, DAY] as const),
  ...["h", "H"].map((name) => [name, HOUR] as const),
  ...["min", "T"].map((name) => [name, MINUTE] as const),
  ...["s", "S"].map((name) => [name, SECOND] as const),
  ...["ms", "L"].map((name) => [name, 1] as const),
]);

/**
 * The function from a period's number to its start on the wall clock. pandas numbers the periods from the one that
 * holds 1 January 1970, or for years and quarters from those of the year that ends in 1970. A multiple, as in `3h`,
 * does not change the count.
 */
function periodStarts(frequency: string): ((ordinal: number) => number) | undefined {
  const [, unit = "", anchor] = /^\d*([a-z]+)(?:-([a-z]+))?$/i.exec(frequency) ?? [];
  const fixed = FIXED_PERIODS.get(unit);
  if (fixed) return (ordinal) => ordinal * fixed;
  const [lastDay, lastMonth] = [WEEKDAYS.indexOf(anchor ?? "SUN"), MONTHS.indexOf(anchor ?? "DEC") + 1];
  if (unit === "W" && lastDay >= 0) return (ordinal) => (7 * ordinal - 10 + lastDay) * DAY;
  const months = unit === "M" ? 1 : unit === "Q" ? 3 : unit === "Y" || unit === "A" ? 12 : 0;
  if (months === 0 || lastMonth === 0) return undefined;
  return (ordinal) => daysFromCivil(1970, ordinal * months + lastMonth - 11, 1) * DAY;
}

export class PandasNotes {
  private readonly index: unknown[];
  private readonly columns: Map<unknown, ColumnNote>;

  /** `json` is absent from the files of other programs. */
  constructor(json = "{}") {
    const notes = JSON.parse(json) as { index_columns?: unknown[]; columns?: ColumnNote[] } | null;
    this.index = [...(notes?.index_columns ?? [])];
    this.columns = new Map(notes?.columns?.map((note) => [note.field_name ?? note.name, note]));
  }

  isIndex(name: string): boolean {
    return this.index.includes(name);
  }

  /** Whether the column was one of times without a zone. */
  isWithoutZone(name: string): boolean {
    const note = this.columns.get(name);
    return note?.pandas_type === "datetime" && !note.metadata?.timezone;
  }

  /** For a column of time spans, the milliseconds in one of its units. */
  spanUnitOf(name: string): number | undefined {
    const unit = /^timedelta64\[([mun]?s)\]$/.exec(String(this.columns.get(name)?.numpy_type))?.[1];
    return unit === undefined ? undefined : { s: SECOND, ms: 1, us: 1e-3, ns: 1e-6 }[unit];
  }

  /** A column's zone, if it is one that is known here. */
  zoneOf(name: string): string | undefined {
    const noted = this.columns.get(name)?.metadata?.timezone;
    if (typeof noted !== "string") return undefined;
    const minutes = /^pytz\.FixedOffset\((-?\d{1,3})\)$/.exec(noted)?.[1];
    try {
      return checkedZone(
        minutes ? zoneOfOffset(Number(minutes) * MINUTE) : storedZone(noted.replace(/^dateutil\//, "")),
      );
    } catch {
      // The times are instants, which are right in any zone.
      return undefined;
    }
  }

  /** For a column of periods, its frequency, and the function from a period's number to its start if that is known. */
  periodsOf(name: string): { frequency: string; startOf?: (ordinal: number) => number } | undefined {
    const frequency = /^period\[(.+)\]$/.exec(String(this.columns.get(name)?.numpy_type))?.[1];
    return frequency === undefined ? undefined : { frequency, startOf: periodStarts(frequency) };
  }
}
