import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Grid, TesmoError, explained } from "@tesmo/core-series";
import { fileChecksum, isTaken, obstaclesTo, replaceFiles } from "@tesmo/files";
import { io } from "@tesmo/io";
import { jsonSchema } from "@tesmo/study/internal";
import { type Checksums, holdsExample, unchangedFiles, writeManifest } from "./earlier-example.js";
import { SCHEMA_FILE, STUDY, STUDY_FILE, cellsOf, makeCell, placeSites, stationFiles } from "./example-files.js";

export const MOST_POINTS = 100_000;
const OUTPUTS = [STUDY_FILE, "stations", "satellite", "model", SCHEMA_FILE];
/** Where the example is written before it is moved into place. */
const STAGING = ".tesmo-example.partial";
const MOST_SHOWN = 5;

/** The files of an earlier example that the new one replaces. Throws if it would overwrite any other. */
async function checkFree(folder: string, files: readonly string[], force: boolean): Promise<Checksums> {
  const present = OUTPUTS.filter((name) => isTaken(join(folder, name))).sort();
  if (present.length === 0) return [];
  const isExample = holdsExample(folder);
  if (!isExample || !force) {
    const advice = isExample ? ", or replace the example with --force" : "";
    throw new TesmoError(
      "INVALID_OPTION",
      `${folder} already holds ${present.join(", ")}; choose another folder${advice}`,
    );
  }
  const own = await unchangedFiles(folder);
  const obstacles = obstaclesTo(folder, files, new Map(own)).map((file) => join(folder, file));
  if (obstacles.length === 0) return own;
  const more = obstacles.length > MOST_SHOWN ? ` and ${obstacles.length - MOST_SHOWN} more` : "";
  const [verb, them] = obstacles.length > 1 ? ["are", "them"] : ["is", "it"];
  throw new TesmoError(
    "INVALID_OPTION",
    `${obstacles.slice(0, MOST_SHOWN).join(", ")}${more} ${verb} not as the example wrote ${them}; ` +
      `move ${them} or delete ${them}, or choose another folder`,
  );
}

async function writeFiles(folder: string, sites: Grid): Promise<void> {
  function writeText(file: string, text: string): void {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  writeText(STUDY_FILE, STUDY);
  writeText(SCHEMA_FILE, jsonSchema());
  for (const cell of cellsOf(sites)) {
    const [satellite, model] = makeCell(sites, cell, writeText);
    await io.writeNetcdf(join(folder, cell.files[0]), satellite, { attributes: { sm: { units: "%" } } });
    await io.writeNetcdf(join(folder, cell.files[1]), model, {
      layout: "orthogonal",
      attributes: { soil_water: { units: "kg m-2" } },
    });
  }
}

/**
 * Writes a synthetic study: ISMN station files, and two products as netCDF cell folders. With `force` it replaces the
 * files of an earlier example that nobody has changed, and no others.
 */
export async function writeExample(folder: string, points: number, force: boolean): Promise<void> {
  const sites = placeSites(points);
  const data = cellsOf(sites).flatMap(({ members, files }) => [...members.flatMap(stationFiles), ...files]);
  const files = [STUDY_FILE, SCHEMA_FILE, ...data];
  const staging = join(folder, STAGING);
  try {
    const earlier = await checkFree(folder, files, force);
    mkdirSync(staging, { recursive: true });
    try {
      await writeFiles(staging, sites);
      const written: Checksums = files.map((file) => [file, fileChecksum(join(staging, file))!]);
      // After a kill in mid-move, the files of both examples must be known as ours.
      await writeManifest(folder, [...earlier, ...written]);
      await replaceFiles(
        folder,
        earlier.map(([file]) => file),
        staging,
        files,
      );
      await writeManifest(folder, written);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  } catch (cause) {
    throw explained("FILE_UNWRITABLE", `Cannot write to ${folder}`, cause);
  }
}
