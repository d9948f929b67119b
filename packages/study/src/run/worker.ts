import { TesmoError } from "@tesmo/core-series";
import { workerData } from "piscina";
import type { ResolvedStudy } from "../definition/study.js";
import { checkpointOf } from "./executor.js";
import { type Setup, setUp } from "./setup.js";
import type { Answer, Task } from "./thread-executor.js";

let setup: Promise<Setup> | undefined;

/** A pool thread's task. The datasets stay open from one block to the next. */
export async function work({ block, pulse }: Task): Promise<Answer> {
  const beforePoint = (): void => void Atomics.add(pulse, 0, 1);
  beforePoint();
  try {
    setup ??= setUp(workerData as ResolvedStudy);
    return { bytes: await checkpointOf(await setup, block, beforePoint) };
  } catch (error) {
    if (error instanceof TesmoError) return { code: error.code, message: error.message };
    throw error;
  }
}
