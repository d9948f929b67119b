// The keys of a study that name maps: `region` and `metadata`.
import { resolve } from "node:path";
import { TesmoError } from "@tesmo/core-series";
import { openMetadataMap } from "../datasets/point-metadata.js";
import { isPolygons, openRegion } from "../datasets/region.js";
import type { StudySource } from "../definition/load.js";
import type { Mistakes } from "../definition/mistakes.js";
import type { KeyPath } from "../definition/shape.js";
import type { ResolvedStudy } from "../definition/study.js";

async function tryOpening(mistakes: Mistakes, path: KeyPath, open: () => Promise<unknown>): Promise<void> {
  try {
    await open();
  } catch (error) {
    if (!(error instanceof TesmoError)) throw error;
    mistakes.add(error.code === "FILE_NOT_FOUND" ? [...path, "path"] : path, error.message);
  }
}

async function resolveRegion({ folder, mistakes }: StudySource, study: ResolvedStudy): Promise<void> {
  const { region } = study;
  if (!region || !mistakes.isSound("region")) return;
  const misplaced = Object.keys(region).filter(
    (key) => ["path", "layer", "where"].includes(key) !== isPolygons(region),
  );
  for (const key of misplaced)
    mistakes.add(["region", key], isPolygons(region) ? "belongs to a box, and cannot go with path" : "needs path");
  if (!isPolygons(region)) {
    if ((region.latmin ?? -90) > (region.latmax ?? 90)) mistakes.add(["region"], "latmin is above latmax");
    return;
  }
  const located = { ...region, path: resolve(folder, region.path) };
  study.region = located;
  await tryOpening(mistakes, ["region"], async () => {
    const features = (await openRegion(located)).getFeatures();
    if (!features.some(({ geometry }) => geometry?.type.endsWith("Polygon")))
      mistakes.add(["region"], `${located.path} has no polygon${located.where ? " that meets where" : ""}`);
  });
}

/** Makes the maps' paths absolute, and notes the mistakes that opening them shows. */
export async function resolveGeography(source: StudySource, study: ResolvedStudy): Promise<void> {
  const { folder, mistakes } = source;
  await resolveRegion(source, study);
  // Text or a list has entries too, and is already noted as a mistake.
  if (typeof study.metadata !== "object" || Array.isArray(study.metadata)) return;
  for (const [name, map] of Object.entries(study.metadata ?? {})) {
    const path = ["metadata", name];
    if (!mistakes.isSound(...path)) continue;
    const located = (study.metadata[name] = { ...map, path: resolve(folder, map.path) });
    if (map.field === undefined && map.layer !== undefined)
      mistakes.add(path, "polygons need field, whose value each point gets");
    else if (map.field !== undefined && map.band !== undefined)
      mistakes.add(path, "takes band for a raster or field for polygons, not both");
    else await tryOpening(mistakes, path, () => openMetadataMap(located));
  }
}
