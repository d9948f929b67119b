import {
  Grid,
  type Reader,
  TesmoError,
  type TimeFrame,
  checkOptions,
  frameOf,
  memoized,
  show,
  sortByTime,
} from "@tesmo/core-series";
import { pathOf } from "@tesmo/files";
import { isStationFile, listArchive } from "./archive.js";
import { columnsOf, knownVariable, variableName } from "./file-name.js";
import { metadataOf, peekPeriod } from "./header.js";
import type { IsmnMetadata, IsmnSite } from "./metadata.js";
import type { Sensor } from "./sensors.js";

/** Which sensors and rows of an ISMN archive to keep. */
export interface IsmnOptions {
  /** A name, or a code as in the file names, such as `"sm"`. The columns are called so. Default `"soil_moisture"`. */
  variable?: string;
  /** Keeps the sensors wholly inside `[from, to]`, in metres, ends included. Default: all. */
  depth?: readonly [number, number];
  /**
   * Keeps the sensors whose top lies inside `[from, to]`, in metres, ends included, however deep they reach. So
   * `[0, 0.05]` also keeps a probe from 0 to 0.17 m. Default: all.
   */
  depthTop?: readonly [number, number];
  /** `-` and `_` count as the same. A network that the archive lacks gives a warning. Default: all. */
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
  const { depth, depthTop } = checkOptions("openIsmn", options, {
    variable: "text",
    depth: "a list",
    depthTop: "a list",
    networks: names,
    flags: names,
  });
  for (const [name, range] of Object.entries({ depth, depthTop })) {
    if (!range || (range.length === 2 && range.every((end) => typeof end === "number") && range[0] <= range[1]))
      continue;
    const problem = `${name} must be [from, to] in metres, ascending, not ${show(range)}`;
    throw new TesmoError("INVALID_OPTION", `openIsmn: ${problem}`);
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
 * whose header cannot be read is named in a warning and in `skipped`. Choosing no sensor gives an empty grid, and a
 * warning that names the option which removed the last.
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
  const { warnOfChoice } = await import("./choice-warnings.js");
  const choice = { ...options, variable };
  const chosen = chooseSensors(files, choice);
  warnOfChoice(path, files.length, choice, chosen);
  const { sensors, skipped } = chosen;
  const unit = knownVariable(variable)?.unit;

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
          ? ceopSensor(readRows(file, "ceop"), variableName(variable), header.depthFrom, keeps)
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
