import {
  type ErrorCode,
  TesmoError,
  addressLimitAdvice,
  addressShortage,
  formatDuration,
  hasAddressLimit,
  messageOf,
  threadsThatFit,
  warn,
} from "@tesmo/core-series";
import type { ResolvedStudy } from "../definition/study.js";
import { type Executor, WorkerLost } from "./executor.js";
import type { Block } from "./blocks.js";

/** What a thread is asked. It counts in `pulse[0]`: once as it takes the task, and once before each point. */
export interface Task {
  block: Block;
  pulse: Int32Array;
}

/** What a thread answers. An error loses its class on the way, so it travels as data. */
export type Answer = { bytes: Uint8Array } | { code: ErrorCode; message: string };

/** A thread that fails this often in a row before its first point will never open the files. */
const MOST_FALSE_STARTS = 3;

/** Aborts when a pulse that has begun stands still for `timeout` milliseconds, or no thread is left to begin it. */
function watch(pulse: Int32Array, timeout: number, hasThreads: () => boolean): { signal: AbortSignal; stop(): void } {
  const controller = new AbortController();
  const interval = Math.min(1000, timeout / 4);
  // Counting ticks, not time, keeps a machine that slept from blaming its workers.
  let [last, stillFor] = [0, 0];
  const timer = setInterval(() => {
    const now = Atomics.load(pulse, 0);
    stillFor = now === last && now > 0 ? stillFor + interval : 0;
    last = now;
    if (stillFor >= timeout || (now === 0 && !hasThreads())) controller.abort();
  }, interval);
  return { signal: controller.signal, stop: () => clearInterval(timer) };
}

/** V8 ends the whole process if a thread cannot reserve its addresses, so no more are started than fit. */
function threadsWithRoom(wanted: number): number {
  const threads = Math.min(wanted, threadsThatFit());
  if (threads === 0) throw addressShortage("a worker");
  if (threads < wanted) warn(`There is room for only ${threads} of ${wanted} workers ${addressLimitAdvice()}`);
  return threads;
}

/** A pool of threads, each of which opens the study's files once. One that spends `pointTimeout` ms on a point is replaced. */
export async function threadExecutor(study: ResolvedStudy, wanted: number, pointTimeout: number): Promise<Executor> {
  const { Piscina } = await import("piscina");
  const threads = threadsWithRoom(wanted);
  const pool = new Piscina<Task, Answer>({
    filename: new URL("./study-worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: study,
    // The main thread has opened the same files, and has given their warnings.
    execArgv: ["--no-warnings"],
    // By default a thread reserves 512 MiB of addresses for its code.
    resourceLimits: hasAddressLimit() ? { codeRangeSizeMb: 64 } : undefined,
  });
  // A thread that dies between two tasks is replaced. One that dies as it starts is not, and the tasks would wait for ever.
  let lastError: unknown = "it could not start";
  pool.on("error", (error: unknown) => (lastError = error));
  let [falseStarts, isClosed] = [0, false];

  async function ask(block: Block): Promise<Answer> {
    // A destroyed pool would start new threads.
    if (isClosed) throw new TesmoError("ABORTED", "The workers were stopped");
    const pulse = new Int32Array(new SharedArrayBuffer(4));
    const watchdog = watch(pulse, pointTimeout, () => pool.threads.length > 0);
    try {
      const answer = await pool.run({ block, pulse }, { signal: watchdog.signal });
      falseStarts = 0;
      return answer;
    } catch (cause) {
      if (isClosed) throw new TesmoError("ABORTED", "The workers were stopped", { cause });
      const [beats, { aborted }] = [Atomics.load(pulse, 0), watchdog.signal];
      const fate =
        aborted && beats > 0
          ? `hung for ${formatDuration(pointTimeout)}`
          : `died (${messageOf(aborted ? lastError : cause)})`;
      if (beats > 1) throw new WorkerLost(fate);
      if (++falseStarts >= MOST_FALSE_STARTS * threads)
        throw new TesmoError("WORKER_FAILED", `A worker ${fate} while it opened the study's files`, { cause });
    } finally {
      watchdog.stop();
    }
    return ask(block);
  }

  return {
    // One more than the threads, so that none waits while a result is being saved.
    capacity: threads + 1,
    async run(block) {
      const answer = await ask(block);
      if ("bytes" in answer) return answer.bytes;
      throw new TesmoError(answer.code, answer.message);
    },
    close() {
      isClosed = true;
      return pool.destroy();
    },
  };
}
