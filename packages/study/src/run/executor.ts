import { setImmediate } from "node:timers/promises";
import { encodeUnit } from "../results/checkpoint.js";
import { runUnit } from "./run-unit.js";
import type { Setup } from "./setup.js";
import type { Unit } from "./units.js";

/** A place where units are computed. */
export interface Executor {
  /** How many units to give it at once. */
  readonly capacity: number;
  /** The unit's result, encoded as a checkpoint. Rejects with {@link WorkerLost} if another try may help. */
  run(unit: Unit): Promise<Uint8Array>;
  /** Stops what is still running, whose promises then reject. */
  close(): Promise<void>;
}

/** A worker died or hung over a unit. The message completes "the worker …". */
export class WorkerLost extends Error {}

/** Computes on the calling thread, which spares a small study the start of a worker. */
export function inlineExecutor(setup: Setup): Executor {
  return {
    capacity: 1,
    run: async (unit) => (await setImmediate(), encodeUnit(await runUnit(setup, unit))),
    close: () => Promise.resolve(),
  };
}
