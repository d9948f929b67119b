import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Grid, Random, TesmoError, TimeFrame, cellNumbering, explained } from "@tesmo/core-series";
import { io } from "@tesmo/io";
import { jsonSchema } from "@tesmo/study/internal";
import { LAND_COVERS, MODEL_ERROR, STATION_ERROR, STEP_TIMES, syntheticSite } from "./synthetic-site.js";

export const MOST_POINTS = 100_000;
const OUTPUTS = ["study.yaml", "stations", "satellite", "model", "study.schema.json"];
const FIRST_LINE = "# A synthetic study, written by `tesmo example`.";

const STUDY = `${FIRST_LINE}
# The three records share one true soil moisture, with random errors of known size in m³/m³,
# which triple collocation should find again as err_std:
#   stations ${STATION_ERROR}, model ${MODEL_ERROR},
#   satellite ${LAND_COVERS.map(({ name, satelliteError }) => `${satelliteError} (${name.toLowerCase()})`).join(", ")}.
# yaml-language-server: $schema=study.schema.json
datasets:
  stations: { path: stations, columns: [soil_moisture], depth: [0, 0.1], flags: [G] }
  satellite: { path: satellite, columns: [sm], maxDist: 30000, keep: ["flag == 0"] }
  model: { path: model, columns: [soil_water], maxDist: 30000 }
spatialRef: stations # where: every station
temporalRef: satellite # when: its overpasses, since it is the sparsest
window: 1h
period: [2018-01-01, 2019-12-31]
scaling: mean_std # into the stations' units
calculators:
  - pairwise
  - triple
`;

/** Sites on a jittered lattice over central Europe, which widens as far as it must to keep them apart. */
function placeSites(count: number): Grid {
  const columns = Math.ceil(Math.sqrt(2.5 * count));
  const step = Math.max(0.15, 17 / Math.max(columns, 4));
  const jitter = new Random("example").uniform(2 * count);
  const at = (origin: number, place: number, draw: number): number =>
    Number((origin + step * (place + 0.5 * draw)).toFixed(4));
  const sites = Array.from({ length: count }, (_, site) => site);
  return new Grid({
    lon: sites.map((site) => at(4, site % columns, jitter[2 * site])),
    lat: sites.map((site) => at(45.7, Math.floor(site / columns), jitter[2 * site + 1])),
  });
}

const STAMPS = Array.from(STEP_TIMES, (instant) =>
  new Date(instant).toISOString().slice(0, 16).replaceAll("-", "/").replace("T", " "),
);

/** A station in ISMN's "header + values" format, with a few rows flagged as spikes. */
function writeStation(
  folder: string,
  site: number,
  lon: number,
  lat: number,
  { station, landCover }: ReturnType<typeof syntheticSite>,
): void {
  const name = `Site${String(site).padStart(5, "0")}`;
  const stem = join(folder, "SYNTHETIC", name, `SYNTHETIC_SYNTHETIC_${name}`);
  mkdirSync(join(stem, ".."), { recursive: true });
  const rows = STAMPS.map((stamp, step) =>
    (step + site) % 97 === 0 ? `${stamp} 0.9 D06 M` : `${stamp} ${station[step].toFixed(4)} G M`,
  );
  const header = `SYNTHETIC SYNTHETIC ${name} ${lat} ${lon} 300.0 0.05 0.05 Probe`;
  writeFileSync(`${stem}_sm_0.050000_0.050000_Probe_20180101_20191231.stm`, `${header}\n${rows.join("\n")}\n`);
  writeFileSync(
    `${stem}_static_variables.csv`,
    "quantity_name;unit;depth_from[m];depth_to[m];value;description;quantity_source_name\n" +
      `land cover classification;;;;${landCover.code};${landCover.name};CCI_landcover_2010\n`,
  );
}

function clear(folder: string, force: boolean): void {
  const present = existsSync(folder) ? readdirSync(folder).filter((name) => OUTPUTS.includes(name)) : [];
  if (present.length === 0) return;
  const isExample =
    present.includes("study.yaml") && readFileSync(join(folder, "study.yaml"), "utf8").startsWith(FIRST_LINE);
  if (!isExample || !force) {
    const advice = isExample ? ", or replace the example with --force" : "";
    throw new TesmoError(
      "INVALID_OPTION",
      `${folder} already holds ${present.join(", ")}; choose another folder${advice}`,
    );
  }
  for (const name of present) rmSync(join(folder, name), { recursive: true });
}

/** Writes a synthetic study: ISMN station files, and two products as netCDF cell folders. */
export async function writeExample(folder: string, points: number, force: boolean): Promise<void> {
  const sites = placeSites(points);
  const cellOf = cellNumbering({});
  // Each product's point lies a few kilometres from its station.
  const pixel = (site: number) => ({ lon: sites.lon[site] + 0.02, lat: sites.lat[site] + 0.02 });
  const cells: number[][] = [];
  for (const site of sites.gpi) (cells[cellOf(pixel(site).lon, pixel(site).lat)] ??= []).push(site);
  try {
    clear(folder, force);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "study.yaml"), STUDY);
    writeFileSync(join(folder, "study.schema.json"), jsonSchema());
    for (const [cell, members] of Object.entries(cells)) {
      const satellite: io.NetcdfLocation[] = [];
      const model: io.NetcdfLocation[] = [];
      for (const site of members) {
        const records = syntheticSite(site);
        writeStation(join(folder, "stations"), site, sites.lon[site], sites.lat[site], records);
        satellite.push({ gpi: 1_000_000 + site, ...pixel(site), data: TimeFrame.from(records.satellite) });
        model.push({
          gpi: 500_000 + site,
          ...pixel(site),
          data: TimeFrame.from({ time: STEP_TIMES, columns: { soil_water: records.model } }),
        });
      }
      const file = `${cell.padStart(4, "0")}.nc`;
      await io.writeNetcdf(join(folder, "satellite", file), satellite, { attributes: { sm: { units: "%" } } });
      await io.writeNetcdf(join(folder, "model", file), model, {
        layout: "orthogonal",
        attributes: { soil_water: { units: "kg m-2" } },
      });
    }
  } catch (cause) {
    throw explained("FILE_UNWRITABLE", `Cannot write to ${folder}`, cause);
  }
}
