// Compression by gathering: a cube that stores only some of its pixels, such as those on land, in a list.
import { type Variable, isNumeric, textAttribute, unreadable } from "./container.js";
import { type Cube, positionsOf } from "./cube.js";
import { checkLimit } from "./limits.js";
import { numbersOf } from "./unpack.js";
import { computed, hasAll } from "./views.js";

const compressedBy = (list: Variable): string[] => textAttribute(list, "compress")?.split(/\s+/) ?? [];

/**
 * The variable that lists a cube's pixels, if the series lie along it. A file that has series of whole images too is
 * read as a plain cube, unless all that are `wanted` are gathered.
 */
export function listOfPixels({ file, locations }: Cube, time: Variable, wanted?: readonly string[]) {
  const all = [...file.variables.values()];
  const series = all.filter((each) => hasAll(each, time.dimensions) && (!wanted || wanted.includes(each.name)));
  return all.find((list) => {
    const names = compressedBy(list);
    const isList = names.length === 2 && locations.every((name) => names.includes(name));
    if (!isList || !isNumeric(list) || list.dimensions.length !== 1 || locations.includes(list.dimensions[0]))
      return false;
    const isWhole = (variable: Variable) => hasAll(variable, locations) && variable.dimensions.length > 2;
    return !series.some(isWhole) && all.some((each) => each !== list && hasAll(each, list.dimensions));
  });
}

/** The gpi that each listed pixel has in the whole cube, and its position as variables along the list. */
export function gatheredPixels(cube: Cube, list: Variable) {
  const { file, locations } = cube;
  checkLimit(file.path, file.dimensions.get(list.dimensions[0])!, "locations");
  const { rows, columns, lonAt, latAt } = positionsOf(cube);
  const isByRow = compressedBy(list)[0] === locations[0];
  const ids = numbersOf(list).map((place) => {
    if (place < 0 || place >= rows * columns || place % 1 > 0) {
      const problem = `${list.name} lists the pixel ${place}, but the pixels count from 0 to ${rows * columns - 1}`;
      throw unreadable(file.path, problem);
    }
    return isByRow ? place : (place % rows) * columns + Math.floor(place / rows);
  });
  const along = (source: Variable, valueAt: typeof lonAt) => {
    const degrees = ids.map((gpi) => (Number.isNaN(gpi) ? NaN : valueAt(Math.floor(gpi / columns), gpi % columns)));
    return computed(file, source, list.dimensions, degrees, new Map([["units", "degrees"]]));
  };
  return { ids, longitude: along(cube.longitude, lonAt), latitude: along(cube.latitude, latAt) };
}
