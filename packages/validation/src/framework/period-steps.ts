// The steps of a dataset in a study with common periods.
import { filterRows, selectColumns } from "@tesmo/core-series";
import { aggregateTable, ontoOwnPeriods } from "@tesmo/timeseries-ops";
import type { Interval, PeriodPreparation, Step } from "./preparation.js";

/** Stamps the rows of the dataset that gives the common periods at their starts. */
export const givingStep = ({ ofRows }: PeriodPreparation, columns: readonly string[]): Step => ({
  apply(table, { gpi, notes }) {
    const rows = ofRows!(table, gpi);
    const own = ontoOwnPeriods(selectColumns(table, columns, "covers"), rows);
    notes.doubled = (notes.doubled ?? 0) + own.doubled;
    (notes.periods ??= []).push({ ...own.periods, zone: rows.zone });
    return { ...own.table, zone: rows.zone };
  },
});

/** Brings any other dataset onto them. */
export const aggregationStep = (
  { ofRows, methods, minCoverage }: PeriodPreparation,
  columns: readonly string[],
  [from, to]: Interval,
): Step => ({
  needs: "periods",
  apply(table, { gpi, shared, notes }) {
    const { onto, zone } = shared.periods!;
    const listed = selectColumns(table, columns, "aggregate");
    const result = aggregateTable(listed, { onto, rows: ofRows?.(table, gpi), methods, minCoverage });
    const { start, end } = result.periods;
    let { valued = 0, thin = 0, counted = 0, straddling = 0 } = notes;
    for (const column of result.columns) {
      counted += column.counted;
      straddling += column.straddling;
      for (let row = 0; row < start.length; row++) {
        const middle = (start[row] + end[row]) / 2;
        if (middle < from || middle > to) continue;
        thin += column.isThin[row];
        valued += column.isThin[row] || Number(!Number.isNaN(column.values[row]));
      }
    }
    Object.assign(notes, { valued, thin, counted, straddling });
    notes.unaggregated = table;
    return { ...result.table, zone };
  },
});

/** Keeps the rows whose periods have their middle in the study's period. */
export const middlesStep = ([from, to]: Interval): Step => ({
  needs: "periods",
  apply(table, { shared }) {
    if (from === -Infinity && to === Infinity) return table;
    const middles = shared.periods!.middlesOf(table.time);
    return filterRows(table, (row) => middles[row] >= from && middles[row] <= to);
  },
});
