import { TesmoError, show, suggest } from "@tesmo/core-series";
import { type Variable, isNumeric, unreadable } from "./container.js";
import type { Structure } from "./structure.js";
import type { NetcdfOptions } from "./types.js";
import { numbersOf, unpacker, wholeRun } from "./unpack.js";

/** The variables that become columns, and the position to take along each further dimension. */
export interface Choice {
  readonly variables: readonly Variable[];
  readonly positions: ReadonlyMap<string, number>;
}

function selectedPosition({ file }: Structure, dimension: string, wanted: number | string): number {
  const coordinate = file.variables.get(dimension);
  let values: (number | string)[] = Array.from({ length: file.dimensions.get(dimension)! }, (_, i) => i);
  if (coordinate?.dimensions.join() === dimension) {
    const stored = coordinate.read();
    values = [
      ...(isNumeric(coordinate) ? numbersOf(coordinate, stored) : unpacker(coordinate)(stored, wholeRun(stored))),
    ];
  }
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
  const own = layout === "orthogonal" && locations !== undefined ? [samples, locations] : [samples];
  const further = [...file.dimensions.keys()].filter((dimension) => dimension !== samples && dimension !== locations);

  const positions = new Map(further.filter((name) => file.dimensions.get(name) === 1).map((name) => [name, 0]));
  for (const [dimension, wanted] of Object.entries(select)) {
    if (!further.includes(dimension)) {
      const problem = `${file.path} has no further dimension ${show(dimension)}. ${suggest(dimension, further)}`;
      throw new TesmoError("INVALID_OPTION", `select: ${problem}`);
    }
    positions.set(dimension, selectedPosition(structure, dimension, wanted));
  }

  const series = [...file.variables.values()].filter(
    (variable) =>
      variable !== time &&
      !(layout === "indexed" && variable === structure.index) &&
      variable.dimensions.filter((dimension) => !further.includes(dimension)).length === own.length &&
      own.every((dimension) => variable.dimensions.includes(dimension)),
  );
  const unselected = ({ dimensions }: Variable) =>
    dimensions.find((name) => !own.includes(name) && !positions.has(name));
  const usable = (variable: Variable): Variable => {
    const dimension = unselected(variable);
    if (dimension === undefined) return variable;
    const problem = `${variable.name} in ${file.path} has the further dimension ${dimension}`;
    throw new TesmoError("INVALID_OPTION", `${problem}; choose along it with select: { ${dimension}: … }`);
  };
  const byName = (name: string): Variable => {
    const found = series.find((variable) => variable.name === name);
    if (found) return usable(found);
    const choices = suggest(
      name,
      series.map((variable) => variable.name),
    );
    throw new TesmoError("UNKNOWN_COLUMN", `${file.path} has no time series ${show(name)}. ${choices}`);
  };

  if (series.length === 0)
    throw unreadable(file.path, `it holds no time series: no variable lies along (${own.join(", ")})`);
  if (names) return { variables: [...new Set(names)].map(byName), positions };
  const variables = series.filter((variable) => unselected(variable) === undefined);
  return { variables: variables.length > 0 ? variables : series.map(usable), positions };
}
