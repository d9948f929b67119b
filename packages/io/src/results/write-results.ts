import { constants, existsSync } from "node:fs";
import { copyFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { TesmoError, checkArgument, checkOptions, show, suggest } from "@tesmo/core-series";
import { pathOf, writeAtomically } from "@tesmo/files";
import { isNetcdfName } from "../netcdf/netcdf4-create.js";
import { appendResultBlock } from "./append-block.js";
import { resultsFileName } from "./file-names.js";
import { FRAME, openResults } from "./layout.js";
import { oneAtATime } from "./one-at-a-time.js";
import { byCombination, recordBlock } from "./records.js";
import type { WritableRecord, WriteResultsOptions } from "./types.js";

/** HDF5's and netCDF's own attributes, and those with which a reader would change the values. */
const RESERVED = /^(_|(CLASS|NAME|\w+_LIST|scale_factor|add_offset|sample_dimension|calendar)$)/;

const refuse = (problem: string) => new TesmoError("INVALID_OPTION", `writeResults: ${problem}`);

function checkVariableOptions({ attributes = {}, types = {} }: WriteResultsOptions): void {
  for (const [variable, type] of Object.entries(types)) {
    if (FRAME.has(variable)) throw refuse(`the type of ${variable} is fixed`);
    checkArgument("writeResults", `types.${variable}`, type, ["int32", "int64", "float32", "float64"]);
  }
  for (const [variable, given] of Object.entries(attributes)) {
    checkArgument("writeResults", `attributes.${variable}`, given, "an object");
    for (const [name, value] of Object.entries(given)) {
      if (RESERVED.test(name) || !isNetcdfName(name) || (name === "units" && FRAME.has(variable)))
        throw refuse(`attributes.${variable} cannot set ${show(name)}`);
      const items = [value].flat();
      if (typeof value === "string" || (items.length > 0 && items.every((item) => typeof item === "number"))) continue;
      throw refuse(`attributes.${variable}.${name} must be text or numbers, not ${show(value)}`);
    }
  }
}

function fileNames(combinations: (readonly string[])[], folder: string, given: Record<string, string> = {}): string[] {
  const labels = combinations.map((datasets) => datasets.join("+"));
  for (const [label, name] of Object.entries(given)) {
    if (labels.length > 0 && !labels.includes(label))
      throw refuse(`filenames names no combination with ${show(label)}. ${suggest(label, labels)}`);
    if (typeof name !== "string" || name === "" || basename(name) !== name)
      throw refuse(`filenames must give a name without a folder for ${label}, not ${show(name)}`);
  }
  const names = combinations.map((datasets, i) =>
    Object.hasOwn(given, labels[i]) ? given[labels[i]].replace(/(\.nc)?$/, ".nc") : resultsFileName(datasets, folder),
  );
  names.forEach((name, i) => {
    const first = names.indexOf(name);
    if (first < i) throw refuse(`${labels[first]} and ${labels[i]} would share ${name}; name them with filenames`);
  });
  return names;
}

/**
 * Writes a validation's results into `folder`, as a netCDF-4 file in pytesmo's layout for each combination:
 * `ASCAT.sm_with_ISMN.soil_moisture.nc`. The columns are left out of a name whose path would pass 255 characters, and if
 * that is not enough it is `validation.nc`.
 *
 * **A file that exists is appended to**, so a job written twice is there twice. Each file changes whole or not at all,
 * and must have one writing process at a time. `gpi`, `status` and `n_obs` are stored as int32, other numbers as float32
 * (about seven digits; see `types`), and arrays such as rolling metrics as float64. Longitudes are brought within ±180.
 *
 * @param results What `Validation.calc` or `runStudy` gives, or a list of records.
 * @returns The files' paths.
 * @throws {TesmoError} if two combinations would share a file, or a file is of another combination or a later format.
 * @example await io.writeResults("results", await validation.calc(), { attributes: { BIAS: { units: "m3 m-3" } } });
 */
export async function writeResults(
  folder: string,
  results: readonly WritableRecord[] | { toRecords(): readonly WritableRecord[] },
  options: WriteResultsOptions = {},
): Promise<string[]> {
  const target = pathOf("writeResults", folder);
  const { filenames, ...settings } = checkOptions("writeResults", options, {
    filenames: "an object",
    attributes: "an object",
    types: "an object",
    compress: "true or false",
  });
  checkVariableOptions(settings);
  checkArgument("writeResults", "results", results, "an object");
  const records = "toRecords" in results ? results.toRecords() : results;
  checkArgument("writeResults", "results, unless a validation's,", records, "a list");
  const groups = byCombination(records);
  const combinations = groups.map(([{ datasets }]) => datasets);
  const names = fileNames(combinations, target, filenames);
  const blocks = groups.map(recordBlock);

  const paths = names.map((name) => join(target, name));
  for (const [i, path] of paths.entries()) {
    await oneAtATime(path, () =>
      writeAtomically(path, async (temporaryPath) => {
        if (existsSync(path)) {
          // So that a complaint names the file, not its copy.
          await openResults(path);
          await copyFile(path, temporaryPath, constants.COPYFILE_FICLONE);
        }
        await appendResultBlock(temporaryPath, blocks[i], { ...settings, id: names[i], datasets: combinations[i] });
      }),
    );
  }
  return paths;
}
