// Which column or file holds each listed station. Where that is in doubt, no station gets any.
import { join } from "node:path";
import { type Table, TesmoError, findColumn, memoized, show } from "@tesmo/core-series";
import { storedTable } from "../read-table.js";
import { type TableUse, wholeTable } from "../table/part.js";
import type { StoredTable } from "../table/stored-table.js";
import type { TableOptions } from "../typed/table-options.js";
import type { StationList } from "./station-list.js";
import { TABLE_SUFFIX, filesIn } from "./table-files.js";
import { type TableReader, onGrid } from "./table-reader.js";

/** A column of a table, or a file of a folder. */
export interface StationSource {
  /** What a message calls it. */
  readonly label: string;
  /** The names by which a list may ask for it. */
  readonly names: readonly string[];
  read(name: string): Promise<{ table: Table; units: Record<string, string>; isReadAnew: boolean }>;
}

const VALUE = "value";
/** A station that has a file with one of these is not in doubt for another beside it, such as `A.asc`. */
const FIRST_SUFFIX = /(\.(csv|tsv|txt|dat))?(\.(gz|bz2|xz|zip))?$|\.(xlsx?|parquet)$/i;
const NO_ROWS: Table = { time: new Float64Array(0), zone: "UTC", names: [], columns: [] };

/** What a source gives: some columns of a table, under the names `as`. */
function contentOf(stored: StoredTable, table: Table, names: readonly string[], as = names) {
  const units = names.map((name, i) => [as[i], stored.unit(name)]).filter(([, unit]) => unit !== undefined);
  return {
    table: { ...table, names: as, columns: names.map((name) => table.columns[findColumn(table, name)]) },
    units: Object.fromEntries(units) as Record<string, string>,
    isReadAnew: stored.reading().isNew === true,
  };
}

/** The columns of a wide table. They are read only if one is asked for. */
export function columnSources(stored: StoredTable, options: TableOptions, list: StationList): StationSource[] {
  const wanted = new Set(list.names);
  const contents = memoized(() => {
    const table = wholeTable(stored, options, { used: list.names, values: list.names });
    return new Map(table.names.map((name) => [name, contentOf(stored, table, [name], [VALUE])]));
  });
  return [...new Set(options.columns ?? stored.names)].map((name) => {
    // A list that asks for a second column `A` as `A.1` has told the two apart.
    const written = wanted.has(name) ? name : stored.writtenName(name);
    return {
      label: written === name ? `the column ${show(name)}` : `another column ${show(written)}, read as ${show(name)}`,
      names: [written],
      read: () => Promise.resolve(contents(undefined).get(name)!),
    };
  });
}

/** The files of a folder. Each is read whenever it is asked for. */
export async function fileSources(folder: string, options: TableOptions, use: TableUse): Promise<StationSource[]> {
  const files = await filesIn(folder);
  const taken = new Set(files.map((file) => folded(file.replace(FIRST_SUFFIX, ""))));
  function stemOf(file: string): string {
    const stem = file.replace(TABLE_SUFFIX, "");
    return taken.has(folded(stem)) ? file.replace(FIRST_SUFFIX, "") : stem;
  }
  return files.map((file) => ({
    label: `the file ${show(file)}`,
    names: [...new Set([file, file.replace(FIRST_SUFFIX, ""), stemOf(file)])],
    async read(name) {
      const stored = await storedTable(join(folder, file), options, use);
      const table = wholeTable(stored, options, use);
      const isUnnamed = table.names.length === 1 && (table.names[0] === name || /^column\d+$/.test(table.names[0]));
      return contentOf(stored, table, table.names, isUnnamed ? [VALUE] : undefined);
    },
  }));
}

/** A name without the differences that some file systems ignore: case, and how accents are encoded. */
const folded = (name: string): string => name.normalize().toLowerCase();

function byFoldedName(sources: readonly StationSource[]): Map<string, StationSource[]> {
  const groups = new Map<string, StationSource[]>();
  for (const source of sources) {
    for (const key of source.names.map(folded)) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(source);
    }
  }
  return groups;
}

/**
 * By name, the source of each station in `list` that has one at `path`. Names are compared as written, except
 * that an accent may be encoded in either of Unicode's two ways.
 *
 * @throws {TesmoError} if two sources could be one station's, or two different names ask for one source.
 */
export function matchSources(
  path: string,
  isTable: boolean,
  sources: readonly StationSource[],
  list: StationList,
): Map<string, StationSource> {
  const wanted = new Set(list.names);
  const groups = byFoldedName(sources);
  const found = new Map<string, StationSource>();
  const owners = new Map<StationSource, string>();
  for (const name of wanted) {
    const alike = groups.get(folded(name)) ?? [];
    const source =
      alike.find(({ names }) => names.includes(name)) ??
      alike.find(({ names }) => names.some((own) => own.normalize() === name.normalize()));
    if (!source) continue;
    // A source that the list asks for by another name is that other station's.
    const rival = alike.find(
      (other) => other !== source && (other.names.includes(name) || !other.names.some((own) => wanted.has(own))),
    );
    if (rival) {
      const problem = `the station ${show(name)} could be ${source.label} or ${rival.label}`;
      const advice = isTable ? "rename one" : `rename or move one, or give the file's whole name in ${list.path}`;
      throw new TesmoError("INVALID_DATA", `${path}: ${problem}; ${advice}`);
    }
    if (owners.has(source)) {
      const stations = `the stations ${show(owners.get(source))} and ${show(name)}`;
      throw new TesmoError("INVALID_DATA", `${list.path}: ${stations} would both get ${source.label} of ${path}`);
    }
    owners.set(source, name);
    found.set(name, source);
  }
  return found;
}

/** A point for each row of a list, with the column or file that `matchSources` found for it. */
export async function openSources(
  path: string,
  list: StationList,
  sources: ReadonlyMap<string, StationSource>,
): Promise<TableReader> {
  const { names, grid, metadata, metadataTypes } = list;
  list.warnOfSharedNames((gpi) => sources.has(names[gpi]));
  const read = onGrid(grid, async (gpi) => (await sources.get(names[gpi])?.read(names[gpi]))?.table ?? NO_ROWS);
  const absent = list.absent((gpi) => !sources.has(names[gpi]), `${path} has no column or file`);
  // The first station that can be read tells the columns; a damaged file fails only its own point.
  const failures: unknown[] = [];
  for (const [name, source] of sources) {
    const content = await source.read(name).catch((error: unknown) => void failures.push(error));
    if (!content) continue;
    const { table: first, units, isReadAnew } = content;
    return { grid, metadata, metadataTypes, units, first, isUniform: false, isReadAnew, absent, read };
  }
  throw failures[0];
}
