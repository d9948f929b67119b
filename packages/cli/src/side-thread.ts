import type { Worker } from "node:worker_threads";

/**
 * Runs a function on a small thread, which works however busy the main one is and does not keep the process alive. The
 * function travels as text, so it can use only its argument and the globals.
 */
export function onSideThread<Data>(task: (data: Data) => void, data: Data, execArgv: string[] = []): Worker {
  // Most commands start no thread, and need not load the module.
  const threads = process.getBuiltinModule("node:worker_threads");
  const thread = new threads.Worker(`(${task.toString()})(require("node:worker_threads").workerData)`, {
    eval: true,
    workerData: data,
    execArgv: ["--no-warnings", ...execArgv],
    // What NODE_OPTIONS preloads is of no use here.
    env: {},
    // By default a thread reserves 512 MiB of addresses for its code.
    resourceLimits: { codeRangeSizeMb: 16 },
  });
  thread.unref();
  return thread;
}
