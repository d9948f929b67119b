// Under a limit on the address space, Node needs flags that only take effect when it starts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { SIGNALS } from "./interruption.js";
import { onSideThread } from "./side-thread.js";

/** Runs this same command in a Node that has `flags`, and ends as that one does. */
export async function relaunch(flags: readonly string[]): Promise<number> {
  const words = [...flags, ...process.execArgv, ...process.argv.slice(1)];
  // By default glibc reserves 64 MiB for each thread that allocates, Node's own included.
  const env = { MALLOC_ARENA_MAX: "2", ...process.env };
  // From 22.15 on, Node can replace its own process, and then this call does not return.
  const { execve } = process as { execve?: (file: string, words: string[], env: object) => never };
  execve?.(process.execPath, [process.execPath, ...words], env);

  const child = spawn(process.execPath, words, { stdio: "inherit", env: { ...env, TESMO_PARENT: `${process.pid}` } });
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const name of SIGNALS) process.on(name, passOn);
  const [status, signal] = (await once(child, "exit")) as [number, null] | [null, NodeJS.Signals];
  for (const name of SIGNALS) process.off(name, passOn);
  if (signal === null) return status;
  process.kill(process.pid, signal);
  return 128 + process.getBuiltinModule("node:os").constants.signals[signal];
}

function watchParent(parent: number): void {
  setInterval(() => process.ppid !== parent && process.kill(process.pid, "SIGKILL"), 20);
}

/** Ends this process with the one that relaunched it. That one cannot pass on a SIGKILL, and the work would go on unseen. */
export function dieWithParent(): void {
  const parent = process.env.TESMO_PARENT;
  // The command can do without it.
  if (parent) onSideThread(watchParent, Number(parent)).on("error", () => undefined);
}
