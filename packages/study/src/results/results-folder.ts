import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  rmdirSync,
  writeFileSync,
} from "node:fs";
import { open, rmdir } from "node:fs/promises";
import { dirname, isAbsolute, join, normalize, resolve } from "node:path";
import { TesmoError, explained, explaining } from "@tesmo/core-series";
import { FolderLock } from "@tesmo/files";
import {
  REPORT_FILE,
  RUN_FILE,
  type RunPlan,
  type RunRecord,
  WORK_FOLDER,
  readRunFile,
  readRunRecord,
} from "./run-record.js";
import { BLOCKS_FOLDER, type BlockStore, folderStore } from "./block-store.js";

const PLAN = "plan.json";
/** Lists the files that are being moved into place, so that those of an interrupted run are known as ours. */
const MOVING = "moving.json";

const staysInside = (file: unknown): boolean =>
  typeof file === "string" && !isAbsolute(file) && !normalize(file).startsWith("..");

const unwritable = (path: string, cause: unknown) => explained("FILE_UNWRITABLE", `Cannot write to ${path}`, cause);

const FLUSHED_AT_ONCE = 32;

async function flush(path: string): Promise<void> {
  const file = await open(path, "r+");
  await file.sync().finally(() => file.close());
}

/** The folder of a run. Files are made in a hidden work folder, and moved out of it only when all are whole. */
export class ResultsFolder {
  readonly path: string;
  /** Holds the checkpoints. */
  readonly work: string;
  readonly lock: FolderLock;
  /** Where the results are written before they are moved. */
  private readonly staging: string;

  private constructor(path: string) {
    this.path = resolve(path);
    this.work = join(this.path, WORK_FOLDER);
    this.staging = join(this.work, "staging");
    this.lock = new FolderLock(this.work);
  }

  /** Makes the folder if need be, and keeps other runs out of it while `use` works. */
  static async hold<Result>(path: string, use: (folder: ResultsFolder) => Promise<Result>): Promise<Result> {
    const folder = new ResultsFolder(path);
    try {
      await folder.lock.acquire(folder.path).catch((cause: unknown) => {
        throw unwritable(folder.path, cause);
      });
      return await use(folder);
    } finally {
      folder.lock.release();
      // It stays if it holds unfinished work, or the lock of the next run.
      await rmdir(folder.work).catch(() => undefined);
    }
  }

  get isFinished(): boolean {
    return existsSync(join(this.path, RUN_FILE));
  }

  /** The checkpoints of the run that holds the folder. */
  get checkpoints(): BlockStore {
    const store = folderStore(this.work);
    return {
      ...store,
      has: (index) => {
        this.lock.beat();
        return store.has(index);
      },
      put: (index, bytes) => {
        this.checkHeld();
        return store.put(index, bytes);
      },
    };
  }

  /** The plan of a run that began here and did not end. */
  unfinishedPlan(): RunPlan | undefined {
    return existsSync(join(this.work, PLAN)) ? readRunFile(join(this.work, PLAN)) : undefined;
  }

  /** Refuses a folder in which a run would overwrite anything: an earlier run's work, unless `force`, or anyone else's. */
  checkFree(names: readonly string[], force: boolean): void {
    const refuse = (problem: string): never => {
      throw new TesmoError("INVALID_OPTION", problem);
    };
    if (!force && existsSync(join(this.work, PLAN)))
      refuse(`${this.path} holds an unfinished run; go on with --resume, or start again with --force`);
    if (!force && this.isFinished)
      refuse(`${this.path} already holds results; choose another folder, or replace them with --force`);
    const ours = this.earlierFiles().map((file) => file.split("/")[0]);
    const foreign = names.find((name) => !ours.includes(name) && existsSync(join(this.path, name)));
    if (foreign) refuse(`${join(this.path, foreign)} is not from a run of tesmo; move it, or choose another folder`);
  }

  /** Drops any earlier checkpoints, and notes the plan of those to come. */
  begin(plan: RunPlan): void {
    this.end();
    this.guarded(() => {
      writeFileSync(join(this.work, "plan.partial"), JSON.stringify(plan), { flush: true });
      renameSync(join(this.work, "plan.partial"), join(this.work, PLAN));
    });
  }

  /** Drops the plan, and then the checkpoints, which mean nothing without it. */
  end(): void {
    this.checkHeld();
    for (const name of [PLAN, BLOCKS_FOLDER])
      this.guarded(() => rmSync(join(this.work, name), { recursive: true, force: true }));
  }

  /** Has `write` fill the staging folder, then puts its files in the place of an earlier run's, `run.json` last. */
  async publish(described: Omit<RunRecord, "files">, write: (staging: string) => Promise<void>): Promise<void> {
    this.checkHeld();
    try {
      rmSync(this.staging, { recursive: true, force: true });
      mkdirSync(this.staging, { recursive: true });
      await write(this.staging);
      this.checkHeld();
      const filesIn = (folder: string): string[] =>
        readdirSync(join(this.staging, folder), { withFileTypes: true }).flatMap((entry) =>
          entry.isDirectory() ? filesIn(`${folder}${entry.name}/`) : `${folder}${entry.name}`,
        );
      const record = { ...described, files: [...filesIn("").sort(), RUN_FILE] };
      writeFileSync(join(this.staging, RUN_FILE), `${JSON.stringify(record, null, 2)}\n`);
      // The checkpoints go next, so a power cut must find these on the disk.
      for (let from = 0; from < record.files.length; from += FLUSHED_AT_ONCE)
        await Promise.all(
          record.files.slice(from, from + FLUSHED_AT_ONCE).map((file) => flush(join(this.staging, file))),
        );
      this.replace(record.files);
    } catch (cause) {
      throw unwritable(this.path, cause);
    } finally {
      if (this.lock.isHeld) rmSync(this.staging, { recursive: true, force: true });
    }
  }

  private replace(files: readonly string[]): void {
    const earlier = this.earlierFiles();
    writeFileSync(join(this.staging, MOVING), JSON.stringify([...earlier, ...files]), { flush: true });
    renameSync(join(this.staging, MOVING), join(this.work, MOVING));
    for (const file of [RUN_FILE, ...earlier]) {
      rmSync(join(this.path, file), { force: true });
      for (let parent = dirname(file); parent !== "."; parent = dirname(parent)) {
        const folder = join(this.path, parent);
        if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
      }
    }
    for (const file of files) {
      mkdirSync(dirname(join(this.path, file)), { recursive: true });
      renameSync(join(this.staging, file), join(this.path, file));
    }
    rmSync(join(this.work, MOVING));
  }

  private earlierFiles(): string[] {
    const moving = join(this.work, MOVING);
    const interrupted = existsSync(moving) ? (JSON.parse(readFileSync(moving, "utf8")) as string[]) : [];
    return [...(this.isFinished ? [...readRunRecord(this.path).files, REPORT_FILE] : []), ...interrupted].filter(
      staysInside,
    );
  }

  private checkHeld(): void {
    if (!this.lock.isHeld)
      throw new TesmoError("FILE_UNWRITABLE", `This run has lost its lock on ${this.path}, perhaps to another run`);
  }

  private guarded(step: () => unknown): void {
    explaining("FILE_UNWRITABLE", `Cannot write to ${this.path}`, step);
  }
}
