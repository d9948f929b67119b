// Why a calculator itself gave a record a status other than 0, in words.
import { type Calculator, type MetricRecord, Status } from "./calculator.js";

/** The key of a built-in calculator's method that explains the statuses it gives. */
export const EXPLAIN = Symbol("explain a status");

interface Explaining {
  [EXPLAIN]?(fields: MetricRecord, subset?: string): string | undefined;
}

/** The default of `minObs`. */
export const MIN_OBS = 10;
/** The default of `bootstrapMinObs`. */
export const BOOTSTRAP_MIN_OBS = 100;

/** The sentence for a record whose `status` and `n_obs` show that it fell short of one of a calculator's two limits. */
export function tooFewRows(
  { status, n_obs }: MetricRecord,
  { minObs = MIN_OBS, bootstrapMinObs = BOOTSTRAP_MIN_OBS }: { minObs?: number; bootstrapMinObs?: number },
  subset = "ALL",
): string {
  const rows = `${Number(n_obs)} matched rows${subset === "ALL" ? "" : ` in ${subset}`}`;
  const limit = status === Status.TOO_FEW_ROWS ? `minObs ${minObs}` : `bootstrapMinObs ${bootstrapMinObs}`;
  return `${rows}, fewer than ${limit}`;
}

/** Why any calculator's record has no result; `undefined` if it has one. */
export function reasonOf(calculator: Calculator, fields: MetricRecord, subset?: string): string | undefined {
  const explained = (calculator as Explaining)[EXPLAIN]?.(fields, subset);
  const { status } = fields;
  if (explained !== undefined || typeof status !== "number" || !status) return explained;
  return `the calculator gave the status ${status}${subset === undefined ? "" : ` in ${subset}`}`;
}
