import type { RunPlan } from "../results/run-record.js";
import type { Executor } from "../run/executor.js";
export function queueExecutor(_url: string, _plan: RunPlan, _pointTimeout: number): Promise<Executor> {
  throw new Error("not built");
}
