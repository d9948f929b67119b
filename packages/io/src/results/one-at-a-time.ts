import { resolve } from "node:path";

const lastChange = new Map<string, Promise<unknown>>();

/** Runs `change` after this thread's earlier changes of the file. Two at once would start from the same content, and one be lost. */
export async function oneAtATime(path: string, change: () => Promise<void>): Promise<void> {
  const key = resolve(path);
  const done = (lastChange.get(key) ?? Promise.resolve()).then(change, change);
  lastChange.set(key, done);
  try {
    await done;
  } finally {
    if (lastChange.get(key) === done) lastChange.delete(key);
  }
}
