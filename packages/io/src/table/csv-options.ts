import { TesmoError, checkOptions, clockOf, show } from "@tesmo/core-series";

/** How to read a table in text. Each option replaces a guess. */
export interface CsvOptions {
  /** Default: UTF-8 if the bytes are valid as such, else Windows-1252 (`"latin1"`) with a warning. A byte order mark overrules it. */
  encoding?: string;
  /** Lines to drop before anything else. Default 0. */
  skipRows?: number;
  /** One character; `" "` means runs of blanks. Default: the first of `;`, tab, `,` and `|` in the last line, else blanks. */
  delimiter?: string;
  /**
   * The time's field: a name, a position from 0, or a list of them, joined by a blank.
   * Default: the first date in the last line, with the next field if that is its time of day.
   */
  time?: string | number | readonly (string | number)[];
  /**
   * `YYYY`, `MM`, `DD`, `HH`, `mm`, `ss` and literal text. Two-letter fields take one or two digits, and hour 24 is
   * the next midnight. Default: ISO 8601, `YYYY/MM/DD`, `YYYYMMDD[HH[mm[ss]]]`, `D.M.YYYY`, `22-Jan-2020`, and
   * `D/M/YYYY` or `M/D/YYYY` (also with `-`) where some date shows which it is.
   */
  timeFormat?: string;
  /** The IANA zone of times without an offset, and of the result. A repeated time is the earlier; a skipped one moves forward. Default UTC. */
  zone?: string;
  /** Whether the line above the table names its columns. Default: if it has enough fields. A line of units is passed over. */
  header?: boolean;
  /** Names in place of the header's: one for each field, the time's included. */
  names?: readonly string[];
  /** Default: `,` if the delimiter is not a comma and some number has one, else `.`. */
  decimal?: "." | ",";
  /** Texts, and numbers compared by value, that mean missing, besides an empty cell, `NaN`, `nan`, `NA`, `N/A` and `null`. */
  missing?: readonly (string | number)[];
  /** The columns to keep, in this order. Default: all but the time's. */
  columns?: readonly string[];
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
    missing: "a list",
    columns: "a list of names",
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
  clockOf(zone);
}
