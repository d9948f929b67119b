import { TesmoError } from "@tesmo/core-series";
import type { KeyPath, Problem } from "./shape.js";

const keyText = (path: KeyPath): string =>
  path.map((key, i) => (typeof key === "number" ? `[${key}]` : i === 0 ? key : `.${key}`)).join("");

/** A file with more mistakes than this is no study at all. */
const MOST_TOLD = 1000;

/** Collects what is wrong with a study, so that all of it can be told at once. */
export class Mistakes {
  private readonly found: { path: KeyPath; problem: Problem }[] = [];
  /** Every key that has a mistake at or under it. */
  private readonly unsound = new Set<string>();

  constructor(
    private readonly studyName: string,
    private readonly lineOf: (path: KeyPath) => number | undefined = () => undefined,
  ) {}

  add(path: KeyPath, problem: Problem): void {
    this.found.push({ path, problem });
    for (let depth = 0; depth <= path.length; depth++) this.unsound.add(JSON.stringify(path.slice(0, depth)));
  }

  /** The result of a step; or, if that throws a `TesmoError`, its message as a mistake at `path`. */
  attempt<Result>(path: KeyPath, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof TesmoError)) throw error;
      this.add(path, error.message);
    }
  }

  /** Whether nothing is wrong at or under a key. */
  isSound(...path: KeyPath): boolean {
    return !this.unsound.has(JSON.stringify(path));
  }

  throwIfAny(): void {
    const { length } = this.found;
    if (length === 0) return;
    const lines = this.found
      .map((mistake) => ({ ...mistake, line: this.lineOf(mistake.path) }))
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
      .slice(0, MOST_TOLD)
      .map(({ path, problem, line }) => {
        const words = typeof problem === "string" ? problem : problem();
        return `  ${line ? `line ${line}, ` : ""}${keyText(path) || "the study"}: ${words}`;
      });
    if (length > MOST_TOLD) lines.push(`  and ${length - MOST_TOLD} more`);
    const count = length === 1 ? "a mistake" : `${length} mistakes`;
    throw new TesmoError("INVALID_STUDY", [`${this.studyName} has ${count}:`, ...lines].join("\n"));
  }
}
