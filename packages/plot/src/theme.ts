/** Okabe and Ito's colours, which stay apart for colour-blind readers; those that are faint on white come last. */
export const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"];

export const INK = "#222222";
export const MUTED = "#5f6670";

/** The font that PNGs are drawn in, and for SVG, two that are no wider. */
export const FONT = "DejaVu Sans";

export const THEME = {
  font: `${FONT}, Verdana, sans-serif`,
  background: "white",
  padding: 8,
  aria: false,
  view: { stroke: null },
  title: {
    anchor: "start",
    frame: "group",
    fontSize: 13,
    color: INK,
    subtitleColor: MUTED,
    subtitleFontSize: 10.5,
    offset: 8,
  },
  axis: {
    labelFontSize: 10.5,
    labelColor: INK,
    labelLimit: 220,
    labelSeparation: 6,
    titleFontSize: 11.5,
    titleFontWeight: "normal",
    titleColor: INK,
    titlePadding: 8,
    gridColor: "#e8eaed",
    domainColor: "#9aa0a6",
    tickColor: "#9aa0a6",
  },
  legend: {
    orient: "bottom",
    labelFontSize: 10.5,
    labelLimit: 260,
    titleFontSize: 11.5,
    titleFontWeight: "normal",
    titleLimit: 400,
    offset: 10,
  },
  header: { labelFontSize: 12, labelFontWeight: "bold", labelAnchor: "start", title: null },
  range: { category: COLOURS },
  line: { strokeWidth: 1.2, strokeJoin: "round" },
};

/** A title and a line under it, for a specification; either may be absent. */
export function heading(text?: string, subtitle?: string | string[]): { title?: object } {
  if (text === undefined) return subtitle?.length ? { title: { text: subtitle, ...NOTE } } : {};
  return { title: { text, subtitle } };
}

const NOTE = { fontSize: THEME.title.subtitleFontSize, fontWeight: "normal", color: MUTED };

/** Stands for a chart that has nothing to draw. */
export function emptyPanel(message: string, title?: string): Record<string, unknown> {
  return {
    ...heading(title),
    width: 280,
    height: 40,
    data: { values: [{ message }] },
    mark: { type: "text", align: "left", x: 0, color: MUTED },
    encoding: { text: { field: "message" } },
  };
}
