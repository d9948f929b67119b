import { type Table, tableOf } from "@tesmo/core-series";
import { describeCsv, readTable, tableKind, worksheetNames } from "@tesmo/io";
import { type Located, readerOptions } from "../datasets/open-dataset.js";
import {
  type Described,
  type Description,
  likeliestColumn,
  listOf,
  summariseColumns,
  timeFacts,
} from "./description.js";

const DELIMITERS: Record<string, string> = { "\t": "tab", " ": "runs of blanks" };

async function readAndTell(dataset: Located): Promise<{ table: Table; facts: Description["facts"] }> {
  const [{ path }, options] = [dataset, readerOptions(dataset)];
  const kind = await tableKind(path);
  if (kind !== "text") {
    const worksheets = kind === "workbook" ? await worksheetNames(path) : undefined;
    return {
      table: tableOf(await readTable(path, options)),
      facts: {
        format: worksheets ? "Excel workbook" : "Parquet",
        worksheets: worksheets && listOf(worksheets),
        "worksheet read": dataset.worksheetName ?? worksheets?.[0],
      },
    };
  }
  const { frame, how } = await describeCsv(path, options);
  return {
    table: tableOf(frame),
    facts: {
      format: `table in text${how.compression ? `, packed with ${how.compression}` : ""}`,
      encoding: how.encoding,
      delimiter: DELIMITERS[how.delimiter] ?? how.delimiter,
      "decimal mark": how.decimal,
      "thousands mark": how.thousands,
      layout: `${how.headerLine ? `header in line ${how.headerLine}` : "no header"}, rows from line ${how.firstLine}`,
      time: `${how.timeFields.join(" and ")}, as ${how.timeFormat.replace(/^as /, "")}`,
      zone: `${frame.zone}, for times without an offset`,
    },
  };
}

export async function describeTable(dataset: Located): Promise<Described> {
  const { table, facts } = await readAndTell(dataset);
  const columns = summariseColumns(table);
  const column = likeliestColumn(columns);
  return {
    facts: { ...facts, ...timeFacts(table) },
    columns,
    keys: { columns: column === undefined ? undefined : [column], lon: 0, lat: 0 },
    notes: ["A table has no position: put its place in lon and lat, or give stations, a list of places."],
  };
}
