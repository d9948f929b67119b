import type { Periods } from "@tesmo/core-series";
import { blocksOf } from "./blocks.js";
import { cache } from "./cache.js";
import { type Variable, isNumeric, textAttribute } from "./container.js";
import { orderRows } from "./row-order.js";
import type { Structure } from "./structure.js";
import { timeDecoder } from "./time-units.js";
import { numbersOf, unpacker } from "./unpack.js";

/** The variable that the time's `bounds` attribute names, if it is there and has two numbers for each time. */
export function timeBoundsOf({ file, time, samples }: Structure): Variable | undefined {
  const bounds = file.variables.get(textAttribute(time, "bounds") ?? "");
  if (!bounds || !isNumeric(bounds) || bounds.dimensions.length !== 2) return undefined;
  const others = bounds.dimensions.filter((name) => name !== samples);
  return others.length === 1 && file.dimensions.get(others[0]) === 2 ? bounds : undefined;
}

/** The first or the second bound of each time, as a variable of its own. */
function sideOf({ file, samples }: Structure, bounds: Variable, side: number): Variable {
  const spread = (alongTime: number, across: number) =>
    bounds.dimensions.map((name) => (name === samples ? alongTime : across));
  return {
    ...bounds,
    dimensions: [samples],
    chunks: undefined,
    read: ({ start, count } = { start: [0], count: [file.dimensions.get(samples)!] }) =>
      bounds.read({ start: spread(start[0], side), count: spread(count[0], 1) }),
  };
}

/** Puts stored rows in the order of a series, and each pair of bounds with the earlier first. */
function periodsOf(storedTime: Float64Array, sides: Float64Array[]): Periods {
  const { time, columns } = orderRows({ time: storedTime, zone: "UTC", names: ["first", "second"], columns: sides });
  const [first, second] = columns as Float64Array[];
  return {
    time,
    start: first.map((bound, row) => Math.min(bound, second[row])),
    end: first.map((bound, row) => Math.max(bound, second[row])),
  };
}

/** The function from a location's number to the periods of its rows. Blocks of bounds are cached in `group`. */
export function periodReader(structure: Structure, bounds: Variable, group: string): (location: number) => Periods {
  const { file, time, layout } = structure;
  const sides = [0, 1].map((side) => sideOf(structure, bounds, side));
  const decodeBounds = timeDecoder(time, file.path, "next midnight");

  if (layout === "orthogonal" || layout === "cube") {
    let shared: Periods | undefined;
    return () =>
      (shared ??= periodsOf(
        timeDecoder(time, file.path)(numbersOf(time)),
        sides.map((side) => decodeBounds(numbersOf(side))),
      ));
  }

  const blockAt = blocksOf(structure, { variables: sides, positions: new Map(), leftOut: [] });
  const unpack = unpacker(bounds);
  return (location) => {
    const found = blockAt(location);
    const block = cache.get(group, `${file.path} ${found.name}`, () => found.load());
    return periodsOf(
      block.time(location),
      block.columns.map((stored, side) => decodeBounds(unpack(stored, block.run(location, side)) as Float64Array)),
    );
  };
}
