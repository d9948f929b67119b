// What `tesmo inspect` tells of a table, and the dataset that it proposes.
import {
  type Table,
  TesmoError,
  collectingWarnings,
  findColumn,
  isNumeric,
  selectColumns,
  show,
  suggest,
  warn,
} from "@tesmo/core-series";
import { NothingToSelect, type TableSurvey, distinctValues, surveyTable, tableKind, worksheetNames } from "@tesmo/io";
import type { StudyDataset } from "../../definition/study.js";
import {
  type Described,
  type Description,
  SOIL_MOISTURE,
  likeliestColumn,
  listOf,
  optionalCovers,
  rangeOf,
  summariseColumns,
  timeFacts,
} from "./description.js";
import { hasSeveralPlaces } from "./table-alone.js";

const DELIMITERS: Record<string, string> = { "\t": "tab", " ": "runs of blanks" };
const COUNTER_NAME = /^(rec(ord)?([ _]?(no|nr|id|number))?|#|n[or]\.?|(system:)?index|row|id|array ?id)$/i;

type Selection = NonNullable<StudyDataset["select"]>;

async function storageFacts(dataset: StudyDataset, { parts }: TableSurvey["joined"]): Promise<Description["facts"]> {
  const [{ reading, source }] = parts;
  if (reading.delimiter !== undefined) {
    const packing = reading.compression ? `, packed with ${reading.compression}` : "";
    return {
      format:
        source === dataset.path
          ? `table in text${packing}`
          : `a folder of ${parts.length} tables, of which the first is text${packing}`,
      encoding: reading.encoding,
      delimiter: DELIMITERS[reading.delimiter] ?? reading.delimiter,
      "decimal mark": reading.decimal,
      "thousands mark": reading.thousands,
      layout: `${reading.headerLine ? `header in line ${reading.headerLine}` : "no header"}, rows from line ${reading.firstLine}`,
    };
  }
  const kind = await tableKind(dataset.path);
  const worksheets = kind === "workbook" ? await worksheetNames(dataset.path) : undefined;
  return {
    format: worksheets ? "Excel workbook" : kind === "parquet" ? "Parquet" : `a folder of ${parts.length} tables`,
    worksheets: worksheets && listOf(worksheets),
    "worksheet read": dataset.worksheetName ?? worksheets?.[0],
  };
}

const hasPositions = ({ places }: TableSurvey): boolean => places.some(({ lon }) => !Number.isNaN(lon));

function contentFacts(survey: TableSurvey, table: Table): Description["facts"] {
  const { joined, columns, places } = survey;
  const { timeFields, timeFormat, zoneOrigin, declaredCodes = [] } = joined.parts[0].reading;
  const names = places.flatMap(({ name }) => name || []);
  const [lon, lat] = (["lon", "lat"] as const).map((axis) =>
    rangeOf(Float64Array.from(places, (place) => place[axis])),
  );
  const keys = joined.keys.filter((key) => !columns.station.includes(key) && !columns.position.includes(key));
  const valuesOf = (key: string): string => listOf(distinctValues(table.columns[findColumn(table, key)]));
  return {
    time:
      timeFields &&
      [timeFields.join(" and "), timeFormat ? `as ${timeFormat.replace(/^as /, "")}` : []].flat().join(", "),
    zone: `${table.zone}, ${zoneOrigin}`,
    "declared as missing": listOf(declaredCodes) || undefined,
    stations:
      names.length > 0 ? `${names.length}, by ${columns.station.join(" and ") || "file"}: ${listOf(names)}` : undefined,
    positions: hasPositions(survey)
      ? `lon ${lon}, lat ${lat}, from ${columns.position.join(" and ") || "its rows"}`
      : undefined,
    ...Object.fromEntries(keys.map((key) => [`values of ${key}`, valuesOf(key)])),
  };
}

/** An entry of `select` that takes a table a step towards one series at each point. Nothing if it has got there. */
function nextChoice(survey: TableSurvey): Selection | undefined {
  const { joined, columns, places } = survey;
  const isLocated = hasPositions(survey);
  const [station] = columns.station;
  const first = places.find(({ name }) => name);
  if (!isLocated && hasSeveralPlaces(survey) && columns.station.length === 1 && first)
    return { [station]: first.name! };
  for (const pieces of isLocated ? places.map((place) => place.pieces) : [joined.whole]) {
    const { key } = joined.repeatsIn(pieces) ?? {};
    if (key && !columns.position.includes(key.name))
      return { [key.name]: key.values.find((value) => SOIL_MOISTURE.test(String(value))) ?? key.values[0] ?? "" };
  }
  return undefined;
}

/** The `select` with which a table opens, and what is left of the table then. */
async function narrowed(
  path: string,
  options: { select?: Selection },
  survey: TableSurvey,
): Promise<{ select?: Selection; survey: TableSurvey }> {
  const choice = nextChoice(survey);
  if (!choice) return { select: options.select, survey };
  const next = { ...options, select: { ...options.select, ...choice } };
  // Its warnings were given for the whole table.
  const [narrower] = await collectingWarnings(() =>
    surveyTable(path, next).catch((error: unknown) => {
      if (!(error instanceof NothingToSelect)) throw error;
    }),
  );
  // In a folder, some file may lack the column.
  return narrower ? narrowed(path, next, narrower) : { select: options.select, survey };
}

function countsRows(name: string, table: Table): boolean {
  const column = table.columns[findColumn(table, name)];
  const isRun =
    isNumeric(column) && column.length > 2 && column.every((value, row) => row === 0 || value === column[row - 1] + 1);
  return COUNTER_NAME.test(name) || (isRun && /^(column0|unnamed.*)$/i.test(name));
}

/** The column to propose: no key, and no count of rows or unnamed constant, if there is any other. */
function proposedColumn({ joined }: TableSurvey, table: Table): string | undefined {
  const keys = new Set(joined.keys);
  const values = table.names.filter((name) => !keys.has(name) && !countsRows(name, table));
  const summaries = summariseColumns(selectColumns(table, values, joined.path));
  const varying = summaries.filter(({ content }) => content.includes(" to "));
  const depths = summariseColumns(table).filter(({ name }) => /^(depth|sensor)/i.test(name));
  return likeliestColumn(varying) ?? likeliestColumn(summaries) ?? likeliestColumn(depths);
}

export async function describeTable(dataset: StudyDataset, options: object): Promise<Described> {
  const { path } = dataset;
  const whole = await surveyTable(path, options);
  const unknown = [dataset.station ?? []].flat().find((name) => !whole.columns.station.includes(name));
  if (unknown !== undefined)
    throw new TesmoError(
      "UNKNOWN_COLUMN",
      `--station: ${path} has no column ${show(unknown)}. ${suggest(unknown, whole.joined.names)}`,
    );
  const table = whole.joined.table(whole.joined.whole);
  const { select, survey } = await narrowed(path, options, whole);
  const isLocated = hasPositions(survey);
  const example = isLocated ? survey.places.find(({ lon }) => !Number.isNaN(lon))!.pieces : survey.joined.whole;
  const repeats = survey.joined.repeatsIn(example);
  if (repeats) warn(`${path}: ${repeats.problem}`);
  const { station, position } = survey.columns;
  const sharesNames =
    isLocated &&
    station.length > 0 &&
    survey.places.some(({ pieces }) => position.includes(survey.joined.repeatsIn(pieces)?.key?.name ?? ""));
  const column = proposedColumn(survey, survey.joined.table(survey.joined.whole));
  const chosen = Object.keys(select ?? {}).filter((key) => !Object.hasOwn(dataset.select ?? {}, key));
  return {
    facts: { ...(await storageFacts(dataset, whole.joined)), ...contentFacts(whole, table), ...timeFacts(table) },
    columns: summariseColumns(table, whole.joined.units),
    keys: {
      select,
      station: sharesNames ? [...station, ...position] : undefined,
      columns: column === undefined ? undefined : [column],
      ...(!isLocated && { lon: 0, lat: 0 }),
    },
    optional: optionalCovers(survey.joined.table(example)),
    notes: [
      chosen.length > 0
        ? `It holds several series, so one is chosen by ${chosen.join(" and ")}. Check that it is the one you want.`
        : [],
      isLocated ? [] : "The table has no position: put its place in lon and lat, or give stations, a list of places.",
    ].flat(),
  };
}
