import { dirname, resolve } from "node:path";
import { TesmoError, messageOf } from "@tesmo/core-series";
import { checkSize, pathOf, statPath } from "@tesmo/files";
import { readText } from "@tesmo/io";
import { Mistakes } from "./mistakes.js";
import { parseStudyFile } from "./study-file.js";
import type { Study } from "./study.js";

const LARGEST_FILE = 2 ** 20;

/** A study as it was written, not yet checked. */
export interface StudySource {
  content: unknown;
  /** What its paths are relative to. */
  folder: string;
  mistakes: Mistakes;
  /** It came from a file, so the order of its names is known. */
  isFile?: boolean;
}

async function parse(path: string): Promise<StudySource> {
  checkSize(path, (await statPath(path)).size, LARGEST_FILE);
  const { content, lineOf } = await parseStudyFile(path, (await readText(path)).toString().replace(/\r\n?/g, "\n"));
  return { content, folder: dirname(resolve(path)), mistakes: new Mistakes(path, lineOf), isFile: true };
}

/** Reads a study file, or copies a study object. The copy goes through JSON, as it will on its way to a worker. */
export async function loadStudy(study: Study | string): Promise<StudySource> {
  try {
    const isObject = typeof study === "object" && study !== null && !("href" in study);
    const source = isObject
      ? { content: study, folder: process.cwd(), mistakes: new Mistakes("The study") }
      : await parse(pathOf("runStudy", study));
    return { ...source, content: JSON.parse(JSON.stringify(source.content ?? null, withoutInfinity)) as unknown };
  } catch (cause) {
    throw new TesmoError("INVALID_STUDY", messageOf(cause), { cause });
  }
}

/** JSON would turn these into `null`, which can mean something else. As text they are refused where they stand. */
function withoutInfinity(_key: string, value: unknown): unknown {
  return typeof value === "function" || (typeof value === "number" && !Number.isFinite(value)) ? String(value) : value;
}
