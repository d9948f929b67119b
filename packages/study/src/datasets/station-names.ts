// Stations by name: pairing two datasets by it, and telling when their positions pair them otherwise.
import { groupBy, show } from "@tesmo/core-series";
import type { Preparation } from "@tesmo/validation";
import type { ResolvedDataset } from "../definition/study.js";
import type { OpenDataset } from "./formats/format.js";

const gpisByName = ({ grid, stationOf }: OpenDataset): Map<string, number[]> =>
  groupBy(grid.gpi, (gpi) => stationOf!(gpi).name);

/** Why a dataset cannot be paired with the reference by name, if it cannot. */
export function whyNotByName(dataset: ResolvedDataset, open: OpenDataset, reference: OpenDataset): string | undefined {
  if (open === reference) return "the spatial reference cannot be paired with itself; give matchBy to the others";
  if (dataset.upscale) return "name cannot go with upscale";
  if (dataset.gridsCompatible) return "name cannot go with gridsCompatible";
  const whose = "Lists of stations, long tables, ISMN downloads and some netCDF files have them";
  if (!open.stationOf) return `this data has no names. ${whose}`;
  if (!reference.stationOf) return `the spatial reference has no names. ${whose}`;
  const [name] = [...gpisByName(open)].find(([, gpis]) => gpis.length > 1) ?? [];
  if (name === undefined) return undefined;
  const advice =
    dataset.format !== "ismn"
      ? ""
      : dataset.sensors === "station"
        ? "; narrow networks"
        : "; narrow depth, or give sensors: station";
  return `it has the name ${show(name)} twice${advice}`;
}

/** Finds a dataset's station for a point of the reference by its name. */
export function byName(open: OpenDataset, reference: OpenDataset): Preparation["locate"] {
  const gpis = gpisByName(open);
  return (gpi) => {
    const { name } = reference.stationOf!(gpi);
    return gpis.get(name)?.[0] ?? `it has no station named ${show(name)}`;
  };
}

/** A warning if some of the reference's points get a station of another name, although the dataset has their own. */
export function misnamedWarning(
  name: string,
  { matchBy, upscale, gridsCompatible, maxDist }: ResolvedDataset,
  open: OpenDataset,
  reference: OpenDataset,
  points: readonly (readonly number[])[],
): string | [] {
  if (matchBy || upscale || gridsCompatible || open === reference || !open.stationOf || !reference.stationOf) return [];
  const known = gpisByName(open);
  const pairs = points.flat().flatMap((gpi) => {
    const own = reference.stationOf!(gpi).name;
    const { lon, lat } = reference.grid.gpi2lonlat(gpi);
    const nearest = known.has(own) && open.grid.nearest(lon, lat, { maxDist });
    const theirs = nearest ? open.stationOf!(nearest.gpi).name : own;
    return theirs === own ? [] : `${show(own)} gets ${show(theirs)}`;
  });
  if (pairs.length === 0) return [];
  const count = pairs.length === 1 ? "one point" : `${pairs.length} points`;
  const advice = "Give it matchBy: name, or matchBy: position if that is meant.";
  return `${name}: at ${count}, the nearest station has another name although the point's own is there (${pairs[0]}). ${advice}`;
}

/** How many sensors and stations some points are, if any station has several. */
export function sensorCounts({ stationOf }: OpenDataset, points: readonly (readonly number[])[]) {
  if (!stationOf) return undefined;
  const sites = points.flat().flatMap((gpi) => stationOf(gpi).site ?? []);
  const stations = new Set(sites).size;
  return stations < sites.length ? { sensors: sites.length, stations } : undefined;
}
