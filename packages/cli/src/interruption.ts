const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** How long a command may take to stop by itself, in milliseconds. */
const GRACE = 3000;

/** Aborts at Ctrl-C or a scheduler's SIGTERM. A second signal, or a command that does not stop soon, ends the process. */
export function interruption(grace = GRACE): AbortSignal {
  const controller = new AbortController();
  const stop = (signal: NodeJS.Signals): void => {
    for (const name of SIGNALS) process.off(name, stop);
    controller.abort();
    setTimeout(() => process.kill(process.pid, signal), grace).unref();
  };
  for (const name of SIGNALS) process.on(name, stop);
  return controller.signal;
}
