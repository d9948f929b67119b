import { messageOf } from "@tesmo/core-series";

/** Why a job, or one of its combinations, has no result. The message is the reason in words. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    reason: string,
    cause?: unknown,
  ) {
    super(reason, { cause });
  }

  /** The failure for something that a step threw. */
  static of(status: number, step: string, error: unknown): Failure {
    return error instanceof Failure ? error : new Failure(status, `${step}: ${messageOf(error)}`, error);
  }
}
