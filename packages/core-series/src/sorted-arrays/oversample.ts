import { type Numbers, numbersOf } from "../frames/wrapping.js";
import { checkArgument } from "../options.js";
import { allocateResult } from "./result-size.js";

function oversample(where: string, a: Numbers, num: number, isLinear: boolean): Float64Array {
  const values = numbersOf(a, `${where}: a`);
  checkArgument(where, "num", num, "an integer");
  if (num < 2 || values.length < 2) return new Float64Array(values);
  const last = values.length - 1;
  const result = allocateResult(where, last * num + 1);
  for (let i = 0; i < last; i++) {
    const value = values[i];
    const rise = values[i + 1] - value;
    result[i * num] = value;
    for (let k = 1; k < num; k++) result[i * num + k] = isLinear ? value + (rise * k) / num : value;
  }
  result[last * num] = values[last];
  return result;
}

/**
 * Cuts each step between neighbours into `num` equal ones. The original values stay, even beside a NaN.
 *
 * @returns (N − 1) · num + 1 values, at most 50 million; a copy if `num` or N is below 2.
 * @example oversampleLinspace([0, 2, 6], 2) // 0, 1, 2, 4, 6
 */
export function oversampleLinspace(a: Numbers, num: number): Float64Array {
  return oversample("oversampleLinspace", a, num, true);
}

/**
 * Repeats each value but the last `num` times, to go with positions from {@link oversampleLinspace}.
 *
 * @example oversamplePiecewiseConstant([0, 2, 6], 2) // 0, 0, 2, 2, 6
 */
export function oversamplePiecewiseConstant(a: Numbers, num: number): Float64Array {
  return oversample("oversamplePiecewiseConstant", a, num, false);
}
