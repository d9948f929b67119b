import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { rmdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { TesmoError, explained, explaining, warn } from "@tesmo/core-series";
import { FolderLock, fileChecksum, filesUnder, flushFile, isFolder, obstaclesTo, replaceFiles } from "@tesmo/files";
import { BLOCKS_FOLDER, type BlockStore, copyBlocks, folderStore } from "./block-store.js";
import { MOVING, type Survey, surveyFolder } from "./own-files.js";
import type { PlannedFiles } from "./planned-files.js";
import { listChanges } from "./run-changes.js";
import { PLAN_FILE as PLAN, RUN_FILE, type RunPlan, type RunRecord, WORK_FOLDER, readRunFile } from "./run-record.js";

const unwritable = (path: string, cause: unknown) => explained("FILE_UNWRITABLE", `Cannot write to ${path}`, cause);

const FLUSHED_AT_ONCE = 32;

const refuse = (problem: string): never => {
  throw new TesmoError("INVALID_OPTION", problem);
};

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

  /** Which of the earlier runs' files are still as they wrote them. */
  survey(): Survey {
    return surveyFolder(this.path, () => this.lock.beat());
  }

  /** Refuses a folder in which a run would overwrite anything: an earlier run's work, unless `force`, or anyone else's. */
  checkFree({ files, folders }: PlannedFiles, force: boolean): void {
    if (!force && existsSync(join(this.work, PLAN)))
      refuse(`${this.path} holds an unfinished run; go on with --resume, or start again with --force`);
    if (!force && this.isFinished)
      refuse(`${this.path} already holds results; choose another folder, or replace them with --force`);
    const inFolders = [...folders].flatMap(([folder, mayWrite]) => {
      const path = join(this.path, folder);
      // Where there is no folder, any name shows whether one can be made.
      return (isFolder(path) ? readdirSync(path).filter(mayWrite) : ["file"]).map((name) => `${folder}/${name}`);
    });
    this.checkPlaces([...files, ...inFolders], this.survey());
  }

  /** Drops any earlier checkpoints, and notes the plan of those to come. */
  begin(plan: RunPlan): void {
    this.end();
    this.note(PLAN, plan);
  }

  /** Begins again from the checkpoints that the finished run has kept among its results. */
  async reopen(plan: RunPlan): Promise<void> {
    this.end();
    await copyBlocks(this.path, this.work).catch((cause: unknown) => Promise.reject(unwritable(this.path, cause)));
    this.note(PLAN, plan);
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
      const files = filesUnder(this.staging);
      const checksums = Object.fromEntries(files.map((file) => [file, this.stagedChecksum(file)]));
      const record = { ...described, files: [...files, RUN_FILE], checksums };
      writeFileSync(join(this.staging, RUN_FILE), `${JSON.stringify(record, null, 2)}\n`);
      // The checkpoints go next, so a power cut must find these on the disk.
      for (let from = 0; from < record.files.length; from += FLUSHED_AT_ONCE)
        await Promise.all(
          record.files.slice(from, from + FLUSHED_AT_ONCE).map((file) => flushFile(join(this.staging, file))),
        );
      await this.replace(record.files, checksums);
    } catch (cause) {
      throw unwritable(this.path, cause);
    } finally {
      if (this.lock.isHeld) rmSync(this.staging, { recursive: true, force: true });
    }
  }

  private stagedChecksum(file: string): string {
    return fileChecksum(join(this.staging, file), () => this.lock.beat())!;
  }

  private async replace(files: readonly string[], checksums: Record<string, string>): Promise<void> {
    // Someone may have changed or added a file while the run went on.
    const survey = this.survey();
    this.checkPlaces(files, survey);
    this.checkHeld();
    this.note(
      MOVING,
      [...survey.own, ...Object.entries(checksums)].filter(([file, sum]) => sum && file !== RUN_FILE),
    );
    await replaceFiles(this.path, [RUN_FILE, ...survey.own.keys()], this.staging, files);
    rmSync(join(this.work, MOVING));
    for (const file of survey.changed)
      warn(`${join(this.path, file)} is of an earlier run, but has been changed, so it is left in place.`);
  }

  private checkPlaces(files: readonly string[], { own, changed }: Survey): void {
    const problems = obstaclesTo(this.path, files, own).map((file) => {
      const problem = changed.includes(file) ? "has been changed since a run wrote it" : "is not from a run of tesmo";
      return `${join(this.path, file)} ${problem}`;
    });
    if (problems.length === 1) refuse(`${problems[0]}; move it or delete it, or choose another folder`);
    if (problems.length > 1)
      refuse(
        `The run would overwrite files of yours:${listChanges(problems)}\nMove them or delete them, or choose another folder`,
      );
  }

  /** Writes a file of the work folder, whole or not at all. */
  private note(name: string, content: unknown): void {
    this.guarded(() => {
      writeFileSync(join(this.work, "note.partial"), JSON.stringify(content), { flush: true });
      renameSync(join(this.work, "note.partial"), join(this.work, name));
    });
  }

  private checkHeld(): void {
    if (!this.lock.isHeld)
      throw new TesmoError("FILE_UNWRITABLE", `This run has lost its lock on ${this.path}, perhaps to another run`);
  }

  private guarded(step: () => unknown): void {
    explaining("FILE_UNWRITABLE", `Cannot write to ${this.path}`, step);
  }
}
