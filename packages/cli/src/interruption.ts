// A handler on the main thread waits for the event loop, and so for any long synchronous work. So a side thread listens.
import type { Abortable } from "@tesmo/validation";
import { onSideThread } from "./side-thread.js";

/** Ctrl-C, and what a scheduler sends. */
export const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** How long a command may take to stop by itself, in milliseconds. A large process needs the rest of two seconds to end. */
const GRACE = 1200;

interface Orders {
  signals: typeof SIGNALS;
  /** Its one element becomes 1 at a signal. */
  flag: Int32Array;
  grace: number;
  lastWords: string;
}

/** What lies behind `process.on("SIGINT")`, which Node offers only on the main thread. */
interface SignalHandle {
  onsignal(): void;
  start(signal: number): number;
  stop(): void;
}

type Require = (name: string) => { internalBinding(name: string): { Signal: new () => SignalHandle } };

function listen({ signals, flag, grace, lastWords }: Orders): void {
  // Written so, the bundler leaves it to the thread.
  const load = (globalThis as unknown as { require: Require }).require;
  const { Signal } = load("internal/test/binding").internalBinding("signal_wrap");
  let firstAt: number | undefined;
  const handles = signals.map((signal) => {
    const handle = new Signal();
    const end = (): void => {
      for (const each of handles) each.stop();
      try {
        process.getBuiltinModule("node:fs").writeSync(2, lastWords);
      } finally {
        process.kill(process.pid, signal);
      }
    };
    handle.onsignal = () => {
      Atomics.store(flag, 0, 1);
      firstAt ??= Date.now();
      // One Ctrl-C comes twice within moments if a parent, such as npx, passes it on.
      setTimeout(end, Date.now() - firstAt > 250 ? 0 : grace);
    };
    handle.start(process.getBuiltinModule("node:os").constants.signals[signal]);
    return handle;
  });
}

/** For a Node that has no thread to spare, or gives a thread no signals. */
function listenHere({ signals, flag, grace }: Orders): void {
  const stop = (signal: NodeJS.Signals): void => {
    for (const name of signals) process.off(name, stop);
    Atomics.store(flag, 0, 1);
    setTimeout(() => process.kill(process.pid, signal), grace).unref();
  };
  for (const name of signals) process.on(name, stop);
}

/**
 * Aborts at Ctrl-C or a scheduler's SIGTERM. A second signal, or a command that does not stop soon, ends the process by
 * that signal, whatever it is doing. `advice` is then printed. In the few milliseconds before the thread listens, a
 * signal ends the process at once.
 */
export function interruption(advice: string): Abortable {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const lastWords = `${process.stderr.isTTY ? "\n" : ""}tesmo: Stopped in the middle of a step. ${advice}\n`;
  const orders = { signals: SIGNALS, flag, grace: GRACE, lastWords };
  try {
    onSideThread(listen, orders, ["--expose-internals"]).on("error", () => listenHere(orders));
  } catch {
    listenHere(orders);
  }
  return {
    get aborted() {
      return Atomics.load(flag, 0) === 1;
    },
  };
}
