import { endOfLine, nextLine, startOfLine } from "./ascii.js";
import type { Cells } from "./cells.js";
import { looksNumeric } from "./spelling.js";
import { splitCells } from "./split.js";
import { MAX_NOTES } from "./time-fields.js";

const QUOTED = /(?<=^|[;,|\s])"[^"]*(?:""[^"]*)*"/g;
/** A row that holds only a time says nothing about the delimiter. */
const ONLY_A_TIME = /^\s*"?\d[\d/.-]*([ T]\d+:[\d:.+Z-]+)?"?\s*$/;
const SAMPLE_BYTES = 2 ** 16;

/** The lines with data from the last upwards, each with the lines above it if it is the end of a quoted field. */
function* recordsFromEnd(bytes: Buffer): Generator<string> {
  for (let end = bytes.length; end > 0;) {
    let start = startOfLine(bytes, end);
    let line = bytes.toString("utf8", start, Math.min(end, start + SAMPLE_BYTES));
    if (/[^\s;,"]/.test(line) && !line.trimStart().startsWith("#") && !ONLY_A_TIME.test(line)) {
      if (line.replace(QUOTED, "").includes('"')) {
        const from = Math.max(0, start - SAMPLE_BYTES);
        const above = bytes.toString("latin1", from, start);
        const open = above.replaceAll('""', "  ").lastIndexOf('"');
        if (open >= 0 && /^[;,|\s]?$/.test(above.charAt(open - 1))) {
          const first = Math.max(from, startOfLine(bytes, from + open));
          [line, start] = [bytes.toString("utf8", first, start) + line, first];
        }
      }
      yield line;
    }
    end = start - 1;
  }
}

/**
 * Each of the last lines votes for the first of `;`, tab, `,` and `|` that it has outside quotes, or else for `" "`.
 * One that gives a row which `fits` is preferred, so that a stray `;` in a remark, or a decimal comma between blanks,
 * does not decide. Such rows and rows with numbers outvote the notes under a table.
 */
function guessDelimiter(source: string, bytes: Buffer, fits: (row: Cells) => boolean): string {
  const votes = new Map<string, number>();
  let [weight, seen] = [1, 0];
  for (const record of recordsFromEnd(bytes)) {
    const unquoted = record.replace(QUOTED, "");
    const candidates = [...[";", "\t", ",", "|"].filter((delimiter) => unquoted.includes(delimiter)), " "];
    const split = (delimiter: string): Cells => splitCells(source, Buffer.from(record), delimiter);
    const fitting = candidates.find((delimiter) => fits(split(delimiter)));
    const choice = fitting ?? candidates[0];
    const score = (fitting ? 2 : 0) + Number(split(choice).texts(0).some(looksNumeric));
    votes.set(choice, (votes.get(choice) ?? 0) + (score + 0.01) * weight * (choice === " " ? 0.5 : 1));
    if (score > 0) weight *= 0.8;
    if (weight < 0.05 || ++seen > MAX_NOTES) break;
  }
  return [...votes].sort((a, b) => b[1] - a[1]).at(0)?.[0] ?? ",";
}

/** Splits text at the delimiter that is given, that a first line `sep=;` states, or else that is guessed. */
export function splitTable(
  source: string,
  bytes: Buffer,
  { delimiter, skipRows = 0 }: { delimiter?: string; skipRows?: number },
  fits: (row: Cells) => boolean,
): { cells: Cells; delimiter: string } {
  let start = 0;
  for (let line = 0; line < skipRows && start < bytes.length; line++) start = nextLine(bytes, endOfLine(bytes, start));
  const stated = /^"?sep=([\t !#-~])"?[;,\t ]*(\r|\n|$)/i.exec(bytes.toString("latin1", start, start + 256))?.[1];
  delimiter ??= stated ?? guessDelimiter(source, bytes.subarray(start), fits);
  return { cells: splitCells(source, bytes, delimiter, skipRows + (stated ? 1 : 0)), delimiter };
}
