// Finds the formulas that were never calculated. The library would pass over their cells, or read them as FALSE.

/** Stands in a cell whose formula has no stored result. */
export const UNCALCULATED = "tesmo:uncalculated";

// Any element may have a namespace prefix, and attributes come in any order and in either kind of quotes.
const CELL_START = /<(?:\w+:)?c(?:\s[^<>]*)?>/y;
const REFERENCE = /\sr\s*=\s*["'](\w+)["']/;
const HOLDS_TEXT = /\st\s*=\s*["']str["']/;
const VALUE = /<(?:\w+:)?v[\s/>]/;
const FILLED_VALUE = /<(?:\w+:)?v(?:\s[^<>]*)?(?<!\/)>\s*(?:[^\s<]|<!\[CDATA\[)|<(?:\w+:)?is[\s>]/;

/** The last start tag of a cell between two positions. */
function cellStartIn(xml: string, from: number, to: number): RegExpExecArray | undefined {
  for (let at = to; at > from;) {
    CELL_START.lastIndex = at = xml.lastIndexOf("<", at - 1);
    const tag = at < from ? null : CELL_START.exec(xml);
    if (tag) return tag;
  }
}

/** An empty value is a result only if the formula gives text. */
const hasResult = (tag: string, content: string): boolean =>
  FILLED_VALUE.test(content) || (HOLDS_TEXT.test(tag) && VALUE.test(content));

/** A part of a workbook, with {@link UNCALCULATED} as the text of each such cell if the part is a worksheet. */
export function withUncalculatedMarked(part: Buffer): Buffer {
  if (!(part.includes("<f") || part.includes(":f")) || !part.includes("sheetData")) return part;
  const xml = part.toString("latin1");
  const [formulas, cellEnds] = [/<(?:\w+:)?f[\s/>]/g, /<\/(?:\w+:)?c\s*>/g];
  const pieces: string[] = [];
  let copied = 0;
  for (let searched = 0, formula; (formula = formulas.exec(xml)); searched = formulas.lastIndex = cellEnds.lastIndex) {
    cellEnds.lastIndex = formula.index;
    const end = cellEnds.exec(xml);
    if (!end) break;
    const start = cellStartIn(xml, searched, formula.index);
    if (!start || hasResult(start[0], xml.slice(start.index, end.index))) continue;
    const reference = REFERENCE.exec(start[0])?.[1];
    const marked = `<c ${reference ? `r="${reference}" ` : ""}t="str"><v>${UNCALCULATED}</v></c>`;
    pieces.push(xml.slice(copied, start.index), marked);
    copied = cellEnds.lastIndex;
  }
  return copied === 0 ? part : Buffer.from(pieces.join("") + xml.slice(copied), "latin1");
}
