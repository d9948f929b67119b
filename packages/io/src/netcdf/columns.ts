import { TesmoError, namesOf, show, suggest } from "@tesmo/core-series";
import { NothingToSelect } from "../nothing-to-select.js";
import { type Variable, isNumeric, unreadable } from "./container.js";
import { labelsAlong, needsSelection, noSuchValue, selectedPosition, valuesAlong } from "./selection.js";
import { type Structure, isCube, isRagged, rowRolesOf } from "./structure.js";
import type { NetcdfOptions } from "./types.js";
import { lowestVersion, versionDimension, versionWarning } from "./versions.js";
import { hasAll } from "./views.js";

/** Errors by a name. Each is made only if it is thrown, since that may read the file. */
type Errors = ReadonlyMap<string, () => TesmoError>;

/** The variables that become columns, and the position to take along each further dimension. */
export interface Choice {
  readonly variables: readonly Variable[];
  readonly positions: ReadonlyMap<string, number>;
  /** The other variables, but for those that give times and locations. */
  readonly leftOut: readonly { readonly name: string; readonly reason: string }[];
  /** What the options ask for and the file lacks. Another file of a folder may have it. */
  readonly unmet: Errors;
  /** The series that need `select`. */
  readonly waiting: Errors;
  readonly warning?: string;
}

/** The position along each further dimension that has length 1 or is selected, and the selections that find none. */
function positionsAlong({ file, selected }: Structure, further: readonly string[], { select = {} }: NetcdfOptions) {
  const positions = new Map(further.filter((name) => file.dimensions.get(name) === 1).map((name) => [name, 0]));
  const unmet = new Map<string, () => TesmoError>();
  for (const [dimension, wanted] of Object.entries(select)) {
    if (selected.includes(dimension)) continue;
    const isKnown = further.includes(dimension);
    const position = isKnown ? selectedPosition(file, dimension, wanted) : -1;
    positions.set(dimension, position);
    if (position >= 0) continue;
    positions.delete(dimension);
    unmet.set(`select ${dimension}`, () => {
      if (isKnown) {
        const known = new Set([valuesAlong(file, dimension), labelsAlong(file, dimension)].flat(2));
        return noSuchValue(file, dimension, wanted, known);
      }
      const problem = `${file.path} has no further dimension ${show(dimension)}. ${suggest(dimension, further)}`;
      return new NothingToSelect("INVALID_OPTION", `select: ${problem}`, [dimension]);
    });
  }
  return { positions, unmet };
}

/** The columns that a file can give of those that are asked for. `checkChoices` tells whether that is enough. */
export function offerColumns(structure: Structure, options: NetcdfOptions): Choice {
  const { file, samples, locations, longitude, latitude, id, bounds } = structure;
  const { variables: names, select = {} } = options;
  const own = isRagged(structure) ? [samples] : [samples, ...locations];
  const further = [...file.dimensions.keys()].filter((name) => name !== samples && !locations.includes(name));
  const { positions, unmet } = positionsAlong(structure, further, options);
  const versions = [versionDimension(file)].find((name) => further.includes(name!) && !Object.hasOwn(select, name!));

  const roles = [...rowRolesOf(structure), longitude.name, latitude.name, id?.name];
  const others = [...file.variables.values()].filter(({ name }) => !roles.includes(name));
  const isFurther = new Set(further);
  const liesAlongOwn = (variable: Variable) =>
    variable.dimensions.filter((name) => !isFurther.has(name)).length === own.length &&
    new Set(variable.dimensions).size === variable.dimensions.length &&
    hasAll(variable, own);
  const obstacleTo = (variable: Variable): string | undefined => {
    if (!liesAlongOwn(variable)) return `it does not lie along (${own.join(", ")})`;
    if (bounds.has(variable.name)) return "it holds the bounds of another variable";
    return isCube(structure) && !isNumeric(variable) ? "it is text in a cube" : undefined;
  };
  const series = others.filter((variable) => obstacleTo(variable) === undefined);
  const unselected = ({ dimensions }: Variable) =>
    dimensions.find((name) => !own.includes(name) && !positions.has(name) && name !== versions);

  const ready = new Map<string, Variable>();
  const waiting = new Map<string, () => TesmoError>();
  for (const variable of series) {
    const dimension = unselected(variable);
    if (dimension === undefined) ready.set(variable.name, variable);
    else if (!Object.hasOwn(select, dimension))
      waiting.set(variable.name, () => {
        const values = valuesAlong(file, dimension);
        const problem = `${variable.name} in ${file.path} has the further dimension ${dimension}, ${show(values)}`;
        return needsSelection(problem, dimension, values[0]);
      });
  }
  if (series.length === 0)
    unmet.set("series", () => {
      const problem = `it holds no time series: no variable lies along (${own.join(", ")})`;
      const used = `The position is from ${longitude.name} and ${latitude.name}, and the time from ${structure.time.name}`;
      return unreadable(file.path, `${problem}. ${used}; the option coordinates names others`);
    });
  for (const name of names ?? []) {
    if (ready.has(name) || waiting.has(name)) continue;
    const problem = () => `${file.path} has no time series ${show(name)}. ${suggest(name, namesOf(series))}`;
    unmet.set(`variable ${name}`, () => new TesmoError("UNKNOWN_COLUMN", problem()));
  }

  const chosen = names ? [...new Set(names)].flatMap((name) => ready.get(name) ?? []) : [...ready.values()];
  const reasonFor = (variable: Variable): string => {
    const dimension = unselected(variable);
    return dimension === undefined ? "it is not listed in variables" : `it needs select: { ${dimension}: … }`;
  };
  const isChosen = new Set(chosen);
  const leftOut = others
    .filter((variable) => !isChosen.has(variable))
    .map((variable) => ({ name: variable.name, reason: obstacleTo(variable) ?? reasonFor(variable) }));
  const choice = { variables: chosen, positions, leftOut, unmet, waiting };
  if (versions === undefined || !chosen.some((variable) => hasAll(variable, [versions]))) return choice;
  const variables = chosen.map((each) =>
    hasAll(each, [versions]) ? lowestVersion(file, each, versions, options) : each,
  );
  return { ...choice, variables, warning: versionWarning(file, versions) };
}

/** Throws if no file has something that the options ask for, or a column needs `select` in any of them. */
export function checkChoices(choices: readonly Choice[], { variables: names }: NetcdfOptions): void {
  for (const [key, error] of choices[0].unmet) if (choices.every(({ unmet }) => unmet.has(key))) throw error();
  const offered = choices.flatMap(({ variables }) => variables);
  const columns = new Set(names ?? namesOf(offered));
  // Text alone is not what a file of numbers is opened for.
  const needsAny = !names && !offered.some(isNumeric);
  for (const { waiting } of choices)
    for (const [name, error] of waiting) if (needsAny || columns.has(name)) throw error();
  if (offered.length === 0) throw choices.flatMap(({ unmet }) => [...unmet.values()])[0]();
}

/** Chooses the columns of a file that must have all that the options ask for. */
export function chooseColumns(structure: Structure, options: NetcdfOptions): Choice {
  const choice = offerColumns(structure, options);
  checkChoices([choice], options);
  return choice;
}
