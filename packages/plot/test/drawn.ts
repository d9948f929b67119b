import { TimeFrame } from "tesmo";

export const DAY = 86_400_000;
export const START = Date.UTC(2020, 0, 1);

export const frameOf = (columns, step = DAY, zone = "UTC") =>
  TimeFrame.from({ time: Array.from(Object.values(columns)[0], (_, row) => START + row * step), columns, zone });

export const filled = (length, valueAt) => Float64Array.from({ length }, (_, row) => valueAt(row));

const unescaped = (text) =>
  text.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&quot;", '"').replaceAll("&amp;", "&");

const pairs = (text) => [...text.matchAll(/(-?[\d.]+(?:e-?\d+)?),(-?[\d.]+(?:e-?\d+)?)/g)].map(([, x, y]) => [+x, +y]);

function markOf(tag) {
  const attributes = Object.fromEntries(
    [...tag.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [name, value]),
  );
  const { d = "", transform = "" } = attributes;
  const [[x, y] = []] = pairs(transform || d);
  const [width, height] = (/h(-?[\d.]+)v(-?[\d.]+)/.exec(d) ?? []).slice(1).map(Number);
  return { ...attributes, x, y, width, height, runs: d.split("M").slice(1).map(pairs) };
}

/** What a chart's SVG holds: its texts, and its marks in pixels from the top left of their panel. */
export async function drawn(chart) {
  const svg = await chart.toSvg();
  const groups = (kind) =>
    [...svg.matchAll(new RegExp(`<g class="${kind}[^>]*(?<!/)>(.*?)</g>`, "gs"))].map(([, inner]) => inner);
  const textsIn = (part) =>
    [...part.matchAll(/<text[^>]*>(.*?)<\/text>/gs)].flatMap(([, inner]) =>
      inner
        .split(/<[^>]*>/)
        .filter(Boolean)
        .map(unescaped),
    );
  return {
    svg,
    texts: textsIn(svg),
    /** The labels of each axis. */
    ticks: groups("mark-text role-axis-label").map(textsIn),
    marks: (type) =>
      groups(`mark-${type} role-mark`).flatMap((inner) => (inner.match(/<(path|line)[^>]*>/g) ?? []).map(markOf)),
  };
}
