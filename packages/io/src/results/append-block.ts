import { existsSync } from "node:fs";
import { type Column, DAY, isNumeric } from "@tesmo/core-series";
import { type Container, NUMBER_TYPES, type StoredType, unwritten } from "../netcdf/container.js";
import { appendNetcdf4, extendNetcdf4 } from "../netcdf/netcdf4-append.js";
import { type Values, type VariableDefinition, createNetcdf4 } from "../netcdf/netcdf4-create.js";
import type { ResultBlock } from "./block.js";
import { headerOf } from "./file-header.js";
import { EPOCH_DAY, FRAME, fitsIn, openResults, typeFor } from "./layout.js";
import { ownEntry } from "./own-entry.js";
import type { WriteResultsOptions } from "./types.js";

/** What describes one results file. */
export interface ResultsFileSettings extends Omit<WriteResultsOptions, "filenames"> {
  /** The name that the file has once it is whole. */
  id: string;
  datasets: readonly string[];
}

type Entry = readonly [name: string, dimension: string, values: Column];

/** A block's variables in the order and the units of the file. */
function entriesOf({ loc, obs }: ResultBlock, firstIndex: number): Entry[] {
  const lon = loc.get("lon") as Float64Array;
  const time = obs.get("time") ?? new Float64Array(0);
  return [
    // Readers mask what is outside `valid_range`.
    ["lon", "loc", lon.map((value) => (Math.abs(value) > 180 ? value - 360 * Math.round(value / 360) : value))],
    ["lat", "loc", loc.get("lat")!],
    ["idx", "loc", lon.map((_, i) => firstIndex + i)],
    ["_row_size", "loc", loc.get("_row_size") ?? new Float64Array(lon.length)],
    ["time", "obs", time.map((instant) => instant / DAY + EPOCH_DAY)],
    ...Object.entries({ loc, obs }).flatMap(([dimension, columns]) =>
      [...columns].flatMap(([name, values]): Entry[] => (FRAME.has(name) ? [] : [[name, dimension, values]])),
    ),
  ];
}

function storable(name: string, type: StoredType, values: Column): Values {
  if (type === "string" && isNumeric(values) && values.every(Number.isNaN))
    return Array<string>(values.length).fill("");
  if (type === "char" || isNumeric(values) === (type === "string"))
    throw new Error(`${name} holds values of type ${type}`);
  if (type === "string" || type.startsWith("float") || !isNumeric(values)) return values;
  const fits = fitsIn(type);
  const odd = values.find((value) => !fits(value));
  if (odd !== undefined) throw new Error(`${name} is of type ${type}, which cannot hold ${odd}`);
  return values.map((value) => (Number.isNaN(value) ? NUMBER_TYPES[type].fill : value));
}

function define([name, dimension, values]: Entry, settings: ResultsFileSettings): VariableDefinition {
  const frame = FRAME.get(name);
  const type =
    frame?.type ?? ownEntry(settings.types, name) ?? (dimension === "obs" ? "float64" : typeFor(name, values));
  const attributes = {
    ...(frame?.attributes ?? { coordinates: "idx lat lon" }),
    ...ownEntry(settings.attributes, name),
  };
  return { type, dimensions: [dimension], values: storable(name, type, values), attributes };
}

const dimensionsOf = (loc: number, obs: number) => ({
  loc: { length: loc, unlimited: true },
  obs: { length: obs, unlimited: true },
});

const levelOf = ({ compress = true }: ResultsFileSettings): number => (compress ? 4 : 0);

async function append(file: Container, block: ResultBlock, settings: ResultsFileSettings): Promise<void> {
  const datasets = file.attribute("datasets");
  if (datasets !== undefined && datasets !== JSON.stringify(settings.datasets))
    throw new Error(`it holds the results of ${String(datasets)}, not of ${JSON.stringify(settings.datasets)}`);
  const lengthOf = (dimension: string): number => file.dimensions.get(dimension)!;
  const added = new Map<string, VariableDefinition>();
  const additions = new Map<string, Values>();
  for (const entry of entriesOf(block, lengthOf("loc"))) {
    const [name, dimension, values] = entry;
    const existing = file.variables.get(name);
    if (existing && existing.dimensions.join() !== dimension)
      throw new Error(`${name} runs along ${existing.dimensions.join()} there, not along ${dimension}`);
    const { type } = existing ?? define(entry, settings);
    additions.set(name, storable(name, type, values));
    if (existing) continue;
    const earlier = unwritten({ type, attribute: () => undefined }, lengthOf(dimension));
    added.set(name, { ...define(entry, settings), values: earlier });
  }
  if (added.size > 0) {
    const dimensions = dimensionsOf(lengthOf("loc"), lengthOf("obs"));
    await extendNetcdf4(file.path, { dimensions, variables: added, deflate: levelOf(settings) });
  }
  await appendNetcdf4(file.path, additions);
}

/** Adds records to a results file in place, making the file if there is none. Call it on a temporary name. */
export async function appendResultBlock(
  path: string,
  block: ResultBlock,
  settings: ResultsFileSettings,
): Promise<void> {
  if (existsSync(path)) return append(await openResults(path), block, settings);
  await createNetcdf4(path, {
    dimensions: dimensionsOf(block.loc.get("lon")!.length, block.obs.get("time")?.length ?? 0),
    variables: new Map(entriesOf(block, 0).map((entry) => [entry[0], define(entry, settings)])),
    attributes: { ...headerOf(settings.id), datasets: JSON.stringify(settings.datasets) },
    deflate: levelOf(settings),
  });
}
