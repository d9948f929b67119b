import {
  Grid,
  type Reader,
  TesmoError,
  type TimeFrame,
  checkOptions,
  frameOf,
  memoized,
  namesOf,
  show,
  sortByTime,
  suggest,
  warn,
} from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { isStationFile, listArchive } from "./archive.js";
import { VARIABLES, columnsOf } from "./file-name.js";
import { metadataOf, peekPeriod } from "./header.js";
import type { IsmnMetadata, IsmnSite } from "./metadata.js";
import type { Sensor } from "./sensors.js";

/** Which sensors and rows of an ISMN archive to keep. */
export interface IsmnOptions {
  /** Default `"soil_moisture"`. */
  variable?: string;
  /** Keeps the sensors wholly inside `[from, to]`, in metres, ends included. Default: all. */
  depth?: readonly [number, number];
  /** Default: all. */
  networks?: readonly string[];
  /** Keeps the rows whose every ISMN code is listed, and drops the others. Old downloads have `U` for `G`. Default: all. */
  flags?: readonly string[];
}

/** The sensors of an ISMN archive, each a grid point. */
export interface IsmnReader extends Reader {
  /** Numbered from 0 by network, station, depths and instrument. Sensors may share a position. */
  readonly grid: Grid;
  /** `<variable>`, `<variable>_flag` and `<variable>_orig_flag`. */
  readonly columns: string[];
  /** The unit of the variable, by its column, if it is known. */
  readonly units: Record<string, string>;
  /** The station files that were left out because their header or name could not be read. */
  readonly skipped: { file: string; reason: string }[];
  /** The rows of a sensor, sorted by time. Throws if its file is damaged, naming the line. */
  read(gpi: number): TimeFrame;
  /** Describes a sensor without parsing its rows. `start` and `end` are those of its first and last line. */
  metadata(gpi: number): IsmnMetadata & IsmnSite;
  /** @internal The same without the period, for which a zipped file would be unpacked. */
  facts(gpi: number): IsmnMetadata & IsmnSite;
  /** @internal A sensor's station, for which no file is read. */
  stationOf(gpi: number): { network: string; station: string };
}

/** How much of a `static_variables.csv` is read. */
const MAX_SITE_BYTES = 2 ** 20;

function checkIsmnOptions(options: IsmnOptions): void {
  const names = "a list of names";
  const { depth } = checkOptions("openIsmn", options, {
    variable: "text",
    depth: "a list",
    networks: names,
    flags: names,
  });
  if (depth && !(depth.length === 2 && depth.every((end) => typeof end === "number") && depth[0] <= depth[1])) {
    throw new TesmoError(
      "INVALID_OPTION",
      `openIsmn: depth must be [from, to] in metres, ascending, not ${show(depth)}`,
    );
  }
}

/** Whether every code of a flag such as `C02,D04` is listed. */
function flagFilter(listed: readonly string[]): (flag: string) => boolean {
  return memoized((flag: string) => flag.split(",").every((code) => listed.includes(code)));
}

/** A sensor's first and last time. A damaged file gives NaN here, and throws when it is read. */
function periodOf({ file, header }: Sensor): [number, number] {
  try {
    return peekPeriod(file, header);
  } catch (error) {
    if (error instanceof TesmoError) return [NaN, NaN];
    throw error;
  }
}

/**
 * Opens a download of the International Soil Moisture Network: every `.stm` at any depth of a folder or zip.
 *
 * Opening reads only names and first lines (all of a file in the old `ceop` format), and a zip stays on disk. A file
 * whose header cannot be read is named in a warning and in `skipped`. Choosing no sensor gives an empty grid.
 *
 * Limits: 512 MiB a file, unpacked, and 1,024 bytes a line.
 *
 * @throws {TesmoError} if there is no station file.
 * @example (await io.openIsmn("ismn.zip", { depth: [0, 0.1], flags: ["G"] })).read(0)
 */
export async function openIsmn(folderOrZip: string, options: IsmnOptions = {}): Promise<IsmnReader> {
  const path = pathOf("openIsmn", folderOrZip);
  checkIsmnOptions(options);
  const { variable = "soil_moisture", flags } = options;
  const members = await listArchive(path);
  const files = members.filter(({ name }) => isStationFile(name));
  if (files.length === 0) throw new TesmoError("FILE_UNREADABLE", `${path} holds no ISMN station file (.stm)`);

  // Loaded here, since compiling them would slow the start of every script.
  const { ceopSensor, readRows } = await import("./rows.js");
  const { chooseSensors } = await import("./sensors.js");
  const { parseSite, siteFinder } = await import("./site.js");
  const { sensors, skipped } = chooseSensors(files, { ...options, variable });
  const unit = VARIABLES.find(({ name }) => name === variable)?.unit;
  if (skipped.length > 0) {
    const reasons = skipped.slice(0, 5).map(({ reason }) => `\n  ${reason}`);
    warn(
      `${skipped.length} of ${files.length} station files were left out; see the reader's skipped.${reasons.join("")}`,
    );
  }
  if (sensors.length === 0 && !unit) {
    warn(`${path} has no variable ${show(variable)}. ${suggest(variable, namesOf(VARIABLES))}`);
  }

  const keeps = flags && flagFilter([...flags]);
  const siteOf = siteFinder(members);
  const sensorAt = (gpi: number): Sensor => {
    if (Number.isInteger(gpi) && gpi >= 0 && gpi < sensors.length) return sensors[gpi];
    const known = `its ${sensors.length} chosen sensors are numbered from 0`;
    throw new TesmoError("INVALID_ARGUMENT", `${path} has no gpi ${show(gpi)}; ${known}`);
  };
  function facts(gpi: number, period: [number, number] = [NaN, NaN]): IsmnMetadata & IsmnSite {
    const { file, header } = sensorAt(gpi);
    const siteText = siteOf(file)?.head(MAX_SITE_BYTES).toString() ?? "";
    return { ...metadataOf(header, period), ...parseSite(siteText, header.depthFrom, header.depthTo) };
  }
  return {
    grid: new Grid({
      gpi: sensors.map((_, gpi) => gpi),
      lon: sensors.map(({ header }) => header.lon),
      lat: sensors.map(({ header }) => header.lat),
    }),
    columns: columnsOf(variable),
    units: unit ? { [variable]: unit } : {},
    skipped,
    read(gpi) {
      const { file, header } = sensorAt(gpi);
      const { time, numbers, texts } =
        header.format === "ceop"
          ? ceopSensor(readRows(file, "ceop"), variable, header.depthFrom, keeps)
          : readRows(file, header.format, keeps);
      return frameOf(sortByTime({ time, zone: "UTC", names: columnsOf(variable), columns: [...numbers, ...texts] }));
    },
    facts,
    stationOf: (gpi) => sensorAt(gpi).header,
    metadata(gpi) {
      const sensor = sensorAt(gpi);
      const period = sensor.period ?? periodOf(sensor);
      // A file that could not be read may be back at the next call.
      if (!period.some(Number.isNaN)) sensor.period = period;
      return facts(gpi, period);
    },
  };
}
