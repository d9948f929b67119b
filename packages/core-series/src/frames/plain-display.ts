// How plain series and frames print. danfo's own boxes hide columns and cut the ends off numbers, exponents included.
import { DataFrame, Series, contentsOf, isSeries } from "./danfo.js";
import type { Column } from "./column.js";
import { inBlocks, textTable } from "./text-table.js";
import { addMethods } from "./wrapping.js";

/** A longer table shows only its ends. */
const MOST_ROWS = 60;
const ROWS_AT_EACH_END = 5;

/** A plain column may hold anything, such as booleans or `null`. */
function printableColumn(cells: readonly unknown[]): Column {
  const holdsNumbers = cells.every((cell) => typeof cell === "number" || cell == null);
  return holdsNumbers ? Float64Array.from(cells, (cell) => cell ?? NaN) : cells.map(String);
}

function summary(data: Series | DataFrame): string {
  const { index, names, columns } = contentsOf(data);
  const { length } = index;
  const isCut = length > MOST_ROWS;
  const shown = <Cell>(cells: Cell[]): Cell[] =>
    isCut ? [...cells.slice(0, ROWS_AT_EACH_END), ...cells.slice(-ROWS_AT_EACH_END)] : cells;
  const labels = { name: "", cells: shown(index).map(String) as Column };
  const others = names.map((name, i) => ({ name, cells: printableColumn(shown(columns[i])) }));
  const lines = inBlocks([labels], others, (block) => {
    const rendered = textTable({ names: block.map(({ name }) => name), columns: block.map(({ cells }) => cells) });
    return isCut ? rendered.toSpliced(1 + ROWS_AT_EACH_END, 0, "...") : rendered;
  });
  return [...lines, `${isSeries(data) ? "Series" : "DataFrame"}: ${length} ${length === 1 ? "row" : "rows"}`].join(
    "\n",
  );
}

function toString(this: Series | DataFrame): string {
  return summary(this);
}

addMethods({ toString, [Symbol.for("nodejs.util.inspect.custom")]: toString }, [Series, DataFrame]);
