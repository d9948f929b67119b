import { TesmoError, type TimeFrame, frameOf, sortByTime } from "@tesmo/core-series";
import { fileMember, pathOf, statPath } from "@tesmo/files";
import { UNKNOWN_VARIABLE, columnsOf } from "./file-name.js";
import { metadataOf, readHeader } from "./header.js";
import type { IsmnMetadata } from "./metadata.js";

/**
 * Reads one station file (`.stm`) of the International Soil Moisture Network, in any of its three formats.
 *
 * The columns are `<variable>`, `<variable>_flag` and `<variable>_orig_flag`; the variable is `value` if the file's
 * name does not give it. The old `ceop` format gives a long table: `depth`, and soil temperature and soil moisture
 * with their flags. Times are UTC and sorted, and -999.99 is NaN.
 *
 * Limits: 512 MiB a file, 1,024 bytes a line.
 *
 * @throws {TesmoError} naming the line that does not fit the format.
 */
export async function readIsmnFile(path: string): Promise<{ metadata: IsmnMetadata; data: TimeFrame }> {
  const file = fileMember(pathOf("readIsmnFile", path));
  if ((await statPath(file.path)).kind === "folder" || /\.zip$/i.test(file.name)) {
    throw new TesmoError("FILE_UNREADABLE", `${file.path} is not a station file; openIsmn reads a folder or zip`);
  }
  const { CEOP_VARIABLES, readRows } = await import("./rows.js");
  const header = readHeader(file);
  const { time, numbers, texts } = readRows(file, header.format);
  let names = columnsOf(header.variable ?? UNKNOWN_VARIABLE);
  let columns = [...numbers, ...texts];
  if (header.format === "ceop") {
    const depths = numbers[0].toSorted();
    [header.depthFrom, header.depthTo] = [depths[0], depths[depths.length - 1]];
    names = ["depth", ...CEOP_VARIABLES.flatMap((variable) => columnsOf(variable).slice(0, 2))];
    columns = [numbers[0], numbers[1], texts[0], numbers[2], texts[1]];
  }
  const table = sortByTime({ time, zone: "UTC", names, columns });
  return { metadata: metadataOf(header, [table.time.at(0), table.time.at(-1)]), data: frameOf(table) };
}
