import { TesmoError, show } from "@tesmo/core-series";

function fixed(value: number, decimals: number): string {
  // printf rounds an exact tie to even, and toFixed away from zero.
  const isTie = (Math.abs(value) * 2 ** (decimals + 1)) % 2 === 1;
  const truncated = isTie ? value.toFixed(decimals + 1).replace(/\.?5$/, "") : "";
  return /[02468]$/.test(truncated) ? truncated : value.toFixed(decimals);
}

/** A function that writes numbers by a format such as `%.2f` (decimals), `%.3e` or `%.6g` (significant digits). */
export function floatWriter(where: string, format: string): (value: number) => string {
  const [, digits = "6", style] = /^%0?(?:\.(\d\d?))?([feg])$/.exec(format) ?? [];
  const count = Number(digits);
  if (style === "f") return (value) => fixed(value, count);
  if (style === "e") return (value) => value.toExponential(count).replace(/e([+-])(\d)$/, "e$10$2");
  if (style === "g") return (value) => String(Number(value.toPrecision(count || 1)));
  throw new TesmoError(
    "INVALID_OPTION",
    `${where}: floatFormat must be like "%.2f", "%.3e" or "%.6g", not ${show(format)}`,
  );
}
