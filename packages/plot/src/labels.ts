const PIXELS_A_LETTER = 7;
const MOST_LINES = 3;

/** A title such as `Soil moisture (m³/m³)`. */
export const withUnit = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);

/** Text in lines that fit `pixels`, broken between words where it has any. A fourth line is cut, with an ellipsis. */
export function wrapped(text: string, pixels: number): string[] {
  const letters = Math.max(8, Math.floor(pixels / PIXELS_A_LETTER));
  const line = new RegExp(`.{1,${letters}}$|.{1,${letters - 1}}[ _]|.{1,${letters}}`, "gsu");
  const lines = (text.match(line) ?? [""]).map((part) => part.trim());
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), `${lines[MOST_LINES - 1]}…`] : lines;
}

/** The lines of the title of an axis that is `pixels` long. The unit is never cut or broken. */
export function axisTitle(name: string, unit: string | undefined, pixels: number): string[] {
  const lines = wrapped(name, pixels);
  const last = withUnit(lines.at(-1)!, unit);
  return !unit || last.length * PIXELS_A_LETTER <= pixels ? [...lines.slice(0, -1), last] : [...lines, `(${unit})`];
}

/** A legend of names, in as many columns as fit `pixels`. */
export function namesLegend(names: readonly string[], pixels: number): Record<string, unknown> {
  const widest = 40 + PIXELS_A_LETTER * Math.max(...names.map((name) => name.length));
  return { title: null, columns: Math.max(1, Math.floor(pixels / widest)), labelLimit: Math.max(pixels, 480) };
}

/** The encoding of a numeric field as a position, with Vega-Lite's `scale` and `axis`. */
export function numberEncoding(
  field: string,
  title: string | string[],
  scale: object,
  axis?: object,
): Record<string, unknown> {
  return { field, type: "quantitative", title, scale, ...(axis && { axis }) };
}
