import type { Member } from "@tesmo/files";
import { LineScanner } from "./line-scanner.js";
import type { IsmnMetadata } from "./metadata.js";

type Format = IsmnMetadata["format"];
type FlagTest = (flag: string) => boolean;

/** The columns of a station file, in the order of its lines. */
export interface Rows {
  time: Float64Array;
  numbers: Float64Array[];
  texts: string[][];
}

/** The fields, from 0, that hold each format's data, and how many a line has if its flags hold no blank. */
const FORMATS = {
  header_values: { numbers: [2], texts: [3, 4], least: 4, most: 5 },
  ceop_sep: { numbers: [12], texts: [13, 14], least: 14, most: 15 },
  ceop: { numbers: [11, 12, 14], texts: [13, 15], least: 16, most: 16 },
};

/** The variables of a `ceop` file. Its `numbers` are the depth and these; its `texts` are their flags. */
export const CEOP_VARIABLES = ["soil_temperature", "soil_moisture"];

/**
 * Whether a line's further fields are words of the provider's flag, such as `Frozen soil,OK`. They are not if a stray
 * number has pushed the flags along, or if another row follows after a lost line end.
 */
function hasLongFlag(line: LineScanner, format: Format): boolean {
  const [flag, providerFlag] = FORMATS[format].texts;
  if (format === "ceop" || !/^[a-z]/i.test(line.text(flag))) return false;
  return !/\d{4}[/-]\d\d[/-]\d\d\s+\d\d:\d\d/.test(line.rest(providerFlag));
}

/** Adds the remaining lines to `rows`, whose numeric columns have room for them. */
function scanLines(line: LineScanner, format: Format, { time, numbers, texts }: Rows, keeps?: FlagTest): void {
  const fields = FORMATS[format];
  for (let row = 0; line.advance();) {
    if (line.count < fields.least || (line.count > fields.most && !hasLongFlag(line, format))) {
      const expected = [...new Set([fields.least, fields.most])].join(" or ");
      throw line.error(`it has ${line.count} fields, but a line of the format ${format} has ${expected}`);
    }
    time[row] = line.time();
    for (let i = 0; i < numbers.length; i++) numbers[i][row] = line.number(fields.numbers[i]);
    const flag = line.text(fields.texts[0]);
    if (keeps && !keeps(flag)) continue;
    texts[0].push(flag);
    texts[1].push(line.rest(fields.texts[1]));
    row++;
  }
}

/** Parses a station file. `keeps` chooses lines by their first flag. */
export function readRows(file: Member, format: Format, keeps?: FlagTest): Rows {
  const fields = FORMATS[format];
  const bytes = file.read();
  const line = new LineScanner(file.path, bytes);
  if (format === "header_values") line.advance();
  // The file cannot have more rows than this, since a time takes 16 bytes and every other field at least 2. Memory that
  // is never written costs nothing.
  const capacity = Math.ceil(bytes.length / (12 + 2 * fields.least));
  const time = new Float64Array(capacity);
  const numbers = Array.from(fields.numbers, () => new Float64Array(capacity));
  // V8 takes `[]` for a list of integers, and would compile the loop anew when it meets text.
  const texts = [[""].slice(1), [""].slice(1)];
  scanLines(line, format, { time, numbers, texts }, keeps);
  const count = texts[0].length;
  if (format === "ceop") numbers[0] = numbers[0].subarray(0, count).map(Math.abs);
  return { time: time.slice(0, count), numbers: numbers.map((column) => column.slice(0, count)), texts };
}

/** One variable of a `ceop` file at one depth, as the rows of a file of its own. */
export function ceopSensor(all: Rows, variable: string, depth: number, keeps?: FlagTest): Rows {
  const which = CEOP_VARIABLES.indexOf(variable);
  const flags = all.texts[which];
  const chosen = [...all.time.keys()].filter((row) => all.numbers[0][row] === depth && (!keeps || keeps(flags[row])));
  return {
    time: Float64Array.from(chosen, (row) => all.time[row]),
    numbers: [Float64Array.from(chosen, (row) => all.numbers[1 + which][row])],
    texts: [chosen.map((row) => flags[row]), chosen.map(() => "")],
  };
}

/** The depths at which a `ceop` file has a value of `variable`. */
export function ceopDepths({ numbers }: Rows, variable: string): number[] {
  const values = numbers[1 + CEOP_VARIABLES.indexOf(variable)];
  return [...new Set(numbers[0].filter((depth, row) => !Number.isNaN(depth + values[row])))];
}
