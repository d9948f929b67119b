// Which column or file holds each listed station. Where that is in doubt, no station gets any.
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { TesmoError, type TimeFrame, frameOf, show, tableOf, warn } from "@tesmo/core-series";
import { statPath } from "@tesmo/files";
import { readTable } from "./read-table.js";
import { REPEATS } from "./table/repeated-names.js";
import type { TableOptions } from "./typed/table-options.js";

/** A column of a table, or a file of a folder. */
export interface StationSource {
  /** What a message calls it. */
  readonly label: string;
  /** The names by which a list may ask for it. */
  readonly names: readonly string[];
  read(name: string): Promise<TimeFrame>;
}

const VALUE = "value";
const TABLE_SUFFIX = /(\.(csv|tsv|txt|dat))?(\.(gz|bz2|xz|zip))?$|\.(xlsx?|parquet)$/i;
const MOST_SHOWN = 5;

async function columnSources(
  path: string,
  options: TableOptions,
  wanted: ReadonlySet<string>,
): Promise<StationSource[]> {
  const repeats = new Map<string, string>();
  const asking = { ...options, [REPEATS]: repeats };
  const table = tableOf(await readTable(path, asking));
  return table.names.map((name, i) => {
    // A list that asks for a second column `A` as `A.1` has told the two apart.
    const written = wanted.has(name) ? name : (repeats.get(name) ?? name);
    return {
      label: written === name ? `the column ${show(name)}` : `another column ${show(written)}, read as ${show(name)}`,
      names: [written],
      read: () => Promise.resolve(frameOf({ ...table, names: [VALUE], columns: [table.columns[i]] })),
    };
  });
}

async function fileSources(folder: string, options: TableOptions): Promise<StationSource[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const files = entries.flatMap((entry) => (entry.isDirectory() ? [] : entry.name)).sort();
  return files.map((file) => ({
    label: `the file ${show(file)}`,
    names: [...new Set([file, file.replace(TABLE_SUFFIX, "")])],
    async read(name) {
      const table = tableOf(await readTable(join(folder, file), options));
      const isUnnamed = table.names.length === 1 && (table.names[0] === name || /^column\d+$/.test(table.names[0]));
      return frameOf(isUnnamed ? { ...table, names: [VALUE] } : table);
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

function warnOfSharedNames(list: string, listed: readonly string[], found: ReadonlyMap<string, StationSource>): void {
  const [seen, shared] = [new Set<string>(), new Set<string>()];
  for (const name of listed) if (found.has(name)) (seen.has(name) ? shared : seen).add(name);
  if (shared.size === 0) return;
  const more = shared.size > MOST_SHOWN ? ` and ${shared.size - MOST_SHOWN} more` : "";
  const names = [...shared].slice(0, MOST_SHOWN).map(show).join(", ") + more;
  warn(`${list} has the name ${names} twice or more; stations of one name all get the same data`);
}

/**
 * By name, the source of each station in `list` that has one at `path`. Names are compared as written, except
 * that an accent may be encoded in either of Unicode's two ways.
 *
 * @throws {TesmoError} if two sources could be one station's, or two different names ask for one source.
 */
export async function findStationSources(
  path: string,
  list: string,
  listed: readonly string[],
  options: TableOptions,
): Promise<Map<string, StationSource>> {
  const isTable = (await statPath(path)).kind === "file";
  const wanted = new Set(listed);
  const groups = byFoldedName(await (isTable ? columnSources(path, options, wanted) : fileSources(path, options)));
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
      const advice = isTable ? "rename one" : `rename or move one, or give the file's whole name in ${list}`;
      throw new TesmoError("INVALID_DATA", `${path}: ${problem}; ${advice}`);
    }
    if (owners.has(source)) {
      const stations = `the stations ${show(owners.get(source))} and ${show(name)}`;
      throw new TesmoError("INVALID_DATA", `${list}: ${stations} would both get ${source.label} of ${path}`);
    }
    owners.set(source, name);
    found.set(name, source);
  }
  warnOfSharedNames(list, listed, found);
  return found;
}
