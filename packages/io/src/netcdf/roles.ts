// What a file's attributes say that its variables are for. The position and the time are found in coordinates.ts.
import { type Container, type Variable, isNumeric, textAttribute } from "./container.js";

export type Test = (variable: Variable) => boolean;

export const named =
  (pattern: RegExp): Test =>
  (variable) =>
    pattern.test(variable.name);

export const marked =
  (attribute: string, pattern: RegExp): Test =>
  (variable) =>
    pattern.test(textAttribute(variable, attribute) ?? "");

export const isSeriesId = marked("cf_role", /^timeseries_id$/);

/** How each role is recognised, the surest sign first. */
const SIGNS = {
  id: [isSeriesId, named(/^location_id$/), named(/^gpi$/)],
  count: [marked("sample_dimension", /./)],
  index: [marked("instance_dimension", /./)],
};

/** The first variable with the first of the `signs` that any has. */
export function firstBySigns(variables: readonly Variable[], signs: readonly Test[]): Variable | undefined {
  for (const sign of signs) {
    const found = variables.find(sign);
    if (found) return found;
  }
  return undefined;
}

/** The numeric variable that plays a role, among those that `fit`. */
export function findRole(file: Container, role: keyof typeof SIGNS, fits: Test = () => true): Variable | undefined {
  const candidates = [...file.variables.values()].filter((variable) => isNumeric(variable) && fits(variable));
  return firstBySigns(candidates, SIGNS[role]);
}

/** The names of the variables that hold the bounds of another. */
export function boundsNames(file: Container): Set<string> {
  const names = [...file.variables.values()].flatMap((variable) =>
    ["bounds", "climatology"].flatMap((attribute) => {
      const name = textAttribute(variable, attribute);
      return name && name !== variable.name ? name : [];
    }),
  );
  return new Set(names);
}

/** The test of whether any of `owners` lists a variable in its `coordinates`. It reads as few of those as it can. */
export function listedBy(owners: readonly Variable[]): Test {
  const listed = new Set<string>();
  let next = 0;
  return (variable) => {
    const wanted = variable.name.toLowerCase();
    while (!listed.has(wanted) && next < owners.length) {
      const names =
        textAttribute(owners[next++], "coordinates")
          ?.toLowerCase()
          .split(/[\s,]+/) ?? [];
      for (const name of names) listed.add(name);
    }
    return listed.has(wanted);
  };
}

/** Whether a variable is the coordinate of its dimension. */
export const isAxis: Test = ({ name, dimensions }) =>
  dimensions.length === 1 && dimensions[0].toLowerCase() === name.toLowerCase();
