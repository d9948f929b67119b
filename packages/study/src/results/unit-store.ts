import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileError, writeAtomically } from "@tesmo/io";
import type { UnitResult } from "../run/run-unit.js";
import { decodeUnit } from "./checkpoint.js";

/** Where finished units wait, encoded, until the tables are written. */
export interface UnitStore {
  put(index: number, bytes: Uint8Array): Promise<void> | void;
  get(index: number): UnitResult;
}

export function memoryStore(): UnitStore {
  const units: Uint8Array[] = [];
  return { put: (index, bytes) => void (units[index] = bytes), get: (index) => decodeUnit(units[index]) };
}

export const unitPath = (folder: string, index: number): string =>
  join(folder, `${String(index).padStart(6, "0")}.unit`);

export function folderStore(folder: string): UnitStore {
  return {
    put: (index, bytes) => writeAtomically(unitPath(folder, index), (path) => writeFile(path, bytes)),
    get(index) {
      try {
        return decodeUnit(readFileSync(unitPath(folder, index)));
      } catch (cause) {
        throw fileError(unitPath(folder, index), cause);
      }
    },
  };
}
