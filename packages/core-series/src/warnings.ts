import type { AsyncLocalStorage } from "node:async_hooks";

/** Made on first use, and switched off between uses, since it slows every promise of the thread. */
let collectors: AsyncLocalStorage<Set<string>> | undefined;
let collecting = 0;

/** Emits a process warning of type `TesmoWarning`, unless {@link collectingWarnings} asks for it. */
export function warn(message: string): void {
  const collected = collectors?.getStore();
  if (collected) collected.add(message);
  else process.emitWarning(message, "TesmoWarning");
}

/** The result of `work` and its warnings, once each. They are not emitted, unless it fails: then they may explain why. */
export async function collectingWarnings<Result>(work: () => Promise<Result>): Promise<[Result, string[]]> {
  collectors ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
  const collected = new Set<string>();
  collecting++;
  try {
    return [await collectors.run(collected, work), [...collected]];
  } catch (error) {
    for (const message of collected) warn(message);
    throw error;
  } finally {
    if (--collecting === 0) collectors.disable();
  }
}
