// Tables in text, workbooks and Parquet files. Whatever no other format holds is taken for one.
import { type Table, TesmoError, isJavaScriptAlias, isNumeric } from "@tesmo/core-series";
import { type TableUse, openTableFor } from "@tesmo/io";
import { columnsInUse } from "../../definition/columns-in-use.js";
import { parseTest } from "../../definition/row-test.js";
import { about, either, flag, integer, list, names, number, text, word } from "../../definition/shape.js";
import type { StudyDataset } from "../../definition/study.js";
import { describeTable } from "./describe-table.js";
import { type Format, type OpenDataset, missing, select } from "./format.js";
import { readTableAlone } from "./table-alone.js";

/** The test of all of `keep`, or nothing if one does not fit the table. That mistake is reported with the study's others. */
function keepTest(keep: readonly string[], table: Table): ((row: number) => boolean) | undefined {
  try {
    const tests = keep.map((source) => parseTest(source).holds(table));
    return (row) => tests.every((holds) => holds(row));
  } catch (error) {
    if (error instanceof TesmoError) return undefined;
    throw error;
  }
}

function useOf(dataset: StudyDataset): TableUse {
  const { columns, keep, drop, timeOffset } = dataset;
  const named = columnsInUse(dataset).map(({ column }) => column);
  return {
    named,
    values: columns,
    used: (columns ?? drop) ? named : undefined,
    keep: keep && ((table) => keepTest(keep, table)),
    movesTimes: timeOffset !== undefined,
  };
}

async function open(dataset: StudyDataset, options: object): Promise<OpenDataset> {
  const { path, lon, lat, stations } = dataset;
  const { first, absent, isUniform, isReadAnew, siteOf, ...reader } = await openTableFor(
    path,
    { ...options, lon, lat, stations },
    useOf(dataset),
  );
  const numeric = first.names.filter((_, i) => isNumeric(first.columns[i]));
  return {
    ...reader,
    // Release 0.1.0 took a zone such as PST for a place with summer time.
    corrections:
      isReadAnew || isJavaScriptAlias(dataset.zone ?? "UTC")
        ? ["a table's own clock, zone and missing values now apply"]
        : [],
    columns: first.names,
    defaultColumn: [first.names, numeric].find(({ length }) => length === 1)?.[0],
    sample: isUniform ? first : undefined,
    stationOf: reader.metadataTypes && ((gpi) => ({ name: reader.metadata(gpi).name!, site: siteOf?.(gpi) })),
    skipped: [...(absent?.values() ?? [])],
    absence: (gpi) => absent?.get(gpi)?.reason,
  };
}

export const table: Format = {
  holds: () => true,
  impliedBy: "stations",
  readerKeys: {
    missing,
    select,
    station: about(
      "Table: the column that names the stations, or several, such as [site, depth].",
      either(text, names),
    ),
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
    zone: about(
      "Table: the zone of times without an offset, such as Europe/Vienna or +01:00. Default: the table's, or UTC.",
      text,
    ),
    worksheetName: about("Table: the worksheet of a workbook. Default: the first.", text),
  },
  placeKeys: {
    lon: about(
      "Table: the longitude of its one place, or the column of longitudes.",
      either(number({ minimum: -180, maximum: 360 }), text),
    ),
    lat: about(
      "Table: the latitude of its one place, or the column of latitudes.",
      either(number({ minimum: -90, maximum: 90 }), text),
    ),
    stations: about("Table: the path of a list with name, lon, lat and any metadata.", text),
  },
  open,
  describe: describeTable,
  readAlone: readTableAlone,
};
