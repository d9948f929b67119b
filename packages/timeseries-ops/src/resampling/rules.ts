import { DAY, HOUR, MINUTE, SECOND, TesmoError, show } from "@tesmo/core-series";

/** A step of `length` milliseconds: elapsed ones if `"fixed"`, or whole calendar days on the clock. */
export interface Step {
  readonly kind: "fixed" | "day";
  readonly length: number;
}

/** Every `count`th week, or start or end of a period of `months`. For months, `length` is a step's mean length. */
type Periods =
  | { readonly kind: "week"; readonly length: number }
  | { readonly kind: "start" | "end"; readonly length: number; readonly months: number; readonly count: number };

/** What a rule such as `"6h"` or `"MS"` says. */
export type Frequency = Step | Periods;

const YEAR = 365.2425 * DAY;
/** Keeps every edge far inside the range of `Date`. */
const LONGEST_STEP = 10_000 * YEAR;

const FIXED_UNITS = new Map(Object.entries({ ms: 1, s: SECOND, min: MINUTE, h: HOUR }));
const MONTHS_IN = { M: 1, Q: 3, Y: 12 };
/** Spellings that pandas has given up. */
const FORMER_UNITS = new Map(
  Object.entries({ L: "ms", S: "s", T: "min", H: "h", M: "ME", Q: "QE", Y: "YE", A: "YE", AS: "YS" }),
);

function frequencyOf(count: number, unit: string): Frequency | undefined {
  const fixed = FIXED_UNITS.get(unit);
  if (fixed) return { kind: "fixed", length: count * fixed };
  if (unit === "D" || unit === "d") return { kind: "day", length: count * DAY };
  if (unit === "W") return { kind: "week", length: 7 * count * DAY };
  if (!/^[MQY][SE]$/.test(unit)) return undefined;
  const months = MONTHS_IN[unit[0] as keyof typeof MONTHS_IN];
  return { kind: unit[1] === "S" ? "start" : "end", length: (count * months * YEAR) / 12, months, count };
}

function parse(rule: string, what: string, units: string, accepts: (frequency: Frequency) => boolean): Frequency {
  const [, digits = "", unit = ""] = (typeof rule === "string" && /^(\d*)([a-zA-Z]+)$/.exec(rule)) || [];
  const frequency = frequencyOf(Number(digits || 1), unit);
  if (!frequency || frequency.length === 0 || !accepts(frequency)) {
    const advice = FORMER_UNITS.has(unit) ? `. Did you mean "${digits}${FORMER_UNITS.get(unit)}"?` : "";
    throw new TesmoError(
      "INVALID_ARGUMENT",
      `${what} must be a whole number above 0 and a unit (${units}), such as "6h", not ${show(rule)}${advice}`,
    );
  }
  if (frequency.length <= LONGEST_STEP) return frequency;
  throw new TesmoError("LIMIT_EXCEEDED", `${what} can span at most 10,000 years, not ${show(rule)}`);
}

/** Reads any rule of `resample`. `what` names it in an error. */
export function parseRule(rule: string, what: string): Frequency {
  return parse(rule, what, "ms, s, min, h, D, W, MS, ME, QS, QE, YS, YE", () => true);
}

/** Reads a fixed or day rule, such as `"30min"` or `"1D"`. `what` names it in an error. */
export function parseStep(rule: string, what: string): Step {
  return parse(rule, what, "ms, s, min, h, D", ({ kind }) => kind === "fixed" || kind === "day") as Step;
}
