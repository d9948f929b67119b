// Puts a reader together from a catalogue of points and the files that hold them.
import { type Periods, TesmoError, frameOf, show, warn } from "@tesmo/core-series";
import { BLOCK_BYTES } from "./blocks.js";
import { cache } from "./cache.js";
import { type Catalogue, GRID_FILE, catalogueCells, catalogueFile, cubeInFolder, filesIn } from "./catalogue.js";
import { chooseColumns, offerColumns } from "./columns.js";
import type { Container } from "./container.js";
import { Contents } from "./contents.js";
import { describeFile } from "./description.js";
import { joinPeriods, joinRows } from "./joined-rows.js";
import { hasValues } from "./location-facts.js";
import type { OpenContainer } from "./open-container.js";
import { type SeriesFile, openSeriesFile } from "./series-file.js";
import { catalogueStations } from "./station-folder.js";
import { isCube, structureOf } from "./structure.js";
import type { NetcdfMetadata, NetcdfOptions, NetcdfReader } from "./types.js";

/** Metadata that has no value in this many of the files that declare it is taken to have none. */
const FILES_TO_TRY = 8;

let readersOpened = 0;

const sized = (file: Container) => ({ file, bytes: 4096 * file.variables.size });

const isDamage = (error: unknown): boolean =>
  ["FILE_UNREADABLE", "LIMIT_EXCEEDED"].includes((error as TesmoError).code);

/** The first file that can be read, so that a damaged cell costs only its own points. */
function firstReadable(paths: readonly string[], open: (path: string) => SeriesFile): SeriesFile {
  const failures = [];
  for (const path of paths) {
    try {
      return open(path);
    } catch (error) {
      if (!isDamage(error)) throw error;
      failures.push(error);
    }
  }
  throw failures[0];
}

/** The kinds of metadata that have a value somewhere, with the station first. Many products declare `alt` and leave it empty. */
function filledFields({ fields }: Contents, fileAt: (path: string) => SeriesFile): Record<string, "number" | "text"> {
  function isFilledIn(path: string, name: string): boolean {
    try {
      const { structure, facts } = fileAt(path);
      return facts().variables.some((variable) => variable.name === name && hasValues(structure, variable));
    } catch (error) {
      // A file that fails now may be back for its points, so its column is kept.
      if (isDamage(error)) return true;
      throw error;
    }
  }
  const filled = [...fields].filter(([name, { paths }]) => {
    const step = Math.ceil(paths.length / FILES_TO_TRY);
    return name === "station" || paths.some((path, i) => i % step === 0 && isFilledIn(path, name));
  });
  filled.sort(([a], [b]) => Number(b === "station") - Number(a === "station"));
  return Object.fromEntries(filled.map(([name, { type }]) => [name, type]));
}

/** The reader of the file `source`, or of that folder if it has `entries`. */
export function readerOf(
  source: string,
  entries: readonly string[] | undefined,
  options: NetcdfOptions,
  openAnew: OpenContainer,
): NetcdfReader {
  const prefix = `${readersOpened++}:`;
  // Listing a file's variables takes milliseconds, and a small folder is read straight after it is catalogued.
  const open = (path: string): Container => cache.get(`${prefix}containers`, path, () => sized(openAnew(path))).file;
  const paths = entries ? filesIn(source, entries) : [source];
  const hasGrid = entries?.includes(GRID_FILE) ?? false;
  const isOneFile =
    !entries || (!hasGrid && paths.length === 1 && structureOf(open(paths[0]), options).locationCount > 1);
  const ofFolder = isOneFile ? undefined : (hasGrid ? catalogueCells : catalogueStations)(source, paths, open, options);
  const { mostParts = 1, contents = new Contents(options.validRange) } = ofFolder ?? {};
  const namesIn = ({ columns }: Contents) => [...new Set(options.variables ?? columns.keys())];
  let variables = ofFolder?.contents ? namesIn(contents) : options.variables;

  // The file last read is held outside the cache, where its description and its blocks could push each other out.
  let latest: { path: string; file: SeriesFile } | undefined;
  /** `rank` is the file's place among those of one location. Each has a share of the cache, since all are read in turn. */
  function fileAt(path: string, rank = 0): SeriesFile {
    if (latest?.path === path) return latest.file;
    function load(): SeriesFile {
      const structure = structureOf(open(path), options);
      if (hasGrid && isCube(structure)) throw cubeInFolder(path);
      const choice = (ofFolder?.contents ? offerColumns : chooseColumns)(structure, { ...options, variables });
      const blockBytes = BLOCK_BYTES * Math.min(1, 4 / mostParts);
      return openSeriesFile(structure, choice, options, `${prefix}blocks ${rank}`, blockBytes);
    }
    const file = isOneFile ? load() : cache.get(`${prefix}files ${rank}`, path, load);
    latest = { path, file };
    return file;
  }
  const first = firstReadable(ofFolder?.paths ?? paths, fileAt);
  const { grid, partsAt, nameAt }: Catalogue = ofFolder ?? catalogueFile(source, first.structure);
  if (!ofFolder?.contents) contents.add(first.structure, first.choice, first.facts());
  const names = (variables = namesIn(contents));
  const units = names.map((name) => [name, contents.columns.get(name)!.unit] as const);

  function positionOf(gpi: number): number {
    const position = grid.positionOf(gpi);
    if (position < 0) throw new TesmoError("INVALID_ARGUMENT", `${source} has no grid point ${show(gpi)}`);
    return position;
  }

  /** What each file that holds a point gives for it. */
  const fromFiles = <Result>(gpi: number, take: (file: SeriesFile, own: number) => Result): Result[] =>
    partsAt(positionOf(gpi)).map((part, rank) => take(fileAt(part.path, rank), part.gpi));

  function periods(gpi: number): Periods | undefined {
    const parts = fromFiles(gpi, (file, own) => file.periods(own));
    if (!parts.some(Boolean)) return undefined;
    if (parts.every((part) => part !== undefined)) return joinPeriods(parts);
    const unbounded = (time: Float64Array) => ({ time, start: time.map(() => NaN), end: time.map(() => NaN) });
    return joinPeriods(fromFiles(gpi, (file, own) => file.periods(own) ?? unbounded(file.read(own).time)));
  }

  function metadata(gpi: number): NetcdfMetadata {
    const facts = new Map<string, NetcdfMetadata[string]>();
    for (const [name, value] of fromFiles(gpi, (file, own) => Object.entries(file.metadata(own))).flat()) {
      const isText = value !== undefined && contents.fields.get(name)?.type === "text";
      if (facts.get(name) === undefined) facts.set(name, isText ? String(value) : value);
    }
    const station = facts.get("station") ?? nameAt?.(positionOf(gpi));
    return Object.fromEntries(station === undefined ? facts : facts.set("station", station));
  }

  const stationOf = (gpi: number) => (nameAt ? nameAt(positionOf(gpi)) : first.stationOf(gpi));
  const { layout } = first.structure;
  for (const warning of contents.warnings.values()) warn(warning);
  return {
    grid,
    layout: layout === "gathered" ? "cube" : layout,
    columns: [...names],
    units: Object.fromEntries(units.filter(([, unit]) => unit !== "")),
    description: describeFile(first.structure, first.choice, contents.columns),
    read(gpi) {
      const parts = fromFiles(gpi, (file, own) => file.read(own));
      return frameOf(joinRows(parts, contents.columns, names));
    },
    periods,
    metadata,
    metadataTypes: () => filledFields(contents, fileAt),
    stationOf: contents.fields.get("station")?.type === "text" && !hasGrid ? stationOf : undefined,
    close: () => cache.release(prefix),
  };
}
