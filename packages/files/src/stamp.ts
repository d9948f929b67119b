import { statSync } from "node:fs";

/** Text that changes whenever one of the files is written, made or removed. */
export function stampOf(...paths: string[]): string {
  const statuses = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return statuses.map((status) => `${status?.size} ${status?.mtimeMs}`).join();
}
