import { type Table, lowerBound, rowsWhere, sortByTime, takeRows } from "@tesmo/core-series";
import { blocksOf } from "./blocks.js";
import { cache } from "./cache.js";
import { chooseColumns } from "./columns.js";
import { type Container, isNumeric, textAttribute, unreadable } from "./container.js";
import { type Points, type Structure, pointsOf, structureOf } from "./structure.js";
import type { NetcdfOptions } from "./types.js";
import { unpacker } from "./unpack.js";

/** The time series of one file. */
export interface SeriesFile {
  readonly layout: Structure["layout"];
  readonly columns: string[];
  readonly units: Record<string, string>;
  readonly points: Points;
  /** Roughly what this description takes in memory. */
  readonly bytes: number;
  /** A location's rows, sorted by time; none if the file lacks it. */
  read(gpi: number): Table;
}

function withoutMissingTimes(table: Table): Table {
  const { time } = table;
  let row = 0;
  while (row < time.length && !Number.isNaN(time[row])) row++;
  return row === time.length
    ? table
    : takeRows(
        table,
        rowsWhere(time.length, (i) => !Number.isNaN(time[i])),
      );
}

function slotsByGpi({ gpi, lon, lat }: Points, path: string): Map<number, number> {
  const slots = new Map<number, number>();
  for (let slot = 0; slot < gpi.length; slot++) {
    if (Number.isNaN(gpi[slot] + lon[slot] + lat[slot])) continue;
    if (slots.has(gpi[slot])) throw unreadable(path, `two locations have the id ${gpi[slot]}`);
    slots.set(gpi[slot], slot);
  }
  return slots;
}

/** Describes a file. Its data are read when first asked for, and cached under keys that start with `key`. */
export function openSeriesFile(file: Container, options: NetcdfOptions, key: string): SeriesFile {
  const structure = structureOf(file);
  const choice = chooseColumns(structure, options);
  const blocks = blocksOf(structure, choice);
  const points = pointsOf(structure);
  const slots = slotsByGpi(points, file.path);
  const { variables } = choice;
  const names = variables.map(({ name }) => name);
  const unpackers = variables.map((variable) => unpacker(variable, options.missing));
  const units = variables.map((variable) => [variable.name, textAttribute(variable, "units") ?? ""] as const);

  function read(gpi: number): Table {
    const slot = slots.get(gpi);
    if (slot === undefined) {
      const columns = variables.map((variable) => (isNumeric(variable) ? new Float64Array() : []));
      return { time: new Float64Array(), zone: "UTC", names, columns };
    }
    const number = lowerBound(blocks.bounds, slot + 1) - 1;
    const block = cache.get(`${key}#${number}`, () => blocks.load(number));
    const columns = unpackers.map((unpack, i) => unpack(block.columns[i], block.run(slot, i)));
    return sortByTime(withoutMissingTimes({ time: block.time(slot), zone: "UTC", names, columns }));
  }

  return {
    layout: structure.layout,
    columns: [...names],
    units: Object.fromEntries(units.filter(([, unit]) => unit !== "")),
    points,
    bytes: 80 * points.gpi.length + 4096 * file.variables.size,
    read,
  };
}
