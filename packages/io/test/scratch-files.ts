import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { io } from "tesmo";

const root = mkdtempSync(join(tmpdir(), "tesmo-"));
afterAll(() => rmSync(root, { recursive: true }));

/** A new folder with these files, removed after the tests. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(root, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileWith = (name: string, content: string | Uint8Array) => join(folderWith({ [name]: content }), name);

/** The warnings that an action emits, and its result. */
export async function withWarnings<T>(action: () => Promise<T>): Promise<[T, string[]]> {
  const warnings: string[] = [];
  const original = process.emitWarning;
  process.emitWarning = (message) => void warnings.push(String(message));
  try {
    return [await action(), warnings];
  } finally {
    process.emitWarning = original;
  }
}

/** A frame as plain lists, with its times in ISO form. */
export function plain(frame: any): Record<string, any[]> {
  const time = Array.from(frame.time as Float64Array, (t) => new Date(t).toISOString().replace(/(:00\.000)?Z/, ""));
  return { time, ...Object.fromEntries(frame.columns.map((name: string) => [name, [...frame.column(name).values]])) };
}

/** A table of any kind, whatever its suffix. */
export const readTable = async (path: string) => (await io.openTable(path, { lon: 0, lat: 0 })).read(0);
