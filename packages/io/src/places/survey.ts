// What a table holds, for the commands that look at it before anybody has said where it is or which series is meant.
import { TesmoError } from "@tesmo/core-series";
import { type Part, partOf } from "../table/part.js";
import type { Wishes } from "../table/stored-cells.js";
import { checkTableOptions } from "../typed/table-options.js";
import { JoinedParts } from "./joined-parts.js";
import type { OpenTableOptions } from "./open-table.js";
import { type Place, type PlaceColumns, Places, placeColumnsOf } from "./places.js";
import { type Positions, positionsIn } from "./positions.js";
import { type TableFile, tablesAt } from "./table-files.js";

/** @internal All the columns of a table or a folder, and its places. */
export interface TableSurvey {
  readonly joined: JoinedParts;
  /** Those of its first table. A position that cannot be used counts as none. */
  readonly columns: PlaceColumns;
  /** With or without positions. */
  readonly places: readonly Place[];
}

function usablePositions({ stored }: TableFile, names: readonly string[]): Positions | undefined {
  try {
    return names.length > 0 ? positionsIn(stored, names) : undefined;
  } catch (error) {
    if (error instanceof TesmoError) return undefined;
    throw error;
  }
}

/** @internal Reads a table as `openTable` does, but needs no position and refuses no mixture of series. */
export async function surveyTable(
  path: string,
  all: Omit<OpenTableOptions, "lon" | "lat" | "stations">,
  values?: readonly string[],
): Promise<TableSurvey> {
  const { station: given, ...options } = all;
  checkTableOptions("readCsv", options);
  const station = given === undefined ? undefined : [given].flat();
  const wishes: Wishes = { named: values, values, station };
  const [places, parts] = [new Places(), [] as Part[]];
  let first: PlaceColumns | undefined;
  for await (const file of tablesAt(path, options, wishes)) {
    const { stored } = file;
    const found = placeColumnsOf(
      file,
      { station: station?.every((name) => [...stored.names, ...stored.selected].includes(name)) ? station : undefined },
      values,
    );
    const positions = usablePositions(file, found.position);
    parts.push(partOf(stored, stored.names, options, { ...wishes, used: values }));
    places.add(file, parts.at(-1)!, found.station, positions);
    first ??= positions ? found : { ...found, position: [] };
  }
  return { joined: new JoinedParts(path, parts), columns: first!, places: places.all };
}
