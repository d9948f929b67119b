import { toFloat64 } from "../arrays/numbers.js";
import { checkSameLength } from "../errors.js";

/** One number or several. */
export type NumberOrArray = number | ArrayLike<number>;

/** `One` if all of the inputs are numbers, and `Many` if any is an array. */
export type Elementwise<Inputs, One = number, Many = Float64Array> = [Inputs] extends [number] ? One : Many;

/** Named arguments as arrays of one length, with numbers repeated to it. Arrays of unequal length throw. */
export function broadcast(where: string, inputs: Record<string, NumberOrArray>): Float64Array[] {
  const given = Object.entries(inputs).map(([name, input]) =>
    typeof input === "number" ? input : toFloat64(input, `${where}: ${name}`),
  );
  const arrays = given.filter((input) => typeof input !== "number");
  checkSameLength(where, ...arrays);
  return given.map((input) =>
    typeof input === "number" ? new Float64Array(arrays[0]?.length ?? 1).fill(input) : input,
  );
}

/** The results in the form of the inputs: the only one if all of those are numbers. */
export function shapedLike<Inputs, Many extends ArrayLike<unknown>>(
  inputs: unknown[],
  results: Many,
): Elementwise<Inputs, Many[number], Many> {
  const isSingle = inputs.every((input) => typeof input === "number");
  return (isSingle ? results[0] : results) as Elementwise<Inputs, Many[number], Many>;
}
