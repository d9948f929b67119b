// Excel's built-in East Asian and Thai formats of dates and times. A workbook names them by number alone, and the
// library leaves their cells without a format.
import type { ParsingOptions, WorkBook } from "@e965/xlsx";
import { sheetLibrary } from "./library.js";

/**
 * A format of the same kind for each number. One that is a date in some languages and a time in others counts as a
 * time, since a whole date is recognised under that format too.
 */
const STAND_INS = {
  "yyyy-mm-dd": [27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81],
  "h:mm:ss": [32, 33, 34, 35, 52, 53, 55, 56, 75, 76, 78, 80],
  "[h]:mm:ss": [79],
};

/** Parses a workbook with those formats known. A workbook's own definition of such a number still wins. */
export function readWithRegionalFormats(bytes: Uint8Array, options: ParsingOptions): WorkBook {
  const library = sheetLibrary();
  const tableOf = (library.SSF as { get_table: () => Record<number, string> }).get_table;
  const restorers = new Map<object, () => void>();
  function addStandIns(): void {
    const table = tableOf();
    if (restorers.has(table)) return;
    const before = { ...table };
    restorers.set(table, () => {
      for (const id of Object.values(STAND_INS).flat()) delete table[id];
      Object.assign(table, before);
    });
    for (const [format, ids] of Object.entries(STAND_INS)) for (const id of ids) table[id] = format;
  }
  try {
    // The library makes a new table of formats for each zip, and offers no hook between that and reading the styles.
    // It does look at this option in between, for every kind of workbook.
    return library.read(bytes, {
      ...options,
      get bookDeps() {
        addStandIns();
        return false;
      },
    });
  } finally {
    // The table is shared with the writer.
    for (const restore of restorers.values()) restore();
  }
}
