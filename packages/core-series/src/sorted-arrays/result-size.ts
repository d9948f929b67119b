import { TesmoError } from "../errors.js";

const MOST_VALUES = 50_000_000;

/** An array for a result whose length a caller's count decides. Throws, before taking memory, past 50 million. */
export function allocateResult(where: string, length: number): Float64Array {
  if (length <= MOST_VALUES) return new Float64Array(length);
  throw new TesmoError(
    "LIMIT_EXCEEDED",
    `${where} would give ${length} values, and the limit is 50 million; ask for fewer`,
  );
}
