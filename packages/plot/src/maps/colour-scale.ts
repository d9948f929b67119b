import { quantileOfSorted, withoutNaN } from "@tesmo/core-series";
import type { MetricTerms } from "@tesmo/validation";

/** The values at the ends of a map's colours. Among many points, the outer 2% on each side do not stretch them. */
export function colourRange(kind: MetricTerms["kind"], values: Float64Array): [number, number] {
  const sorted = withoutNaN(values).toSorted();
  const tail = sorted.length >= 100 ? 0.02 : 0;
  const [low, high] = [tail, 1 - tail].map((probability) => quantileOfSorted(sorted, probability));
  if (kind === "score") {
    const top = Math.max(-0.8, Math.min(1, Math.ceil(5 * high) / 5));
    return [Math.max(-1, Math.min(Math.floor(5 * low), Math.round(5 * top) - 1) / 5), top];
  }
  const reach = Math.max(-low, high) || 1;
  if (kind === "signed") return [-reach, reach];
  return high > low ? [low, high] : [Math.min(0, low), Math.max(reach, high)];
}

/** Two hues about zero for a signed metric. Otherwise viridis, with yellow at the better end. */
export function colourScale(kind: MetricTerms["kind"], domain: readonly number[]): Record<string, unknown> {
  return { domain, clamp: true, scheme: kind === "signed" ? "blueorange" : "viridis", reverse: kind === "error" };
}
