import { formatNumber } from "@tesmo/core-series";
import type { Spec } from "../chart.js";
import { INK, MUTED } from "../theme.js";

type Point = { x: number; y: number };

const CORRELATIONS = [0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99];
const SEGMENTS = 60;
/** How far along its arc a label stands; the later ones, if a column's mark is in the way. */
const LABEL_PLACES = [0.66, 0.5, 0.82, 0.34, 0.2];

const polar = (radius: number, angle: number, centre = 0): Point => ({
  x: centre + radius * Math.cos(angle),
  y: radius * Math.sin(angle),
});

const arc = (radius: number, from: number, to: number, centre = 0): Point[] =>
  Array.from({ length: SEGMENTS + 1 }, (_, i) => polar(radius, from + ((to - from) * i) / SEGMENTS, centre));

/** The angle with that cosine, or the nearest that there is. */
const angleOf = (cosine: number): number => Math.acos(Math.max(-1, Math.min(1, cosine)));

function linesLayer(lines: Point[][], style: Spec): Spec {
  return {
    data: { values: lines.flatMap((points, line) => points.map((point) => ({ ...point, line }))) },
    mark: { type: "line", order: false, strokeWidth: 0.8, ...style },
    encoding: { detail: { field: "line" } },
  };
}

function labelsLayer(labels: (Point & { text: string })[], style: Spec): Spec {
  return {
    data: { values: labels },
    mark: { type: "text", fontSize: 10.5, color: INK, ...style },
    encoding: { text: { field: "text" } },
  };
}

/** The arcs about the reference, each from where it enters the disc to where it leaves, with their labels. */
function rmsdLayers(reference: number, reach: number, step: number, isHalf: boolean, points: Point[]): Spec[] {
  const isClear = ({ x, y }: Point): boolean =>
    points.every((point) => Math.hypot(point.x - x, point.y - y) > 0.08 * reach);
  const arcs = Array.from({ length: Math.ceil((reach + reference) / step) }, (_, i) => {
    const radius = (i + 1) * step;
    const from = angleOf((reach ** 2 - reference ** 2 - radius ** 2) / (2 * reference * radius));
    return { radius, from, to: isHalf ? Math.PI : angleOf(-reference / radius) };
  }).filter(({ from, to }) => to > from);
  const labels = arcs
    .filter(({ radius, from, to }) => radius * (to - from) > 0.2 * reach)
    .flatMap(({ radius, from, to }) => {
      const place = LABEL_PLACES.map((share) => polar(radius, from + share * (to - from), reference)).find(isClear);
      return place ? [{ ...place, text: formatNumber(radius, 3) }] : [];
    });
  return [
    linesLayer(
      arcs.map(({ radius, from, to }) => arc(radius, from, to, reference)),
      { color: MUTED, strokeDash: [4, 3] },
    ),
    // A halo keeps the arc out of its label.
    labelsLayer(labels, { fontSize: 9.5, color: "white", stroke: "white", strokeWidth: 5, strokeJoin: "round" }),
    labelsLayer(labels, { fontSize: 9.5, color: MUTED }),
  ];
}

/**
 * The rays, arcs and labels of a Taylor diagram whose radius is `pixels`, in the fields `x` and `y`. `reach` is a round
 * standard deviation beyond all `points`, of which the first is the reference.
 */
export function taylorGrid(points: Point[], isHalf: boolean, pixels: number) {
  const reference = points[0].x;
  const farthest = Math.max(...points.map(({ x, y }) => Math.hypot(x, y)));
  const rough = (1.08 * farthest) / 7;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= rough) ?? 10);
  const ticks = Array.from({ length: Math.ceil((1.08 * farthest) / step) + 1 }, (_, i) => i * step);
  const reach = ticks.at(-1)!;
  const sweep = isHalf ? Math.PI : Math.PI / 2;
  const correlations = [0, ...CORRELATIONS, ...(isHalf ? CORRELATIONS.map((r) => -r) : [])];
  const beyond = (distance: number, angle: number): Point => polar(reach * (1 + distance / pixels), angle);
  const rays = correlations.map((r) => [polar(0, 0), polar(reach, angleOf(r))]);
  const rayLabels = correlations.map((r) => {
    const text = String(r).replace("-", "−");
    return { ...beyond(10 + 2.6 * text.length * Math.abs(r), angleOf(r)), text };
  });
  const layers = [
    linesLayer([...rays, ...ticks.slice(1, -1).map((tick) => arc(tick, 0, sweep))], { color: "#dfe2e6" }),
    linesLayer([arc(reference, 0, sweep), arc(reach, 0, sweep)], { color: "#9aa0a6", strokeWidth: 1 }),
    ...rmsdLayers(reference, reach, isHalf ? 2 * step : step, isHalf, points),
    labelsLayer(rayLabels, {}),
    labelsLayer([{ ...beyond(isHalf ? 28 : 42, sweep / 2), text: "Correlation" }], {
      fontSize: 11.5,
      angle: isHalf ? 0 : 45,
    }),
  ];
  return { reach, ticks, layers };
}
