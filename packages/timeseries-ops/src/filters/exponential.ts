/** The mean of the values up to each row, weighted by exp(−age / `decayTime`). A row with NaN gives NaN. */
export function exponentialMeans(time: Float64Array, values: Float64Array, decayTime: number): Float64Array {
  const means = new Float64Array(values.length);
  let [sum, weight, previous, step, decay] = [0, 0, -Infinity, Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) {
      means[i] = NaN;
      continue;
    }
    // Most records are evenly spaced, so the decay is computed again only when the step changes.
    if (time[i] - previous !== step) {
      step = time[i] - previous;
      decay = Math.exp(-step / decayTime);
    }
    // A long gap forgets even an infinite value, which times 0 would be NaN.
    sum = decay === 0 ? values[i] : sum * decay + values[i];
    weight = weight * decay + 1;
    previous = time[i];
    means[i] = sum / weight;
  }
  return means;
}
