// The formats that a study can read. Nothing else knows one from another.
import { collectingWarnings } from "@tesmo/core-series";
import { fileError, statPath } from "@tesmo/files";
import type { Shape } from "../definition/shape.js";
import type { Located, StudyDataset } from "../definition/study.js";
import type { Format, OpenDataset } from "./formats/format.js";
import { ismn } from "./formats/ismn.js";
import { netcdf } from "./formats/netcdf.js";
import { table } from "./formats/table.js";

export type FormatName = Located["format"];

/** In the order in which they are tried on a path. */
export const FORMATS: Record<FormatName, Format> = { netcdf, ismn, table };

export const FORMAT_NAMES = Object.keys(FORMATS).sort() as FormatName[];

/** The keys of a study that only some formats take, this one among them. */
export const keysOfFormat = (name: FormatName): Record<string, Shape> => ({
  ...FORMATS[name].readerKeys,
  ...FORMATS[name].placeKeys,
});

/** The format that a dataset names or implies, or else the one that its path holds. */
export async function formatOf(dataset: StudyDataset): Promise<FormatName> {
  const formats = Object.entries(FORMATS) as [FormatName, Format][];
  const named = dataset.format ?? formats.find(([, { impliedBy }]) => impliedBy && dataset[impliedBy])?.[0];
  if (named) return named;
  try {
    const isFolder = (await statPath(dataset.path)).kind === "folder";
    for (const [name, format] of formats) if (await format.holds(dataset.path, isFolder)) return name;
    throw new Error("it holds no known format");
  } catch (cause) {
    throw fileError(dataset.path, cause);
  }
}

/** The keys of a dataset that its reader takes. */
export const readerOptions = (dataset: Located): object =>
  Object.fromEntries(Object.entries(dataset).filter(([key]) => key in FORMATS[dataset.format].readerKeys));

/** Opens a dataset. What its reader warns of is kept with it, and not emitted, since every thread opens it. */
export async function openDataset(dataset: Located): Promise<OpenDataset> {
  const [open, warnings] = await collectingWarnings(() =>
    FORMATS[dataset.format].open(dataset, readerOptions(dataset)),
  );
  // A study tells of the files that were left out in its own words.
  const reason = open.skipped?.at(0)?.reason;
  // A copy would call the getters, which read the files.
  return Object.assign(open, { warnings: warnings.filter((warning) => !reason || !warning.includes(reason)) });
}
