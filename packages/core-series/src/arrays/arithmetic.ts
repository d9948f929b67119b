/** Arithmetic as numpy does it, where JavaScript's operators differ. */
export const ARITHMETIC = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  /** 1 to any power is 1, NaN and infinities included. */
  pow: (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
  /** Floored: the result has the sign of b. */
  mod: (a, b) => {
    const remainder = a % b;
    return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder;
  },
  maximum: (a, b) => Math.max(a, b),
  minimum: (a, b) => Math.min(a, b),
} satisfies Record<string, (a: number, b: number) => number>;

/** `operation` of each value of `a` with the one at its position in `b`, or with `b` itself if that is a number. */
export function combine(
  a: Float64Array,
  b: Float64Array | number,
  operation: (a: number, b: number) => number,
): Float64Array {
  const result = new Float64Array(a.length);
  if (typeof b === "number") for (let i = 0; i < a.length; i++) result[i] = operation(a[i], b);
  else for (let i = 0; i < a.length; i++) result[i] = operation(a[i], b[i]);
  return result;
}
