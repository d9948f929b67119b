// The summaries, which skip missing values and work in float64.
import { AGGREGATES } from "../arrays/aggregates.js";
import { withoutNaN } from "../arrays/numbers.js";
import { checkOptions } from "../options.js";
import { type Column, isMissing, isNumeric, sortedRows } from "./column.js";
import type { Axis, Label } from "./danfo-types.js";
import { plainFrame, plainSeries } from "./danfo.js";
import { defineMethods } from "./define-methods.js";
import { type Table, numericColumn } from "./table.js";
import { TimeFrame } from "./time-frame.js";
import { TimeSeries } from "./time-series.js";
import { seriesOf } from "./wrapping.js";

const SUMMARIES = ["sum", "mean", "median", "min", "max", "std", "var", "count"] as const;
const DESCRIPTION = ["count", "mean", "std", "min", "median", "max", "var"] as const;
const DESCRIPTION_LABELS = [...DESCRIPTION.slice(0, -1), "variance"];

/** The columns as numbers. Text can be counted, and nothing else. */
function inputsOf(table: Table, name: string): Float64Array[] {
  return table.columns.map((column, i) =>
    name === "count" && !isNumeric(column)
      ? Float64Array.from(column, (text) => (isMissing(text) ? NaN : 1))
      : numericColumn(table, i, name),
  );
}

/** A summary of each column as a plain series, or with axis 1 of each row, at its time. */
function summariseAlong(table: Table, axis: 0 | 1, name: string, summarise: (values: Float64Array) => number) {
  const columns = inputsOf(table, name);
  if (axis === 0) return plainSeries(name, Float64Array.from(columns, summarise), table.names);
  const cells = new Float64Array(columns.length);
  const byRow = table.time.map((_, row) => {
    for (let i = 0; i < cells.length; i++) cells[i] = columns[i][row];
    return summarise(cells);
  });
  return seriesOf({ ...table, names: [name], columns: [byRow] });
}

function countsOf<Value>(values: Iterable<Value>): Map<Value, number> {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The most frequent values, ascending. */
function modes(values: Float64Array): number[] {
  const counts = [...countsOf(withoutNaN(values).sort())];
  const most = counts.reduce((greatest, [, count]) => Math.max(greatest, count), 0);
  return counts.flatMap(([value, count]) => (count === most ? value : []));
}

function describe(values: Float64Array): Column {
  const present = withoutNaN(values);
  return Float64Array.from(DESCRIPTION, (name) => AGGREGATES[name](present));
}

for (const name of SUMMARIES) {
  const summarise = (values: Float64Array): number => AGGREGATES[name](withoutNaN(values));
  defineMethods([TimeSeries], {
    [name]() {
      return summarise(inputsOf(this.$table, name)[0]);
    },
  });
  defineMethods([TimeFrame], {
    [name](options: Axis = {}) {
      const { axis = 1 } = checkOptions(name, options, { axis: [0, 1] });
      return summariseAlong(this.$table, axis, name, summarise);
    },
  });
}

defineMethods([TimeSeries], {
  describe() {
    return plainSeries(this.name, describe(numericColumn(this.$table, 0, "describe")), DESCRIPTION_LABELS);
  },
  mode() {
    return modes(numericColumn(this.$table, 0, "mode"));
  },
  argMin() {
    return numericColumn(this.$table, 0, "argMin").indexOf(this.min());
  },
  argMax() {
    return numericColumn(this.$table, 0, "argMax").indexOf(this.max());
  },
  argSort(options: { ascending?: boolean } = {}) {
    const { ascending } = checkOptions("argSort", options, { ascending: "true or false" });
    return plainSeries(this.name, Float64Array.from(sortedRows(this.values, ascending)));
  },
  // danfo's own method would cut fractional values to integers when it makes them labels.
  valueCounts() {
    const counts = countsOf<Label>(this.dropNa().$table.columns[0]);
    return plainSeries(this.name, Float64Array.from(counts.values()), [...counts.keys()]);
  },
});

defineMethods([TimeFrame], {
  mode(options: Axis & { keep?: number } = {}) {
    const { axis = 1, keep = 0 } = checkOptions("mode", options, { axis: [0, 1], keep: "an integer from 0" });
    return summariseAlong(this.$table, axis, "mode", (values) => modes(values)[keep] ?? NaN);
  },
  describe() {
    const { names, columns } = this.$table;
    const numeric = names.filter((_, i) => isNumeric(columns[i]));
    return plainFrame(
      { names: numeric, columns: columns.filter(isNumeric).map(describe) },
      numeric.length > 0 ? DESCRIPTION_LABELS : [],
    );
  },
});
