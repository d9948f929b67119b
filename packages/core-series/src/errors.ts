/** What kind of mistake a {@link TesmoError} reports. */
export type ErrorCode =
  /** An argument of the wrong type or out of range. */
  | "INVALID_ARGUMENT"
  /** An unknown option, or a value that the option does not take. */
  | "INVALID_OPTION"
  /** Data that the operation is not defined for, such as repeated times or too few rows. */
  | "INVALID_DATA"
  | "LENGTH_MISMATCH"
  | "UNKNOWN_COLUMN"
  /** Input, or a result, larger than a documented limit. */
  | "LIMIT_EXCEEDED"
  | "FILE_NOT_FOUND"
  /** A file that is damaged, ambiguous or of another format. */
  | "FILE_UNREADABLE"
  | "FILE_UNWRITABLE"
  | "INVALID_STUDY"
  /** A point of a validation failed; see `status`. */
  | "VALIDATION_FAILED"
  /** The threads or the queue of a study cannot work. */
  | "WORKER_FAILED"
  | "ABORTED";

/** The error of every caller's mistake and unusable file. Data that merely has no answer gives NaN instead. */
export class TesmoError extends Error {
  override readonly name = "TesmoError";
  /** The kind of mistake, for programs to test. Messages are for people and may change. */
  readonly code: ErrorCode;
  /** With `VALIDATION_FAILED`, the status that the point would have been given. */
  declare readonly status?: number;

  constructor(code: ErrorCode, message: string, details: { cause?: unknown; status?: number } = {}) {
    super(message, details);
    this.code = code;
    if (details.status !== undefined) this.status = details.status;
  }
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}

/** What was thrown, as a `TesmoError` whose message starts with `failure`. A `TesmoError` is returned as it is. */
export function explained(code: ErrorCode, failure: string, cause: unknown): TesmoError {
  return cause instanceof TesmoError ? cause : new TesmoError(code, `${failure}: ${messageOf(cause)}`, { cause });
}

/** Runs synchronous work, and throws its failure as {@link explained} gives it. */
export function explaining<Result>(code: ErrorCode, failure: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw explained(code, failure, cause);
  }
}

/** A short rendering of a caller's value, to quote in a message. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 77)}...` : value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return value.length > 6 ? `a list of ${value.length}` : `[${value.map(show).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  // Bundling adds a number to danfo's class names.
  const kind = (value.constructor?.name ?? "Object").replace(/^(DataFrame|Series)\d+$/, "$1");
  return kind === "Object" ? "an object" : `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

/** Throws unless all arrays are as long as the first. `where` names the caller. */
export function checkSameLength(where: string, ...arrays: readonly { length: number }[]): void {
  if (arrays.some(({ length }) => length !== arrays[0].length)) {
    const lengths = arrays.map(({ length }) => length).join(" and ");
    throw new TesmoError(
      "LENGTH_MISMATCH",
      `${where} got ${lengths} values, but pairs them by position; give equal lengths (collocate series first)`,
    );
  }
}
