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
import { dirname, isAbsolute, join, normalize, resolve } from "node:path";
import { TesmoError, messageOf } from "@tesmo/core-series";
import { REPORT_FILE, RUN_FILE, type RunRecord, readRunRecord } from "./run-record.js";

const WORK = ".tesmo";
/** Lists the files that are being moved into place, so that those of an interrupted run are known as ours. */
const MOVING = "moving.json";

const staysInside = (file: unknown): boolean =>
  typeof file === "string" && !isAbsolute(file) && !normalize(file).startsWith("..");

export function unwritable(path: string, cause: unknown): TesmoError {
  return cause instanceof TesmoError
    ? cause
    : new TesmoError("FILE_UNWRITABLE", `Cannot write to ${path}: ${messageOf(cause)}`, { cause });
}

/** The folder of a run. Files are made in a hidden work folder, and moved out of it only when all are whole. */
export class ResultsFolder {
  readonly path: string;
  /** Holds the checkpoints. */
  readonly work: string;
  /** Where the results are written before they are moved. */
  readonly staging: string;

  constructor(path: string) {
    this.path = resolve(path);
    this.work = join(this.path, WORK);
    this.staging = join(this.work, "staging");
  }

  get isFinished(): boolean {
    return existsSync(join(this.path, RUN_FILE));
  }

  /** Refuses a folder in which the run would overwrite anything: an earlier run's files, unless `force`, or anyone else's. */
  claim(names: readonly string[], force: boolean): void {
    if (!force && (this.isFinished || existsSync(this.work))) {
      throw new TesmoError(
        "INVALID_OPTION",
        `${this.path} already holds results; choose another folder, or replace them with --force`,
      );
    }
    const ours = this.earlierFiles().map((file) => file.split("/")[0]);
    const foreign = names.find((name) => !ours.includes(name) && existsSync(join(this.path, name)));
    if (foreign)
      throw new TesmoError(
        "INVALID_OPTION",
        `${join(this.path, foreign)} is not from a run of tesmo; move it, or choose another folder`,
      );
    this.guarded(() => mkdirSync(this.work, { recursive: true }));
  }

  /** Has `write` fill the staging folder, then puts its files in the place of an earlier run's, `run.json` last. */
  async publish(write: (staging: string) => Promise<Omit<RunRecord, "files">>): Promise<RunRecord> {
    try {
      rmSync(this.staging, { recursive: true, force: true });
      mkdirSync(this.staging, { recursive: true });
      const described = await write(this.staging);
      const filesIn = (folder: string): string[] =>
        readdirSync(join(this.staging, folder), { withFileTypes: true }).flatMap((entry) =>
          entry.isDirectory() ? filesIn(`${folder}${entry.name}/`) : `${folder}${entry.name}`,
        );
      const record = { ...described, files: [...filesIn("").sort(), RUN_FILE] };
      writeFileSync(join(this.staging, RUN_FILE), `${JSON.stringify(record, null, 2)}\n`);
      this.replace(record.files);
      return record;
    } catch (cause) {
      throw unwritable(this.path, cause);
    } finally {
      rmSync(this.staging, { recursive: true, force: true });
    }
  }

  removeWork(): void {
    rmSync(this.work, { recursive: true, force: true });
  }

  private replace(files: readonly string[]): void {
    const earlier = this.earlierFiles();
    writeFileSync(join(this.staging, MOVING), JSON.stringify([...earlier, ...files]));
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

  private guarded(step: () => unknown): void {
    try {
      step();
    } catch (cause) {
      throw unwritable(this.path, cause);
    }
  }
}
