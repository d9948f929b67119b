// The points whose rows tell of the machine and not of their data. A run warns of them, and `--resume` tries them again.
import { Status } from "@tesmo/validation";
import type { BlockResult, LostPoint } from "../results/checkpoint.js";
import { type Batch, type TableLayout, columnReader } from "../results/layout.js";
import type { RunRecord } from "../results/run-record.js";
import type { StudyResults } from "../results/study-results.js";
import { tellsOfMachineFault, tellsOfOutage } from "../datasets/machine-faults.js";

const WORKER_LOST = /^the worker .* each time it took this point$/s;
/** The statuses that a step gets for throwing. */
const THROWN: readonly number[] = [
  Status.CALCULATION_FAILED,
  Status.MATCHING_FAILED,
  Status.SCALING_FAILED,
  Status.FAILED,
  Status.READ_FAILED,
];

/** Release 0.1.0 kept no list of lost points, so they are told by their reasons. */
function lostByReason(layout: TableLayout, batch: Batch): LostPoint[] {
  const [gpis, statuses] = ["gpi", "status"].map((name) => columnReader(layout, name)(batch)!);
  const reasons = columnReader<string[]>(layout, "reason")(batch) ?? [];
  return reasons.flatMap((cause, row) => {
    if (!THROWN.includes(statuses[row])) return [];
    if (WORKER_LOST.test(cause)) return { gpi: gpis[row], cause, mayBeOwn: !tellsOfOutage(cause) };
    return tellsOfMachineFault(cause) ? { gpi: gpis[row], cause } : [];
  });
}

const computedIn = ({ batches }: BlockResult, layouts: readonly TableLayout[]): TableLayout[] =>
  layouts.filter(({ name }) => Object.hasOwn(batches, name));

/** The lost points of a block of any release, each once. */
export function lostPointsOf(block: BlockResult, layouts: readonly TableLayout[]): LostPoint[] {
  if (block.lost) return block.lost;
  const found = computedIn(block, layouts).flatMap((layout) => lostByReason(layout, block.batches[layout.name]));
  return [...new Map(found.map((point) => [point.gpi, point])).values()];
}

/** Whether a checkpoint of release 0.1.0 must be computed again. Any read that failed is worth another try. */
export function isInDoubt(block: BlockResult, layouts: readonly TableLayout[]): boolean {
  const hasFailedRead = (layout: TableLayout) =>
    columnReader(layout, "status")(block.batches[layout.name])!.includes(Status.READ_FAILED);
  return !block.lost && (computedIn(block, layouts).some(hasFailedRead) || lostPointsOf(block, layouts).length > 0);
}

/** Whether `--resume` has something to try again in a finished run. */
export function needsRetry({ record, source }: StudyResults): boolean {
  if (record.checksums) return record.retry !== undefined;
  for (const layout of source.layouts) {
    if (!THROWN.some((status) => record.statusCounts[layout.name]?.[status])) continue;
    for (const batch of source.batches(layout.name)) if (lostByReason(layout, batch).length > 0) return true;
  }
  return false;
}

/** Counts the lost points of a run, block by block. */
export class LossCount {
  private points = 0;
  private lostToMachine = 0;
  private example?: LostPoint;

  add(lost: readonly LostPoint[]): void {
    for (const point of lost) {
      this.points++;
      if (!point.mayBeOwn) this.lostToMachine++;
      if (!this.example || (this.example.mayBeOwn && !point.mayBeOwn)) this.example = point;
    }
  }

  /** For `run.json`; `undefined` if no point was lost. */
  get retry(): RunRecord["retry"] {
    return this.example && { points: this.points, lostToMachine: this.lostToMachine };
  }

  /** One warning if any of the run's `total` points was lost, and else none. */
  warnings(total: number): string[] {
    if (!this.example) return [];
    const blame = this.lostToMachine > 0 ? "for a cause that is not in their data" : "because their workers were lost";
    return [
      `${this.points} of ${total} points failed ${blame}, such as gpi ${this.example.gpi} (${this.example.cause}). ` +
        "The tables lack their results. Mend the cause, and tesmo validate --resume computes those points again.",
    ];
  }
}
