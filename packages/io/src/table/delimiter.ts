import { startOfLine } from "./ascii.js";
import type { Cells } from "./cells.js";
import { splitCells } from "./split.js";

const QUOTED = /(?<=^|[;,|\s])"[^"]*(?:""[^"]*)*"/g;
/** A row cut down to its time shows no delimiter. */
const ONLY_A_TIME = /^\s*"?\d[\d/.-]*([ T]\d+:[\d:.+Z-]+)?"?\s*$/;
const SAMPLE_BYTES = 2 ** 16;

/** The last line with data, with the lines above it if it is the end of a quoted field. */
function lastRecord(bytes: Buffer): string {
  for (let end = bytes.length; end > 0;) {
    const start = startOfLine(bytes, end);
    const line = bytes.toString("utf8", start, Math.min(end, start + SAMPLE_BYTES));
    if (/[^\s;,"]/.test(line) && !line.trimStart().startsWith("#") && !ONLY_A_TIME.test(line)) {
      if (!line.replace(QUOTED, "").includes('"')) return line;
      const above = bytes.toString("utf8", Math.max(0, start - SAMPLE_BYTES), start);
      const open = above.replaceAll('""', "  ").lastIndexOf('"');
      if (open < 0 || !/^[;,|\s]?$/.test(above.charAt(open - 1))) return line;
      return above.slice(Math.max(above.lastIndexOf("\n", open), above.lastIndexOf("\r", open)) + 1) + line;
    }
    end = start - 1;
  }
  return "";
}

/**
 * The first of `;`, tab, `,` and `|` that the last line has outside quotes, or else `" "`. One that gives a row
 * which `fits` is preferred, so that a stray `;` in a remark, or a decimal comma between blanks, does not decide.
 */
export function guessDelimiter(source: string, bytes: Buffer, fits: (lastRow: Cells) => boolean): string {
  const record = lastRecord(bytes);
  const unquoted = record.replace(QUOTED, "");
  const candidates = [...[";", "\t", ",", "|"].filter((delimiter) => unquoted.includes(delimiter)), " "];
  return candidates.find((delimiter) => fits(splitCells(source, Buffer.from(record), delimiter))) ?? candidates[0];
}
