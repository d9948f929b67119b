// From cells and their layout to a table: its names, times, zone and chosen rows.
import { memoized, show, take, warn } from "@tesmo/core-series";
import type { Cells } from "./cells.js";
import { type ClockedTimes, hasClockName, readTimes } from "./clock-field.js";
import { ColumnReader, fieldsInUse, nameFields } from "./columns.js";
import type { CsvOptions } from "./csv-options.js";
import { unguard } from "./csv-text.js";
import { unitOf } from "./header.js";
import { type Labels, joinLabels, labelsOfCells, oneLabel } from "./labels.js";
import type { Layout } from "./layout.js";
import { declaredCodes } from "./missing-codes.js";
import { guessDecimal } from "./number-style.js";
import { hasRole, isPointText } from "./roles.js";
import { selectRows } from "./select.js";
import { type StoredTable, unknownColumn } from "./stored-table.js";
import { placeInZone } from "./table-zone.js";

/** What a caller wants of a table, beyond the options of its reader. */
export interface Wishes {
  /** Columns that it will ask for by name, besides those of `columns`. */
  readonly named?: readonly string[];
  /** The columns that it takes for values, whatever they are called. Default: those of `columns`. */
  readonly values?: readonly string[];
  /** The columns that it was told are the station's. */
  readonly station?: readonly string[];
  /** The columns that it was told are the position's. An empty list says that it will look for them. */
  readonly position?: readonly string[];
}

/** So many values of a key are usual, however short its table is. */
const FEW_LABELS = 50;

/** The field of each column. */
type Fields = Map<string, number>;

function firstText(cells: Cells, rows: Int32Array, field: number): string {
  const row = rows.find((each) => !cells.isEmpty(each, field));
  return row === undefined ? "" : cells.text(row, field);
}

/** Which series each row belongs to, as far as the names of the columns tell. */
function seriesOf(cells: Cells, rows: Int32Array, fields: Fields, { values, station = [] }: Wishes): Labels {
  const isValue = new Set(values);
  const [places, possible]: number[][] = [[], []];
  for (const [name, field] of fields) {
    if (isValue.has(name)) continue;
    if (station.includes(name) || hasRole(name, "station", "lon", "lat") || isPointText(firstText(cells, rows, field)))
      places.push(field);
    else if (hasRole(name, "series", "possibleStation")) possible.push(field);
  }
  const labelled = (chosen: number[]): Labels[] => chosen.map((field) => labelsOfCells(cells, rows, field));
  // A depth of water, or sensor1 and sensor2, are values: no other column is left, or they differ from row to row.
  const clocks = [...fields.keys()].filter(hasClockName);
  const isAllKeys = places.length + possible.length + clocks.length >= fields.size;
  const others = isAllKeys
    ? []
    : labelled(possible).filter(({ texts }) => texts.length <= Math.max(FEW_LABELS, rows.length / 2));
  return joinLabels([oneLabel("", rows.length), ...labelled(places), ...others]);
}

/** The fields with those renamed that the caller asks for by a name that only release 0.1.0 gave. */
function withEarlierNames(source: string, fields: Fields, earlier: Fields, asked: ReadonlySet<string>): Fields {
  const renames = new Map(
    [...earlier].filter(([name]) => asked.has(name) && !fields.has(name)).map(([name, field]) => [field, name]),
  );
  const entries = [...fields].flatMap(([name, field]): [string, number][] => {
    const old = renames.get(field);
    if (old === undefined) return [[name, field]];
    warn(`${source}: the column that is asked for as ${show(old)} has the name ${show(name)} in the header; use that`);
    return (asked.has(name) ? [name, old] : [old]).map((each) => [each, field]);
  });
  return new Map(entries);
}

/** A field's labels, without the apostrophe that marks a text. */
function plainLabels(cells: Cells, rows: Int32Array, field: number): Labels {
  const { texts, codes } = labelsOfCells(cells, rows, field);
  return { texts: texts.map(unguard), codes };
}

function someTimes(times: ClockedTimes, rows: Int32Array): ClockedTimes {
  return { ...times, wall: take(times.wall, rows), offsets: times.offsets && take(times.offsets, rows) };
}

/** Reads the times of a table, and readies its columns. With the `delimiter` of a text, the decimal mark is guessed. */
export function storedCells(cells: Cells, layout: Layout, options: CsvOptions, wishes: Wishes = {}): StoredTable {
  const { source } = cells;
  const { header, time } = layout;
  const { select = {}, delimiter, thousands } = options;
  const asked = new Set([...(options.columns ?? []), ...(wishes.named ?? [])]);
  const keys = { ...wishes, values: wishes.values ?? options.columns };
  const names = options.names ?? header.names.map(unguard);
  const isRdb = header.formats.length > 0;
  time.parser.isAmerican = isRdb;

  const dated = [...time.fields, ...time.clockFields];
  const inUse = fieldsInUse(cells, layout.rows, header.names, options.names);
  const undated = inUse.filter((field) => !dated.includes(field));
  const own = nameFields(names, undated);
  const earlierNames = options.names ? undefined : header.earlierNames?.map(unguard);
  const fields = earlierNames ? withEarlierNames(source, own, nameFields(earlierNames, undated), asked) : own;
  const askedFields = new Set([...asked].map((name) => fields.get(name)));
  const times = readTimes(time, {
    rows: layout.rows,
    names,
    columnCount: own.size,
    isGiven: options.time !== undefined,
    isAskedFor: (field) => askedFields.has(field),
    series: memoized(() => seriesOf(cells, layout.rows, fields, keys)) as () => Labels,
  });

  // Under a name of release 0.1.0, a column also has the type that it had there.
  const isText = (name: string): boolean => own.has(name) && /s$/i.test(header.formats[own.get(name)!] ?? "");
  const valueFields = [...own].flatMap(([name, field]) => (isText(name) || times.fields.includes(field) ? [] : field));
  const decimal =
    delimiter === undefined ? options.decimal : guessDecimal(cells, layout.rows, valueFields, delimiter, options);
  const selectable = new Map([...nameFields(names, dated), ...fields]);
  const labelsOfAll = (name: string): Labels => plainLabels(cells, layout.rows, selectable.get(name)!);
  const chosen = selectRows({ source, names: [...selectable.keys()], labels: labelsOfAll, decimal }, select);
  const rows = chosen ? chosen.map((row) => layout.rows[row]) : layout.rows;
  const columns = new Map(
    [...fields].filter(([name, field]) => !times.fields.includes(field) && !Object.hasOwn(select, name)),
  );

  const series = (): Int32Array => seriesOf(cells, rows, columns, keys).codes;
  const search = {
    cells,
    rows,
    names,
    units: header.units,
    zone: options.zone,
    isRdb,
    splitAtBlanks: delimiter === " ",
    series,
  };
  const placed = placeInZone(chosen ? someTimes(times, chosen) : times, search);
  const declared = declaredCodes(cells, header.row ?? layout.rows[0] ?? 0, decimal);
  const isGuessed = options.decimal === undefined && thousands === undefined;
  const reader = new ColumnReader(
    cells,
    rows,
    { decimal, thousands },
    [...(options.missing ?? []), ...declared],
    isGuessed,
  );

  function fieldOf(name: string): number {
    // What select drops can still be asked for by name.
    const field = columns.get(name) ?? (Object.hasOwn(select, name) ? fields.get(name) : undefined);
    if (field === undefined) throw unknownColumn(source, name, [...columns.keys()]);
    return field;
  }
  const headerLine = header.row === undefined ? undefined : cells.line(header.row);
  return {
    source,
    time: placed.time,
    zone: placed.zone,
    names: [...columns.keys()],
    selected: Object.keys(select).filter((name) => fields.has(name)),
    column: memoized((name) => (isText(name) ? reader.texts(fieldOf(name)) : reader.read(fieldOf(name)))),
    labels: (name) => plainLabels(cells, rows, fieldOf(name)),
    example: (name) => firstText(cells, rows, fieldOf(name)),
    isDeclaredText: isText,
    unit: (name) => unitOf(names[fieldOf(name)] ?? "", header.units[fieldOf(name)]),
    writtenName: (name) => (own.has(name) && names[fieldOf(name)]) || name,
    reading: () => ({
      decimal: decimal ?? ".",
      thousands: reader.thousands,
      headerLine,
      firstLine: layout.rows.length > 0 ? cells.line(layout.rows[0]) : (headerLine ?? 0) + 1,
      timeFields: times.fields.map((field) => names[field] || `column${field}`),
      timeFormat: time.describe(layout.rows),
      zoneOrigin: placed.origin,
      declaredCodes: declared,
      isNew: times.isNew === true || placed.isNew || declared.length > 0,
    }),
  };
}
