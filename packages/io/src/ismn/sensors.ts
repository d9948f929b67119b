import { TesmoError } from "@tesmo/core-series";
import type { Member } from "@tesmo/files";
import { UNKNOWN_VARIABLE, networkInName, parseFileName, variableName } from "./file-name.js";
import { type Header, readHeader } from "./header.js";
import { CEOP_VARIABLES, ceopDepths, ceopSensor, readRows } from "./rows.js";

/** One variable at one depth of one station. */
export interface Sensor {
  file: Member;
  header: Header;
  /** Known from the start only if the whole file had to be read. */
  period?: [number, number];
}

/** The options that choose sensors. */
export interface Choice {
  variable: string;
  depth?: readonly [number, number];
  depthTop?: readonly [number, number];
  networks?: readonly string[];
}

/** The options, in the order in which they remove sensors. */
const OPTIONS = ["variable", "depth", "depthTop", "networks"] as const;
type Option = (typeof OPTIONS)[number];

/** What choosing sensors found. */
export interface Chosen {
  /** In the order of their gpi. */
  sensors: Sensor[];
  /** The files that could not be judged. */
  skipped: { file: string; reason: string }[];
  /** The last of the options that removed any sensor. */
  lastRemover: Option | undefined;
  /** The networks of all files, whatever their variable, in order. */
  networks: string[];
}

/** File names have `-` where contents have `_`. */
export const networkKey = (network: string): string => network.replaceAll("-", "_");

/** The option that removes a sensor at these depths, if one does. */
function removerOf({ depthFrom, depthTo }: Pick<Header, "depthFrom" | "depthTo">, choice: Choice): Option | undefined {
  const { depth, depthTop } = choice;
  const [top, bottom] = [Math.min(depthFrom, depthTo), Math.max(depthFrom, depthTo)];
  if (depth && !(top >= depth[0] && bottom <= depth[1])) return "depth";
  if (depthTop && !(top >= depthTop[0] && top <= depthTop[1])) return "depthTop";
  return undefined;
}

/** For each sensor of a file, the sensor or the option that removes it. `networks` learns the file's network. */
function judgeFile(file: Member, choice: Choice, networks: Map<string, string>): (Sensor | Option)[] {
  const { variable } = choice;
  const name = variableName(variable);
  const named = parseFileName(file.name);
  const inName = networkInName(file.name);
  if (inName && !networks.has(networkKey(inName))) networks.set(networkKey(inName), inName);
  const removedByName = named && (variableName(named.variable) === name ? removerOf(named, choice) : "variable");
  if (removedByName) return [removedByName];

  const header = readHeader(file);
  const network = networkKey(header.network);
  networks.set(network, header.network);
  if (header.format === "ceop" && !CEOP_VARIABLES.includes(name)) return ["variable"];
  if (choice.networks && !choice.networks.some((listed) => networkKey(listed) === network)) return ["networks"];
  if (header.format !== "ceop") {
    if (named) return [{ file, header: { ...header, variable } }];
    if (variable === UNKNOWN_VARIABLE) return [removerOf(header, choice) ?? { file, header }];
    const advice = `restore the name, or choose the variable "${UNKNOWN_VARIABLE}"`;
    throw new TesmoError("FILE_UNREADABLE", `The name of ${file.path} does not tell its variable; ${advice}`);
  }
  const rows = readRows(file, "ceop");
  const levels = ceopDepths(rows, name);
  if (levels.length === 0) return ["variable"];
  return levels.map((level) => {
    const own = { ...header, variable, depthFrom: level, depthTo: level };
    const time = ceopSensor(rows, name, level).time.sort();
    return removerOf(own, choice) ?? { file, header: own, period: [time[0], time[time.length - 1]] };
  });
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

/** Chooses among the sensors of station files. */
export function chooseSensors(files: readonly Member[], choice: Choice): Chosen {
  const skipped: Chosen["skipped"] = [];
  const networks = new Map<string, string>();
  const judged = files.flatMap((file) => {
    try {
      return judgeFile(file, choice, networks);
    } catch (error) {
      if (!(error instanceof TesmoError)) throw error;
      skipped.push({ file: file.path, reason: error.message });
      return [];
    }
  });
  return {
    sensors: judged.filter((sensor) => typeof sensor === "object").sort(compareSensors),
    skipped: skipped.sort((a, b) => compareText(a.file, b.file)),
    lastRemover: OPTIONS.findLast((option) => judged.includes(option)),
    networks: [...networks.values()].sort(),
  };
}
