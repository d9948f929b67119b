import { type Sample, completeSamples } from "../statistics/sample.js";

/** The values that a scaling method is fitted to. */
export interface FitData {
  readonly source: Sample;
  readonly reference: Sample;
  /** The same on their common rows; absent if the inputs differ in length and so have none. */
  readonly paired?: () => Sample[];
}

/** With `combineInvalid` and equal lengths, the rows where both are finite; otherwise each one's own finite values. */
export function fitData(
  source: Float64Array,
  reference: Float64Array,
  combineInvalid: boolean,
  mayPair = true,
): FitData {
  const paired = mayPair && source.length === reference.length ? () => completeSamples([source, reference]) : undefined;
  const samples = combineInvalid && paired ? paired() : [source, reference].flatMap((x) => completeSamples([x]));
  return { source: samples[0], reference: samples[1], paired };
}

/** The least-squares line of `y` on `x`, with the slope made positive so that no scaling reverses the order. */
export function risingRegression(x: Sample, y: Sample): { slope: number; intercept: number } {
  const { meanX, meanY, squaresX, products } = x.momentsWith(y);
  const slope = squaresX > 0 ? Math.abs(products / squaresX) : NaN;
  return { slope, intercept: meanY - slope * meanX };
}
