import { statSync } from "node:fs";

/** Gives a check that throws if the file is no longer what it was at the first check. */
export function changeGuard(path: string): () => void {
  let version: string | undefined;
  return () => {
    const { size, mtimeMs } = statSync(path);
    const found = `${size} ${mtimeMs}`;
    if (found !== (version ??= found)) throw new Error("it has changed since it was opened; open it again");
  };
}
