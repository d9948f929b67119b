import { TesmoError } from "@tesmo/core-series";
import type { Member } from "@tesmo/files";
import { UNKNOWN_VARIABLE, parseFileName } from "./file-name.js";
import { type Header, readHeader } from "./header.js";
import { CEOP_VARIABLES, ceopDepths, ceopSensor, readRows } from "./rows.js";

/** One variable at one depth of one station. */
export interface Sensor {
  file: Member;
  header: Header;
  /** Known from the start only if the whole file had to be read. */
  period?: [number, number];
}

interface Choice {
  variable: string;
  depth?: readonly [number, number];
  networks?: readonly string[];
}

function sensorsIn(file: Member, { variable, depth, networks }: Choice): Sensor[] {
  const isInside = ({ depthFrom, depthTo }: Pick<Header, "depthFrom" | "depthTo">): boolean =>
    !depth || (Math.min(depthFrom, depthTo) >= depth[0] && Math.max(depthFrom, depthTo) <= depth[1]);
  const named = parseFileName(file.name);
  if (named && (named.variable !== variable || !isInside(named))) return [];
  const header = readHeader(file);
  if (networks && !networks.includes(header.network)) return [];
  if (header.format !== "ceop") {
    if (named || variable === UNKNOWN_VARIABLE) return isInside(header) ? [{ file, header }] : [];
    const advice = `restore the name, or choose the variable "${UNKNOWN_VARIABLE}"`;
    throw new TesmoError("FILE_UNREADABLE", `The name of ${file.path} does not tell its variable; ${advice}`);
  }
  if (!CEOP_VARIABLES.includes(variable)) return [];
  const rows = readRows(file, "ceop");
  return ceopDepths(rows, variable)
    .map((level): Sensor => {
      const time = ceopSensor(rows, variable, level).time.sort();
      const period: Sensor["period"] = [time[0], time[time.length - 1]];
      return { file, header: { ...header, variable, depthFrom: level, depthTo: level }, period };
    })
    .filter((sensor) => isInside(sensor.header));
}

const compareText = (a = "", b = ""): number => Number(a > b) - Number(a < b);

function compareSensors({ header: a, file: fileA }: Sensor, { header: b, file: fileB }: Sensor): number {
  return (
    compareText(a.network, b.network) ||
    compareText(a.station, b.station) ||
    a.depthFrom - b.depthFrom ||
    a.depthTo - b.depthTo ||
    compareText(a.instrument, b.instrument) ||
    compareText(fileA.path, fileB.path)
  );
}

/** The chosen sensors of station files, in the order of their gpi, and the files that could not be judged. */
export function chooseSensors(
  files: readonly Member[],
  choice: Choice,
): { sensors: Sensor[]; skipped: { file: string; reason: string }[] } {
  const skipped: { file: string; reason: string }[] = [];
  const sensors = files.flatMap((file) => {
    try {
      return sensorsIn(file, choice);
    } catch (error) {
      if (!(error instanceof TesmoError)) throw error;
      skipped.push({ file: file.path, reason: error.message });
      return [];
    }
  });
  return { sensors: sensors.sort(compareSensors), skipped: skipped.sort((a, b) => compareText(a.file, b.file)) };
}
