import { TesmoError, namesOf, show, suggest } from "@tesmo/core-series";
import { type Variable, isNumeric, unreadable } from "./container.js";
import { checkLimit } from "./limits.js";
import { type Structure, idOf } from "./structure.js";
import type { NetcdfOptions } from "./types.js";
import { numbersOf, unpacker, wholeRun } from "./unpack.js";

/** The variables that become columns, and the position to take along each further dimension. */
export interface Choice {
  readonly variables: readonly Variable[];
  readonly positions: ReadonlyMap<string, number>;
  /** The other variables, but for those that give times and locations. */
  readonly leftOut: readonly { readonly name: string; readonly reason: string }[];
}

/** The error for a further dimension without `select`, with a choice that would do. */
export class NeedsSelection extends TesmoError {
  constructor(
    message: string,
    readonly example: NetcdfOptions["select"],
  ) {
    super("INVALID_OPTION", message);
  }
}

/** A dimension's coordinate, or else its positions. */
function valuesAlong({ file }: Structure, dimension: string): (number | string)[] {
  checkLimit(file.path, file.dimensions.get(dimension)!, "positions along a further dimension", dimension);
  const coordinate = file.variables.get(dimension);
  let values: (number | string)[] = Array.from({ length: file.dimensions.get(dimension)! }, (_, i) => i);
  if (coordinate?.dimensions.join() === dimension) {
    const stored = coordinate.read();
    values = [
      ...(isNumeric(coordinate) ? numbersOf(coordinate, stored) : unpacker(coordinate)(stored, wholeRun(stored))),
    ];
  }
  return values;
}

function selectedPosition(structure: Structure, dimension: string, wanted: number | string): number {
  const { file } = structure;
  const [coordinate, values] = [file.variables.get(dimension), valuesAlong(structure, dimension)];
  const position = values.indexOf(
    coordinate?.type === "float32" && typeof wanted === "number" ? Math.fround(wanted) : wanted,
  );
  if (position >= 0) return position;
  const choices = suggest(wanted, values.map(String));
  throw new TesmoError("INVALID_OPTION", `select: ${file.path} has no ${dimension} ${show(wanted)}. ${choices}`);
}

/** Chooses a file's columns. */
export function chooseColumns(structure: Structure, { variables: names, select = {} }: NetcdfOptions): Choice {
  const { file, layout, time, samples, locations } = structure;
  const own = layout === "orthogonal" || layout === "cube" ? [samples, ...locations] : [samples];
  const further = new Set([...file.dimensions.keys()].filter((name) => name !== samples && !locations.includes(name)));

  const positions = new Map([...further].filter((name) => file.dimensions.get(name) === 1).map((name) => [name, 0]));
  for (const [dimension, wanted] of Object.entries(select)) {
    if (!further.has(dimension)) {
      const problem = `${file.path} has no further dimension ${show(dimension)}. ${suggest(dimension, [...further])}`;
      throw new TesmoError("INVALID_OPTION", `select: ${problem}`);
    }
    positions.set(dimension, selectedPosition(structure, dimension, wanted));
  }

  const roles = [time, structure.longitude, structure.latitude, idOf(structure)];
  if (layout === "contiguous") roles.push(structure.count);
  if (layout === "indexed") roles.push(structure.index);
  const others = [...file.variables.values()].filter((variable) => !roles.includes(variable));
  const liesAlongOwn = ({ dimensions }: Variable) =>
    dimensions.filter((name) => !further.has(name)).length === own.length &&
    own.every((name) => dimensions.includes(name));
  const series = others.filter((variable) => liesAlongOwn(variable) && (layout !== "cube" || isNumeric(variable)));
  const seriesByName = new Map(series.map((variable) => [variable.name, variable]));
  const unselected = ({ dimensions }: Variable) =>
    dimensions.find((name) => !own.includes(name) && !positions.has(name));
  const usable = (variable: Variable): Variable => {
    const dimension = unselected(variable);
    if (dimension === undefined) return variable;
    const values = valuesAlong(structure, dimension);
    const problem = `${variable.name} in ${file.path} has the further dimension ${dimension}, ${show(values)}`;
    const advice = `choose along it, as with select: { ${dimension}: ${show(values[0])} }`;
    throw new NeedsSelection(`${problem}; ${advice}`, { [dimension]: values[0] });
  };
  const byName = (name: string): Variable => {
    const found = seriesByName.get(name);
    if (found) return usable(found);
    const choices = suggest(name, namesOf(series));
    throw new TesmoError("UNKNOWN_COLUMN", `${file.path} has no time series ${show(name)}. ${choices}`);
  };

  if (series.length === 0)
    throw unreadable(file.path, `it holds no time series: no variable lies along (${own.join(", ")})`);
  const ready = series.filter((variable) => unselected(variable) === undefined);
  const variables = names ? [...new Set(names)].map(byName) : ready.length > 0 ? ready : series.map(usable);

  const reasonFor = (variable: Variable): string => {
    if (!liesAlongOwn(variable)) return `it does not lie along (${own.join(", ")})`;
    if (!seriesByName.has(variable.name)) return "it is text in a cube";
    const dimension = unselected(variable);
    return dimension === undefined ? "it is not listed in variables" : `it needs select: { ${dimension}: … }`;
  };
  const chosen = new Set(variables);
  const leftOut = others
    .filter((variable) => !chosen.has(variable))
    .map((variable) => ({ name: variable.name, reason: reasonFor(variable) }));
  return { variables, positions, leftOut };
}
