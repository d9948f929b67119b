// From the rows of a study's table to the records of pytesmo's layout, in which a point's subsets stand side by side.
import { type Column, isNumeric, take } from "@tesmo/core-series";
import { resultsFile } from "@tesmo/io";
import {
  type Batch,
  type ColumnLayout,
  type KnownColumn,
  type ResultTable,
  columnReader,
  hasSubsets,
  subsetReader,
} from "./layout.js";

/** A variable of the files, and the column and the subset, by position, that fill it. */
interface Field {
  name: string;
  column: number;
  subset: number;
}

export interface FilePlan {
  layout: ResultTable;
  /** One nameless subset in a table without any. */
  subsets: readonly string[];
  loc: Field[];
  obs: Field[];
  settings: Required<Pick<resultsFile.ResultsFileSettings, "types" | "attributes">>;
}

const INTEGERS = ["n_obs", "status", "n_points", "n_years"];

const variesBySubset = ({ name, role }: ColumnLayout): boolean =>
  role === "metric" || (role === "detail" && ["n_obs", "status", "reason"].includes(name));

function typeOf(column: KnownColumn, gpiType: resultsFile.ResultType): resultsFile.ResultType {
  if (column.name === "gpi") return gpiType;
  // Identifiers need more digits than float32 has.
  if (column.role === "metadata" || column.metric === "gpi") return "float64";
  return INTEGERS.includes(column.metric) ? "int32" : "float32";
}

/** The variables of a table's files. A name that netCDF refuses or the layout uses is changed, and kept as `long_name`. */
export function planFiles(
  layout: ResultTable,
  studySubsets: readonly string[],
  gpiType: resultsFile.ResultType,
): FilePlan {
  const subsets = hasSubsets(layout) ? studySubsets : [""];
  const plan: FilePlan = { layout, subsets, loc: [], obs: [], settings: { types: {}, attributes: {} } };
  const taken = new Set(resultsFile.RESULT_NAMES);
  layout.columns.forEach((column, position) => {
    if (column.role === "key" && column.name !== "gpi") {
      if (column.name === "lon" || column.name === "lat")
        plan.loc.push({ name: column.name, column: position, subset: 0 });
      return;
    }
    const isSeries = column.role === "metric" && layout.kind === "time";
    (variesBySubset(column) ? subsets : [""]).forEach((prefix, subset) => {
      const wanted = prefix ? `${prefix}__${column.name}` : column.name;
      const name = resultsFile.claimName(wanted, taken);
      if (name !== wanted) plan.settings.attributes[name] = { long_name: wanted };
      if (!isSeries && column.type !== "text") plan.settings.types[name] = typeOf(column, gpiType);
      plan[isSeries ? "obs" : "loc"].push({ name, column: position, subset });
    });
  });
  return plan;
}

/** For each combination, where its runs of rows start and end. A run is one point's rows of one subset. */
function runsOf({ layout }: FilePlan, batch: Batch): Map<string, { starts: number[]; ends: number[] }> {
  const [datasets, subset] = [columnReader<string[]>(layout, "datasets")(batch)!, subsetReader(layout)(batch)];
  const gpi = columnReader(layout, "gpi")(batch)!;
  const runs = new Map<string, { starts: number[]; ends: number[] }>();
  for (let start = 0, end = 0; start < gpi.length; start = end) {
    while (gpi[end] === gpi[start] && datasets[end] === datasets[start] && subset?.[end] === subset?.[start]) end++;
    if (!runs.has(datasets[start])) runs.set(datasets[start], { starts: [], ends: [] });
    runs.get(datasets[start])!.starts.push(start);
    runs.get(datasets[start])!.ends.push(end);
  }
  return runs;
}

const withoutNul = (column: Column): Column =>
  isNumeric(column) ? column : column.map((text) => (text.includes("\0") ? text.replaceAll("\0", "\uFFFD") : text));

/** A batch's records by combination. A batch holds whole points, each with all its subsets in their order. */
export function* blocksOf(plan: FilePlan, batch: Batch): Iterable<[string, resultsFile.ResultBlock]> {
  const { layout, subsets } = plan;
  const time = plan.obs.length > 0 ? columnReader(layout, "time")(batch) : undefined;
  for (const [combination, { starts, ends }] of runsOf(plan, batch)) {
    const length = starts.length / subsets.length;
    const rows = subsets.map((_, subset) => Int32Array.from({ length }, (_, i) => starts[i * subsets.length + subset]));
    const loc = plan.loc.map(
      ({ name, column, subset }) => [name, withoutNul(take(batch[column], rows[subset]))] as const,
    );
    const timed = (record: number, subset: number): resultsFile.TimedArrays => {
      const start = rows[subset][record];
      // A point without a result has one row, with no time.
      const end = Number.isNaN(time![start]) ? start : ends[record * subsets.length + subset];
      const fields = plan.obs.filter((field) => field.subset === subset);
      return {
        time: time!.subarray(start, end),
        arrays: fields.map(({ name, column }) => [name, (batch[column] as Float64Array).subarray(start, end)]),
      };
    };
    const series = Array.from({ length: time ? length : 0 }, (_, record) =>
      resultsFile.onOneAxis(subsets.map((_, subset) => timed(record, subset))),
    );
    yield [combination, resultsFile.blockOf(new Map(loc), series)];
  }
}
