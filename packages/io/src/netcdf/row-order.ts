import { type Table, filterRows, sortByTime } from "@tesmo/core-series";

function withoutMissingTimes(table: Table): Table {
  const { time } = table;
  let row = 0;
  while (row < time.length && !Number.isNaN(time[row])) row++;
  return row === time.length ? table : filterRows(table, (i) => !Number.isNaN(time[i]));
}

/** The stored rows that have a time, sorted by it. It is the same table if they were so already. */
export const orderRows = (stored: Table): Table => sortByTime(withoutMissingTimes(stored));
