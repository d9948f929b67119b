import { TesmoError, checkOptions, clockOf, show } from "@tesmo/core-series";

/** How to read a table in text. Each option replaces a guess. */
export interface CsvOptions {
  /** Default: UTF-8 if the bytes are valid as such, else Windows-1252 (`"latin1"`) with a warning. A byte order mark overrules it. */
  encoding?: string;
  /** Lines to drop before anything else. Default 0. */
  skipRows?: number;
  /** One character; `" "` means runs of blanks. Default: that of a `sep=` line, or the first of `;`, tab, `,` and `|` in the last rows, else blanks. */
  delimiter?: string;
  /**
   * The time's field: a name, a position from 0, or a list of them, such as `["date", "hour"]`. Numbers after a date
   * are hours, `HHmm` or `HHmmss`. Default: the first date in the last rows, or else the columns named year, month and
   * day, with the next field if that is a time of day.
   */
  time?: string | number | readonly (string | number)[];
  /**
   * `YYYY`, `YY` (1969 to 2068), `19YY`, `MM`, `MMM` (a name), `DD`, `DDD` (day of the year), `HH`, `mm`, `ss` and
   * literal text. Two-letter fields take one or two digits, hour 24 is the next midnight, and AM or PM and an offset
   * may follow. For bare numbers: `"serial"` or `"serial1904"` (a spreadsheet's days), `"epochSeconds"` or
   * `"epochMilliseconds"`. Default: ISO 8601, `YYYY/MM/DD`, `YYYYMMDD[HH[mm[ss]]]`, `D.M.YYYY`, dates with a month's
   * name, and `D/M/YYYY` or `M/D/YYYY` (also with `-`) where some date shows which it is.
   */
  timeFormat?: string;
  /**
   * The zone of times without an offset, and of the result: an IANA name, or a fixed offset such as `"-05:00"`. In an
   * hour that occurs twice, the order of the rows decides; a skipped time moves forward. Default: the zone in the
   * time's name or in a column `tz`, or else UTC.
   */
  zone?: string;
  /** Whether the line above the table names its columns. Default: if it has enough fields. A line of units is passed over. */
  header?: boolean;
  /** Names in place of the header's: one for each field, the time's included. */
  names?: readonly string[];
  /** Default: `,` if some number can only be read so, else `.`. If `1,234` is the only clue, reading throws. */
  decimal?: "." | ",";
  /** What stands between groups of three digits; `""` for nothing. Default: any of these but the decimal mark. */
  thousands?: "," | "." | " " | "'" | "";
  /** Texts, and numbers compared by value, that mean missing, besides an empty cell, `NaN`, `nan`, `NA`, `N/A`, `null` and a spreadsheet's errors. */
  missing?: readonly (string | number)[];
  /** The columns to keep, in this order. Default: all but the time's. */
  columns?: readonly string[];
  /**
   * Keeps the rows that have these values, as in `{ variable: "sm", depth: 0.05 }`, and drops those columns. A number is
   * compared by value, and a text as written.
   */
  select?: Readonly<Record<string, number | string>>;
}

/** Throws on an option that `where` cannot use, before any file is read. */
export function checkCsvOptions(where: string, options: CsvOptions): void {
  checkOptions(where, options, {
    encoding: "text",
    skipRows: "an integer from 0",
    delimiter: "text",
    time: "anything",
    timeFormat: "text",
    zone: "text",
    header: "true or false",
    names: "a list of names",
    decimal: [".", ","],
    thousands: [",", ".", " ", "'", ""],
    missing: "a list",
    columns: "a list of names",
    select: "an object",
  });
  const refuse = (name: keyof CsvOptions, expected: string): never => {
    throw new TesmoError("INVALID_OPTION", `${where}: ${name} must be ${expected}, not ${show(options[name])}`);
  };
  const { delimiter = ",", time = 0, missing = [], zone = "UTC" } = options;
  const isField = (field: string | number): boolean =>
    typeof field === "string" || (Number.isInteger(field) && field >= 0);
  const fields = [time].flat();
  if (!/^[\t !#-~]$/.test(delimiter)) refuse("delimiter", 'one ASCII character (" " for runs of blanks)');
  if (fields.length === 0 || !fields.every(isField)) refuse("time", "a name, a position from 0 or a list of them");
  if (!missing.every((code) => typeof code === "string" || typeof code === "number"))
    refuse("missing", "texts and numbers");
  if (options.thousands && options.thousands === options.decimal) refuse("thousands", "another mark than decimal");
  const isChoice = (value: unknown): boolean => typeof value === "string" || typeof value === "number";
  if (Array.isArray(options.select) || !Object.values(options.select ?? {}).every(isChoice))
    refuse("select", "an object with a text or a number for each column");
  clockOf(zone);
}
