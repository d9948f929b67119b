// Tables in text, workbooks and Parquet files. Whatever no other format holds is taken for one.
import { type Table, isNumeric, tableOf } from "@tesmo/core-series";
import { describeCsv, io, readTable, tableKind, worksheetNames } from "@tesmo/io";
import { about, either, flag, integer, list, names, number, text, word } from "../../definition/shape.js";
import type { StudyDataset } from "../../definition/study.js";
import {
  type Described,
  type Description,
  likeliestColumn,
  listOf,
  optionalCovers,
  summariseColumns,
  timeFacts,
} from "./description.js";
import { type Format, type OpenDataset, missing } from "./format.js";

async function open({ path, lon, lat, stations }: StudyDataset, options: object): Promise<OpenDataset> {
  const { first, absent, ...reader } = await io.openTable(path, { ...options, lon, lat, stations });
  const numeric = first.names.filter((_, i) => isNumeric(first.columns[i]));
  return {
    ...reader,
    columns: first.names,
    defaultColumn: [first.names, numeric].find(({ length }) => length === 1)?.[0],
    sample: stations === undefined ? first : undefined,
    stationOf: stations === undefined ? undefined : (gpi) => ({ name: String(reader.metadata(gpi).name) }),
    skipped: [...absent.values()],
    absence: (gpi) => absent.get(gpi)?.reason,
  };
}

const DELIMITERS: Record<string, string> = { "\t": "tab", " ": "runs of blanks" };

async function readAndTell(
  dataset: StudyDataset,
  options: object,
): Promise<{ table: Table; facts: Description["facts"] }> {
  const { path } = dataset;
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

async function describe(dataset: StudyDataset, options: object): Promise<Described> {
  const { table, facts } = await readAndTell(dataset, options);
  const columns = summariseColumns(table);
  const column = likeliestColumn(columns);
  return {
    facts: { ...facts, ...timeFacts(table) },
    columns,
    keys: { columns: column === undefined ? undefined : [column], lon: 0, lat: 0 },
    optional: optionalCovers(table),
    notes: ["A table has no position: put its place in lon and lat, or give stations, a list of places."],
  };
}

export const table: Format = {
  holds: () => true,
  impliedBy: "stations",
  readerKeys: {
    missing,
    encoding: about("Table: the text's encoding, such as latin1.", text),
    skipRows: about("Table: lines to drop before anything else.", integer({ minimum: 0 })),
    delimiter: about("Table: the character between fields.", text),
    decimal: about("Table: the decimal mark.", word([".", ","])),
    thousands: about("Table: the mark between groups of three digits.", word([",", ".", " ", "'", ""])),
    header: about("Table: whether the line above it names the columns.", flag),
    names: about("Table: a name for each field, in place of the header's.", names),
    time: about(
      "Table: the time's field or fields, by name or position from 0.",
      either(text, integer({ minimum: 0 }), list(either(text, integer({ minimum: 0 })))),
    ),
    timeFormat: about("Table: the form of its times, such as DD.MM.YYYY HH:mm, serial or epochSeconds.", text),
    zone: about("Table: the IANA zone of times without an offset. Default UTC.", text),
    worksheetName: about("Table: the worksheet of a workbook. Default: the first.", text),
  },
  placeKeys: {
    lon: about("Table: the longitude of its one place.", number({ minimum: -180, maximum: 360 })),
    lat: about("Table: the latitude of its one place.", number({ minimum: -90, maximum: 90 })),
    stations: about("Table: the path of a list with name, lon, lat and any metadata.", text),
  },
  open,
  describe,
  readAlone: ({ path }, options) => readTable(path, options),
};
