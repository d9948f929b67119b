// A reader leaves out the files that it cannot open, and numbers its points without them. So an outage while a study's
// files are opened must stop the work: the same gpi would otherwise be one place here and another there.
import { TesmoError } from "@tesmo/core-series";
import type { Block } from "./blocks.js";
import { tellsOfOutage } from "../datasets/machine-faults.js";
import type { Setup } from "./setup.js";

/** A block, with what the coordinator found in each dataset. */
export type SentBlock = Block & { found?: string[] };

/** What was found in each dataset, in words. */
export const foundIn = ({ opened }: Setup): string[] =>
  Array.from(
    opened,
    ([name, { grid, skipped = [] }]) => `${name} with ${grid.size} points and ${skipped.length} left out`,
  );

/** Throws if an outage kept a file from being opened. */
export function checkOpenedWhole({ opened }: Setup): void {
  for (const [name, { skipped = [] }] of opened) {
    const outage = skipped.find(({ reason }) => tellsOfOutage(reason));
    if (outage) throw new TesmoError("FILE_UNREADABLE", `${name}: ${outage.reason}. Mend that, and try again`);
  }
}

/** Throws if a worker has found other points than the coordinator that sent the block. */
export function checkOpenedAlike(setup: Setup, { found }: SentBlock): void {
  const other = found && foundIn(setup).find((dataset) => !found.includes(dataset));
  if (other)
    throw new TesmoError(
      "WORKER_FAILED",
      `A worker found ${other}, unlike the run at its start; some files were away or have changed`,
    );
}
