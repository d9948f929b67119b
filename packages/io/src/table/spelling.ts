const ERROR_CELL =
  /^(#(N\/[ABD]|NV|[¡¿]?(DIV\/0|VALUE|REF|NAME|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG|ZAHL|VALEUR|NOM|NOMBRE|VALORE?|WAARDE)[!?])|Err:\d{3})$/;

/** Whether a cell shows a spreadsheet's error, such as `#DIV/0!`. */
export const isErrorCell = (text: string): boolean => ERROR_CELL.test(text);

/** Text with full-width characters, typographic dashes and odd spaces in their ASCII forms. Unlike NFKC, it leaves `10²` alone. */
export function toAscii(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2013\u2212\ufe63]/g, "-")
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, " ")
    .replaceAll("\u2019", "'");
}

/** Whether a cell is written like a number in some country. */
export const looksNumeric = (text: string): boolean => /^[+-]?[.,]?\d[\d.,' ]*(e[+-]?\d+)?$/i.test(toAscii(text));
