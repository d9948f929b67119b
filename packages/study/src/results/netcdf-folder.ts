import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { resultsFile } from "@tesmo/io";
import { subsetsOf } from "../definition/subsets.js";
import { type Batch, type TableSource, columnReader, datasetsOf } from "./layout.js";
import { type FilePlan, blocksOf, planFiles } from "./netcdf-records.js";
import type { RunRecord } from "./run-record.js";

export const NETCDF_FOLDER = "netcdf";

/** An append costs about the same for few rows as for many, so this many values (4 MB) wait for one. */
const BUFFERED_VALUES = 2 ** 19;

interface PendingFile {
  id: string;
  datasets: string[];
  blocks: resultsFile.ResultBlock[];
}

/** Shortened names can meet, and some file systems ignore case. */
function freeName(datasets: readonly string[], files: readonly PendingFile[]): string {
  const name = resultsFile.resultsFileName(datasets);
  const isTaken = files.some(({ id }) => id.toLowerCase() === name.toLowerCase());
  return isTaken ? `${[...name.slice(0, -".nc".length)].slice(0, 60).join("")}_${files.length + 1}.nc` : name;
}

async function writeTable(
  folder: string,
  plan: FilePlan,
  batches: Iterable<Batch>,
  names: string[],
  buffer: number,
): Promise<void> {
  const files = new Map<string, PendingFile>();
  let waiting = 0;
  async function flush(): Promise<void> {
    for (const { id, datasets, blocks } of files.values()) {
      if (blocks.length === 0) continue;
      await mkdir(folder, { recursive: true });
      const block = resultsFile.joinBlocks(blocks.splice(0));
      await resultsFile.appendResultBlock(join(folder, id), block, { ...plan.settings, id, datasets });
    }
    waiting = 0;
  }
  for (const batch of batches) {
    for (const [label, block] of blocksOf(plan, batch)) {
      if (!files.has(label)) {
        const datasets = datasetsOf(label, names);
        files.set(label, { id: freeName(datasets, [...files.values()]), datasets, blocks: [] });
      }
      files.get(label)!.blocks.push(block);
      for (const column of [...block.loc.values(), ...block.obs.values()]) waiting += column.length;
    }
    if (waiting >= buffer) await flush();
  }
  await flush();
}

function gpiTypeOf(source: TableSource): resultsFile.ResultType {
  const [layout] = source.layouts;
  const gpisOf = columnReader(layout, "gpi");
  for (const batch of source.batches(layout.name))
    if (!gpisOf(batch)!.every(resultsFile.fitsIn("int32"))) return "int64";
  return "int32";
}

/**
 * Writes `netcdf/TABLE/COMBINATION.nc` into a staging folder, with one file open at a time and about `buffer` values in
 * memory. It reads no input of the study. A batch of the source must hold all rows of its points.
 */
export async function writeNetcdfFolder(
  staging: string,
  source: TableSource,
  { study }: Pick<RunRecord, "study">,
  buffer = BUFFERED_VALUES,
): Promise<void> {
  const subsets = subsetsOf(study).map(([name]) => name);
  const gpiType = gpiTypeOf(source);
  for (const layout of source.layouts) {
    if (layout.kind === "derived") continue;
    const folder = join(staging, NETCDF_FOLDER, layout.name);
    const plan = planFiles(layout, subsets, gpiType);
    await writeTable(folder, plan, source.batches(layout.name), Object.keys(study.datasets), buffer);
  }
}
