import { existsSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { TesmoError } from "@tesmo/core-series";
import { fileError, writeAtomically } from "@tesmo/io";
import type { UnitResult } from "../run/run-unit.js";
import { decodeUnit, isNewerUnit, isWholeUnit } from "./checkpoint.js";

/** Where finished units wait, encoded, until the tables are written. */
export interface UnitStore {
  /** Whether the unit is there, and whole. */
  has(index: number): boolean;
  put(index: number, bytes: Uint8Array): Promise<void> | void;
  get(index: number): UnitResult;
}

/** A run's finished units in the order of its tables. Each call goes through them again, one in memory at a time. */
export type FinishedUnits = () => Iterable<UnitResult>;

export function memoryStore(): UnitStore {
  const units: Uint8Array[] = [];
  return {
    has: (index) => index in units,
    put(index, bytes) {
      units[index] = bytes;
    },
    get: (index) => decodeUnit(units[index]),
  };
}

export const UNITS_FOLDER = "units";

export const unitPath = (folder: string, index: number): string =>
  join(folder, UNITS_FOLDER, `${String(index).padStart(6, "0")}.unit`);

/** Checkpoints under a folder. */
export function folderStore(folder: string): UnitStore {
  function read(index: number): Uint8Array {
    try {
      return readFileSync(unitPath(folder, index));
    } catch (cause) {
      throw fileError(unitPath(folder, index), cause);
    }
  }
  return {
    has(index) {
      if (!existsSync(unitPath(folder, index))) return false;
      const bytes = read(index);
      if (isNewerUnit(bytes))
        throw new TesmoError("FILE_UNREADABLE", `${unitPath(folder, index)} has a newer format; update tesmo`);
      return isWholeUnit(bytes);
    },
    put: (index, bytes) => writeAtomically(unitPath(folder, index), (path) => writeFile(path, bytes)),
    get(index) {
      const bytes = read(index);
      try {
        return decodeUnit(bytes);
      } catch (cause) {
        throw new TesmoError("FILE_UNREADABLE", `${unitPath(folder, index)} is damaged`, { cause });
      }
    },
  };
}
