import { TesmoError } from "@tesmo/core-series";
import type { KeyPath } from "./shape.js";

const keyText = (path: KeyPath): string =>
  path.map((key, i) => (typeof key === "number" ? `[${key}]` : i === 0 ? key : `.${key}`)).join("");

/** Collects what is wrong with a study, so that all of it can be told at once. */
export class Mistakes {
  private readonly found: { path: KeyPath; problem: string }[] = [];

  constructor(
    private readonly studyName: string,
    private readonly lineOf: (path: KeyPath) => number | undefined = () => undefined,
  ) {}

  add(path: KeyPath, problem: string): void {
    this.found.push({ path, problem });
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
    return !this.found.some((mistake) => path.every((key, i) => mistake.path[i] === key));
  }

  throwIfAny(): void {
    if (this.found.length === 0) return;
    const lines = this.found
      .map((mistake) => ({ ...mistake, line: this.lineOf(mistake.path) }))
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
      .map(({ path, problem, line }) => `  ${line ? `line ${line}, ` : ""}${keyText(path) || "the study"}: ${problem}`);
    const count = lines.length === 1 ? "a mistake" : `${lines.length} mistakes`;
    throw new TesmoError("INVALID_STUDY", [`${this.studyName} has ${count}:`, ...lines].join("\n"));
  }
}
