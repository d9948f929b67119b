import type { Periods } from "@tesmo/core-series";
import { blocksOf } from "./blocks.js";
import { cache } from "./cache.js";
import { type Container, type Variable, isNumeric, textAttribute } from "./container.js";
import { orderRows } from "./row-order.js";
import type { Structure } from "./structure.js";
import { timeDecoder } from "./time-units.js";
import { numbersOf, unpacker } from "./unpack.js";
import { hasAll, sliced } from "./views.js";

export interface Bounds {
  readonly variable: Variable;
  /** The dimension of the two bounds. */
  readonly sides: string;
}

/** The variable that the `bounds` attribute of `owner` names, if it is there and has two numbers for each of its values. */
export function boundsOf(file: Container, owner: Variable): Bounds | undefined {
  const variable = file.variables.get(textAttribute(owner, "bounds") ?? "");
  if (!variable || !isNumeric(variable) || !hasAll(variable, owner.dimensions)) return undefined;
  const sides = variable.dimensions.find((name) => !owner.dimensions.includes(name));
  const fits = sides !== undefined && variable.dimensions.length === owner.dimensions.length + 1;
  return fits && file.dimensions.get(sides) === 2 ? { variable, sides } : undefined;
}

/** Puts stored rows in the order of a series, and each pair of bounds with the earlier first. */
export function periodsOf(storedTime: Float64Array, sides: Float64Array[]): Periods {
  const { time, columns } = orderRows({ time: storedTime, zone: "UTC", names: ["first", "second"], columns: sides });
  const [first, second] = columns as Float64Array[];
  return {
    time,
    start: first.map((bound, row) => Math.min(bound, second[row])),
    end: first.map((bound, row) => Math.max(bound, second[row])),
  };
}

/** The function from a location's number to the periods of its rows. Blocks of bounds are cached in `group`. */
export function periodReader(structure: Structure, bounds: Bounds, group: string): (location: number) => Periods {
  const { file, time } = structure;
  const sides = [0, 1].map((side) => sliced(file, bounds.variable, bounds.sides, side));
  const decodeBounds = timeDecoder(time, file.path, "next midnight");

  if (time.dimensions.length === 1 && structure.layout !== "contiguous" && structure.layout !== "indexed") {
    let shared: Periods | undefined;
    return () =>
      (shared ??= periodsOf(
        timeDecoder(time, file.path)(numbersOf(time)),
        sides.map((side) => decodeBounds(numbersOf(side))),
      ));
  }

  const blockAt = blocksOf(structure, { variables: sides, positions: new Map() });
  const unpack = unpacker(bounds.variable);
  return (location) => {
    const found = blockAt(location);
    const block = cache.get(group, `${file.path} ${found.name}`, () => found.load());
    return periodsOf(
      block.time(location),
      sides.map((_, side) => decodeBounds(unpack(block.columns[side], block.run(location, side)) as Float64Array)),
    );
  };
}
