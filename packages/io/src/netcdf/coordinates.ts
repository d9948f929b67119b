// Which variables give the position and the time. A name counts only where the attributes do not contradict it.
import { TesmoError, namesOf, show, suggest } from "@tesmo/core-series";
import { type Container, type Variable, isNumeric, unreadable } from "./container.js";
import { type Test, boundsNames, firstBySigns, isAxis, listedBy, marked, named } from "./roles.js";
import { hasTimeUnits } from "./time-units.js";
import type { NetcdfOptions } from "./types.js";
import { hasAll } from "./views.js";

type Role = keyof NonNullable<NetcdfOptions["coordinates"]>;

export interface Position {
  readonly longitude: Variable;
  readonly latitude: Variable;
}

export interface Coordinates extends Position {
  /** It is `reference` if the file has no other time. */
  readonly time: Variable;
  /** The start of each run of a forecast. */
  readonly reference: Variable | undefined;
  /** The time from the start of a run to each of its steps. */
  readonly period: Variable | undefined;
  /** The variables that hold the bounds of another. */
  readonly bounds: ReadonlySet<string>;
  /** Attributes have decided against the variable that names alone would give. */
  readonly overrulesNames: boolean;
}

const WORDS = { lon: "longitude", lat: "latitude", time: "time" };

const standard = (pattern: RegExp): Test => marked("standard_name", pattern);
const not =
  (test: Test): Test =>
  (variable) =>
    !test(variable);

const POSITION_SIGNS = {
  lon: {
    names: [named(/^lon$/), named(/^longitude$/), named(/^lon(gitude)?$/i)],
    standard: standard(/^longitude$/i),
    units: marked("units", /^degrees?(_east|_?e)$/i),
    axis: marked("axis", /^x$/i),
  },
  lat: {
    names: [named(/^lat$/), named(/^latitude$/), named(/^lat(itude)?$/i)],
    standard: standard(/^latitude$/i),
    units: marked("units", /^degrees?(_north|_?n)$/i),
    axis: marked("axis", /^y$/i),
  },
};

const isOnMap = standard(/^(grid_(longitude|latitude)|projection_[xy]_(angular_)?coordinate)$/i);
const isLength = marked("units", /^(k?m|(kilo)?met(er|re)s?)$/i);
const isInDegrees = marked("units", /^degrees?$/i);
const isRotation = marked("grid_mapping_name", /^rotated_latitude_longitude$/i);
const isReference = standard(/^forecast_reference_time$/i);
const isPeriod = standard(/^forecast_period$/i);
const TIME_SIGNS = [named(/^time$/), named(/^time$/i), standard(/^time$/i), marked("axis", /^t$/i)];

/** Some variables that may play a role, and its signs, the surest first. */
interface Search {
  readonly among: readonly Variable[];
  readonly signs: readonly Test[];
}

/**
 * Of the variables that have a sign and `fit`, each preference in turn keeps those that have it, unless none does. Of
 * those left, the one with the surest sign is taken.
 */
function best({ among, signs }: Search, preferences: readonly Test[], fits: Test = () => true): Variable | undefined {
  const fitting = signs.map(
    (sign): Test =>
      (variable) =>
        sign(variable) && fits(variable),
  );
  // Reading every variable's attributes is a good part of opening a file, and most files need no such search.
  const first = firstBySigns(among, fitting);
  if (!first || preferences.every((preference) => preference(first))) return first;
  let left = [...new Set(fitting.flatMap((sign) => among.filter(sign)))];
  for (const preference of preferences) {
    const preferred = left.length > 1 ? left.filter(preference) : left;
    if (preferred.length > 0) left = preferred;
  }
  return left[0];
}

/** A file's variables, as far as the search for each role needs them. */
function searchIn(file: Container, { coordinates = {}, variables: names = [] }: NetcdfOptions) {
  const all = [...file.variables.values()];
  const bounds = boundsNames(file);
  const numeric = all.filter((variable) => isNumeric(variable) && !bounds.has(variable.name));
  const wanted = names.flatMap((name) => file.variables.get(name) ?? []);
  const isListed = listedBy(all);

  /** The variable that the option names for a role. */
  function given(role: Role): Search | undefined {
    const name = coordinates[role];
    if (name === undefined) return undefined;
    const found = numeric.find((each) => each.name === name);
    if (found) return { among: [found], signs: [() => true] };
    const problem = `${file.path} has no numeric variable ${show(name)} to give the ${WORDS[role]}`;
    throw new TesmoError("INVALID_OPTION", `coordinates: ${problem}. ${suggest(name, namesOf(numeric))}`);
  }

  function absent(role: Role, reason = ""): never {
    const problem = `it has no ${WORDS[role]} variable among ${namesOf(all).join(", ") || "none"}${reason}`;
    throw unreadable(file.path, `${problem}. If one of them is it, name it with coordinates: { ${role}: … }`);
  }

  /** The variable for one half of the position, and the one that its signs alone would give. */
  function positionAlong(
    role: "lon" | "lat",
    times: readonly Variable[] = [],
    lon?: Variable,
  ): { found: Variable; plain?: Variable } {
    const [own, other] = role === "lon" ? (["lon", "lat"] as const) : (["lat", "lon"] as const);
    const [signs, twin] = [POSITION_SIGNS[own], POSITION_SIGNS[other]];
    const isAngle: Test = (variable) => signs.axis(variable) && isInDegrees(variable) && !all.some(isRotation);
    const search = { among: numeric, signs: [...signs.names, signs.standard, signs.units, isAngle] };
    const isUnearthly: Test = (variable) => isOnMap(variable) || isLength(variable);
    // Attributes are often copied from one half to the other, so a usual name outweighs them.
    const isTwin: Test = (variable) =>
      !signs.names.some((name) => name(variable)) &&
      !signs.standard(variable) &&
      [...twin.names, twin.standard].some((sign) => sign(variable));
    const isFixed: Test = (variable) =>
      !times.some(({ dimensions }) => dimensions.length > 0 && hasAll(variable, dimensions));
    // A staggered grid has several pairs, of which the halves must not be mixed.
    const isOfPair: Test = ({ dimensions }) =>
      !lon || (dimensions.length === lon.dimensions.length && (dimensions.length < 2 || hasAll(lon, dimensions)));
    const preferences = [isFixed, isOfPair, ...(wanted.length > 0 ? [listedBy(wanted)] : []), isListed];
    const chosen = given(role);
    const found = chosen?.among[0] ?? best(search, preferences, (each) => !isUnearthly(each) && !isTwin(each));
    if (found) return { found, plain: best(search, []) };
    const axes = namesOf(numeric.filter((each) => isOnMap(each) || search.signs.some((sign) => sign(each))));
    const reason = `; a rotated or projected grid's axes (${axes.join(", ")}) are no degrees on the Earth`;
    return absent(role, axes.length > 0 ? reason : "");
  }

  function bestTime(preferences: readonly Test[]): Variable {
    // Units alone are no sign, since some products give every variable those of the time.
    const isTimeCoordinate: Test = (variable) => hasTimeUnits(variable) && (isAxis(variable) || isListed(variable));
    const signs = [...TIME_SIGNS, named(/^valid_time$/i), isTimeCoordinate, isReference];
    return best(given("time") ?? { among: numeric, signs }, preferences) ?? absent("time");
  }

  return { numeric, bounds, wanted, positionAlong, bestTime };
}

/** The position in a file that has no time, such as a `grid.nc`. */
export function findPosition(file: Container, options: NetcdfOptions): Position {
  const { positionAlong } = searchIn(file, options);
  return { longitude: positionAlong("lon").found, latitude: positionAlong("lat").found };
}

export function findCoordinates(file: Container, options: NetcdfOptions): Coordinates {
  const { numeric, bounds, wanted, positionAlong, bestTime } = searchIn(file, options);
  const isOfWanted: Test = ({ dimensions }) => wanted.every((variable) => hasAll(variable, dimensions));
  const preferences = [hasTimeUnits, not(isReference), ({ dimensions }: Variable) => dimensions.length > 0, isOfWanted];
  // The best position depends on the time, and the best time on the position. A first guess breaks that circle.
  const guesses = [bestTime(preferences), ...numeric.filter((each) => isAxis(each) && hasTimeUnits(each))];
  const lon = positionAlong("lon", guesses);
  const lat = positionAlong("lat", guesses, lon.found);
  const across = [...lon.found.dimensions, ...lat.found.dimensions];
  const isShared: Test = (variable) => isAxis(variable) || !variable.dimensions.some((name) => across.includes(name));
  const time = bestTime([...preferences, isShared]);

  // A reference time that the option names is taken as it stands.
  const isSettled = options.coordinates?.time !== undefined && isReference(time);
  // A valid time has the dimensions of its runs and steps, so no other variable can be one of those.
  const others = isSettled ? [] : numeric.filter(({ dimensions }) => isReference(time) || hasAll(time, dimensions));
  const reference = others.includes(time) && isReference(time) ? time : others.find(isReference);
  const periodSigns = reference ? [isPeriod, named(/^step$/i), named(/^leadtime$/i)] : [isPeriod];
  const period = firstBySigns(
    others.filter((variable) => variable !== time),
    periodSigns,
  );
  const plainTime = firstBySigns(numeric, TIME_SIGNS) ?? time;
  const overrulesNames =
    plainTime !== time ||
    (time === reference && period !== undefined) ||
    [lon, lat].some(({ found, plain = found }) => found !== plain);
  return { longitude: lon.found, latitude: lat.found, time, reference, period, bounds, overrulesNames };
}
