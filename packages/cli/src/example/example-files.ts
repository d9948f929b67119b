// The files of the example, and what each holds. They are named relative to its folder.
import { Grid, Random, TimeFrame, cellNumbering } from "@tesmo/core-series";
import type { io } from "@tesmo/io";
import { LAND_COVERS, MODEL_ERROR, STATION_ERROR, STEP_TIMES, syntheticSite } from "./synthetic-site.js";

export const STUDY_FILE = "study.yaml";
export const SCHEMA_FILE = "study.schema.json";
export const NETWORK_FOLDER = "stations/SYNTHETIC";
export const FIRST_LINE = "# A synthetic study, written by `tesmo example`.";

export const STUDY = `${FIRST_LINE}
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
export function placeSites(count: number): Grid {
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

type Records = ReturnType<typeof syntheticSite>;

const nameOf = (site: number): string => `Site${String(site).padStart(5, "0")}`;

/** A station's series and its description. */
export function stationFiles(site: number): [series: string, description: string] {
  const stem = `${NETWORK_FOLDER}/${nameOf(site)}/SYNTHETIC_SYNTHETIC_${nameOf(site)}`;
  return [`${stem}_sm_0.050000_0.050000_Probe_20180101_20191231.stm`, `${stem}_static_variables.csv`];
}

/** The texts of those two, in ISMN's "header + values" format, with a few rows flagged as spikes. */
function stationTexts(sites: Grid, site: number, { station, landCover }: Records): string[] {
  const rows = STAMPS.map((stamp, step) =>
    (step + site) % 97 === 0 ? `${stamp} 0.9 D06 M` : `${stamp} ${station[step].toFixed(4)} G M`,
  );
  const header = `SYNTHETIC SYNTHETIC ${nameOf(site)} ${sites.lat[site]} ${sites.lon[site]} 300.0 0.05 0.05 Probe`;
  return [
    `${header}\n${rows.join("\n")}\n`,
    "quantity_name;unit;depth_from[m];depth_to[m];value;description;quantity_source_name\n" +
      `land cover classification;;;;${landCover.code};${landCover.name};CCI_landcover_2010\n`,
  ];
}

/** Each product's point lies a few kilometres from its station. */
const pixelOf = (sites: Grid, site: number) => ({ lon: sites.lon[site] + 0.02, lat: sites.lat[site] + 0.02 });

/** The sites of one 5° cell, and the cell's file of each product. */
export interface Cell {
  members: number[];
  files: [satellite: string, model: string];
}

/** The cells that have a site. */
export function cellsOf(sites: Grid): Cell[] {
  const cellOf = cellNumbering({});
  const cells: number[][] = [];
  for (const site of sites.gpi) (cells[cellOf(pixelOf(sites, site).lon, pixelOf(sites, site).lat)] ??= []).push(site);
  return Object.entries(cells).map(([cell, members]) => {
    const name = `${cell.padStart(4, "0")}.nc`;
    return { members, files: [`satellite/${name}`, `model/${name}`] };
  });
}

/** Gives each station file of a cell to `onText`, and returns the locations of the cell's two netCDF files. */
export function makeCell(
  sites: Grid,
  { members }: Cell,
  onText: (file: string, text: string) => void,
): io.NetcdfLocation[][] {
  const satellite: io.NetcdfLocation[] = [];
  const model: io.NetcdfLocation[] = [];
  for (const site of members) {
    const records = syntheticSite(site);
    stationTexts(sites, site, records).forEach((text, i) => onText(stationFiles(site)[i], text));
    satellite.push({ gpi: 1_000_000 + site, ...pixelOf(sites, site), data: TimeFrame.from(records.satellite) });
    model.push({
      gpi: 500_000 + site,
      ...pixelOf(sites, site),
      data: TimeFrame.from({ time: STEP_TIMES, columns: { soil_water: records.model } }),
    });
  }
  return [satellite, model];
}
