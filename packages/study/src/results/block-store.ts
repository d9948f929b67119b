import { existsSync, fstatSync, readSync, readdirSync } from "node:fs";
import { copyFile, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { TesmoError } from "@tesmo/core-series";
import { fileError, isFolder, withDescriptor, writeAtomically } from "@tesmo/files";
import { type BlockResult, decodeBlock, isNewerBlock, isWholeBlock } from "./checkpoint.js";

/** Where finished blocks wait, encoded, until the tables are written. */
export interface BlockStore {
  /** Whether the block is there, and whole. */
  has(index: number): boolean;
  put(index: number, bytes: Uint8Array): Promise<void> | void;
  get(index: number): BlockResult;
}

/** A run's finished blocks in the order of its tables. Each call goes through them again, one in memory at a time. */
export type FinishedBlocks = () => Iterable<BlockResult>;

export function memoryStore(): BlockStore {
  const blocks: Uint8Array[] = [];
  return {
    has: (index) => index in blocks,
    put(index, bytes) {
      blocks[index] = bytes;
    },
    get: (index) => decodeBlock(blocks[index]),
  };
}

/** The names on disk call a block a unit. */
export const BLOCKS_FOLDER = "units";

export const blockPath = (folder: string, index: number): string =>
  join(folder, BLOCKS_FOLDER, `${String(index).padStart(6, "0")}.unit`);

/** Whether a file in that folder is named as a checkpoint. */
export const isBlockName = (name: string): boolean => /^\d+\.unit$/.test(name);

/** Copies the checkpoints under one folder, if it has any, to another. */
export async function copyBlocks(from: string, to: string): Promise<void> {
  const [source, target] = [from, to].map((folder) => join(folder, BLOCKS_FOLDER));
  await mkdir(target, { recursive: true });
  for (const name of isFolder(source) ? readdirSync(source).filter(isBlockName) : [])
    if (existsSync(join(source, name))) await copyFile(join(source, name), join(target, name));
}

/** A signal waits for the system call that the main thread is in, and one read of a large checkpoint can take seconds. */
function readInPieces(file: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(fstatSync(file).size);
  for (let at = 0; ;) {
    const size = readSync(file, bytes, at, Math.min(2 ** 23, bytes.length - at), at);
    if (size === 0) return bytes.subarray(0, at);
    at += size;
  }
}

/** Checkpoints under a folder. */
export function folderStore(folder: string): BlockStore {
  function read(index: number): Uint8Array {
    try {
      return withDescriptor(blockPath(folder, index), readInPieces);
    } catch (cause) {
      throw fileError(blockPath(folder, index), cause);
    }
  }
  return {
    has(index) {
      if (!existsSync(blockPath(folder, index))) return false;
      const bytes = read(index);
      if (isNewerBlock(bytes))
        throw new TesmoError("FILE_UNREADABLE", `${blockPath(folder, index)} has a newer format; update tesmo`);
      return isWholeBlock(bytes);
    },
    put: (index, bytes) => writeAtomically(blockPath(folder, index), (path) => writeFile(path, bytes)),
    get(index) {
      const bytes = read(index);
      try {
        return decodeBlock(bytes);
      } catch (cause) {
        throw new TesmoError("FILE_UNREADABLE", `${blockPath(folder, index)} is damaged`, { cause });
      }
    },
  };
}
