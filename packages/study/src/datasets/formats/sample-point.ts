import { type Table, endToEnd, extent, isNumeric, tableOf, withoutNaN } from "@tesmo/core-series";
import { farValues, type io } from "@tesmo/io";
import { isTimeUnit } from "../units-of-measure.js";
import { type Description, SOIL_MOISTURE, likeliestColumn, summariseColumns, timeFacts } from "./description.js";

type Reader = io.NetcdfReader | io.IsmnReader;

/** The points that are tried first, and those that are tried if none of them has values. */
const POINTS_TO_TRY = [25, 400];
/** How long to look for a fuller point, and how long for any with values, in milliseconds. */
const [SHORT_SEARCH, LONG_SEARCH] = [1000, 8000];
/** The values of one column that are kept, over all points, to look for codes in. */
const MOST_POOLED = 2 ** 21;

interface Point {
  gpi: number;
  table: Table;
  /** The measurements in the column of soil moisture, or in all columns if there is none. */
  count: number;
}

/** How many values of a column are measurements. A code is none, and a column of nothing but −9999 has none. */
function measurementsIn(column: Float64Array): number {
  const values = withoutNaN(column);
  const [least, most] = extent(values);
  // Beside a zero, one repeated value shows whether it is far enough off to be a code.
  const codes = farValues(least === most ? Float64Array.of(0, least) : values);
  return values.reduce((count, value) => count + Number(!codes.includes(value)), 0);
}

/** Tries points that are spread over the grid, since many pixels of a product are sea. `seen` gets each of them. */
function fullestPoint(reader: Reader, wanted: string | undefined, seen: (table: Table) => void): Point | undefined {
  const countOf = ({ names, columns }: Table): number =>
    columns
      .filter((_, i) => wanted === undefined || names[i] === wanted)
      .reduce((count, column) => count + (isNumeric(column) ? measurementsIn(column) : 0), 0);
  const started = performance.now();
  let fullest: Point | undefined;
  for (const points of POINTS_TO_TRY) {
    for (const { gpi } of reader.grid.spreadPoints(points)) {
      const table = tableOf(reader.read(gpi));
      const count = countOf(table);
      seen(table);
      if (!fullest || count > fullest.count) fullest = { gpi, table, count };
      if (performance.now() - started > (fullest.count > 0 ? SHORT_SEARCH : LONG_SEARCH)) return fullest;
    }
    if (fullest?.count || reader.grid.size <= points) break;
  }
  return fullest;
}

export interface Sample extends Pick<Description, "facts" | "columns"> {
  table?: Table;
  /** The column that a study most likely wants. */
  column?: string;
  /** What looks like a code for no value in that column, at any of the points that were tried. */
  codes?: number[];
}

/** Describes one point, which stands for a dataset of many. */
export function sampleOf(reader: Reader): Sample {
  const wanted = reader.columns.find((name) => SOIL_MOISTURE.test(name));
  const tried: Table[] = [];
  let pooled = 0;
  const point = fullestPoint(reader, wanted, (table) => {
    if ((pooled += table.time.length * table.columns.length) <= MOST_POOLED) tried.push(table);
  });
  if (!point) return { facts: {} };
  const { gpi, table } = point;
  const { lon, lat } = reader.grid.gpi2lonlat(gpi);
  const place = `gpi ${gpi} (lon ${lon.toFixed(3)}, lat ${lat.toFixed(3)}), which the rest describes`;
  const units = Object.fromEntries(Object.entries(reader.units).filter(([, unit]) => !isTimeUnit(unit)));
  const columns = summariseColumns(table, units);
  const undated = columns.filter(({ name }) => Object.hasOwn(units, name) || !Object.hasOwn(reader.units, name));
  const column = wanted ?? likeliestColumn(undated) ?? likeliestColumn(columns);
  const values = [...new Set([table, ...tried])].map(({ names, columns }) => columns[names.indexOf(column!)]);
  const numbers = values.filter((each) => each !== undefined && isNumeric(each));
  const codes = [numbers.slice(0, 1), numbers].flatMap((parts) => farValues(withoutNaN(endToEnd(parts))));
  return { table, facts: { sample: place, ...timeFacts(table) }, columns, column, codes: [...new Set(codes)] };
}
