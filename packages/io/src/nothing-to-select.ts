import { type ErrorCode, TesmoError } from "@tesmo/core-series";

/** The error for entries of `select` that name no column or dimension of a file. They may be meant for another. */
export class NothingToSelect extends TesmoError {
  constructor(
    code: ErrorCode,
    message: string,
    readonly keys: readonly string[],
  ) {
    super(code, message);
  }
}
