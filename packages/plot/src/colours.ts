import { TesmoError, show } from "@tesmo/core-series";
import { color } from "d3-color";

const LETTERS = new Map(
  Object.entries({ b: "blue", g: "green", r: "red", c: "#00bfbf", m: "#bf00bf", y: "#bfbf00", k: "black", w: "white" }),
);

/** A caller's colour as CSS. It may also be one of matplotlib's letters, or its grey from `"0"` (black) to `"1"`. */
export function cssColour(colour: string, what: string): string {
  if (/^(\d+\.?\d*|\.\d+)$/.test(colour) && Number(colour) <= 1) {
    const level = Math.round(255 * Number(colour));
    return `#${level.toString(16).padStart(2, "0").repeat(3)}`;
  }
  const isCode = /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|(rgb|hsl)a?\([\d.,% ]+\))$/i.test(colour);
  const isName = /^none$/i.test(colour) || (/^[a-z]+$/i.test(colour) && color(colour) !== null);
  if (isCode || isName) return colour;
  if (LETTERS.has(colour)) return LETTERS.get(colour)!;
  throw new TesmoError(
    "INVALID_OPTION",
    `${what} must be a colour such as "#799ADA", "teal", "k" or the grey "0.3", not ${show(colour)}`,
  );
}
