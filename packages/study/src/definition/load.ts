import { dirname, resolve } from "node:path";
import { TesmoError, messageOf } from "@tesmo/core-series";
import { checkSize, pathOf, statPath } from "@tesmo/files";
import { readText } from "@tesmo/io";
import { Mistakes } from "./mistakes.js";
import type { KeyPath } from "./shape.js";
import type { Study } from "./study.js";

const LARGEST_FILE = 2 ** 20;

/** A study as it was written, not yet checked. */
export interface StudySource {
  content: unknown;
  /** What its paths are relative to. */
  folder: string;
  mistakes: Mistakes;
}

async function parse(path: string): Promise<StudySource> {
  const { LineCounter, isCollection, isMap, isNode, isScalar, parseDocument } = await import("yaml");
  checkSize(path, (await statPath(path)).size, LARGEST_FILE);
  const text = (await readText(path)).toString().replace(/\r\n?/g, "\n");
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const problems = [...document.errors, ...document.warnings];
  if (problems.length > 0) {
    const lines = problems
      .slice(0, 5)
      .map(({ pos, message }) => `  line ${lineCounter.linePos(pos[0]).line}: ${message}`);
    throw new TesmoError("INVALID_STUDY", [`${path} is not valid YAML or JSON:`, ...lines].join("\n"));
  }
  const lineOf = (keys: KeyPath): number | undefined => {
    if (keys.length === 0) return undefined;
    const parent = document.getIn(keys.slice(0, -1), true);
    const key = keys.at(-1);
    const node = isMap(parent)
      ? parent.items.find((item) => isScalar(item.key) && String(item.key.value) === key)?.key
      : isCollection(parent) && parent.get(key, true);
    return isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : lineOf(keys.slice(0, -1));
  };
  return { content: document.toJS(), folder: dirname(resolve(path)), mistakes: new Mistakes(path, lineOf) };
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
