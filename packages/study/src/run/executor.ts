import { setImmediate } from "node:timers/promises";
import { type ErrorCode, TesmoError } from "@tesmo/core-series";
import type { ResolvedStudy } from "../definition/study.js";
import { encodeUnit } from "../results/checkpoint.js";
import { runUnit } from "./run-unit.js";
import type { Setup } from "./setup.js";
import type { Unit } from "./units.js";

/** A place where units are computed. */
export interface Executor {
  /** How many units to give it at once. */
  readonly capacity: number;
  /** The unit's result, encoded as a checkpoint. */
  run(unit: Unit): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** What a worker answers. An error loses its class on the way, so it travels as data. */
export type Answer = { bytes: Uint8Array } | { code: ErrorCode; message: string };

/** Computes on the calling thread, which spares a small study the start of a worker. */
export function inlineExecutor(setup: Setup): Executor {
  return {
    capacity: 1,
    run: async (unit) => (await setImmediate(), encodeUnit(await runUnit(setup, unit))),
    close: () => Promise.resolve(),
  };
}

export async function threadExecutor(study: ResolvedStudy, threads: number): Promise<Executor> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Unit, Answer>({
    filename: new URL("./study-worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: study,
    // The main thread has opened the same files, and has given their warnings.
    execArgv: ["--no-warnings"],
  });
  return {
    // One more than the threads, so that none waits while a result is being saved.
    capacity: threads + 1,
    async run(unit) {
      const answer = await pool.run(unit);
      if ("bytes" in answer) return answer.bytes;
      throw new TesmoError(answer.code, answer.message);
    },
    close: () => pool.destroy(),
  };
}
