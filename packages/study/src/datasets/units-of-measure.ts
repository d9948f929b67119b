import type { ResolvedDataset } from "../definition/study.js";

/** Some products copy the time's unit onto every variable. */
export const isTimeUnit = (unit = ""): boolean => unit.includes(" since ");

/** A column's unit: the study's, or else the file's, unless that is a time's or the values were converted. */
export function unitOf(
  { unit, factor = 1, offset = 0 }: ResolvedDataset,
  stored: string | undefined,
): string | undefined {
  return unit ?? (factor === 1 && offset === 0 && !isTimeUnit(stored) ? stored : undefined);
}

const SUPERSCRIPTS: Record<string, string> = { "²": "2", "³": "3", "¹": "1", "⁻": "-" };

/** Words for units, and their symbols. */
const SYMBOLS = new Map(
  Object.entries({
    k: "kelvin kelvins degk",
    "°c": "degc celsius",
    m: "meter meters metre metres",
    cm: "centimeter centimeters centimetre centimetres",
    mm: "millimeter millimeters millimetre millimetres",
    d: "day days",
    h: "hr hour hours",
    s: "sec second seconds",
  }).flatMap(([symbol, words]) => words.split(" ").map((word) => [word, symbol])),
);

/** A form in which spellings of one unit, such as `m3 m-3`, `m³/m³` and `cm**3/cm**3`, are equal. */
export function canonicalUnit(unit: string): string {
  const plain = unit
    .toLowerCase()
    .replace(/[²³¹⁻]/g, (mark) => SUPERSCRIPTS[mark])
    .replace(
      /\/\s*\(([^)]*)\)/g,
      (_, divisors: string) =>
        `/${divisors
          .trim()
          .split(/(?<!\*)[\s·.*]+(?![*\d-])/)
          .join("/")}`,
    )
    .replace(/\*\*|[\^{}()[\]]/g, "")
    .replace(/\bdeg(?:rees?)?[ _]?(c|k)(?:elsius|elvin)?\b/g, "deg$1")
    .replace(/ per /g, "/")
    .trim();
  if (/^(%|percent(age)?( ?%)?)$|^(?!.*fraction).*saturation/.test(plain)) return "%";
  const factor = Number(/^\d*\.?\d+(e-?\d+)?(?=\s)/.exec(plain)?.[0] ?? 1);
  if (factor !== 1) return `${factor} ${canonicalUnit(plain.replace(/^\S+/, ""))}`;
  const powers = new Map<string, number>();
  const symbols: string[] = [];
  for (const [, divides, word, power = "1"] of plain.matchAll(/(\/\s*)?([\p{L}°%]+)(-?\d+)?/gu)) {
    const symbol = SYMBOLS.get(word) ?? word;
    powers.set(symbol, (powers.get(symbol) ?? 0) + (divides ? -1 : 1) * Number(power));
    symbols.push(`${symbol}${Math.abs(Number(power))}`);
  }
  const left = [...powers].filter(([, power]) => power !== 0).map(([symbol, power]) => `${symbol}${power}`);
  // A ratio of volumes is one unit whatever the volume, but is not a ratio of masses.
  return left.sort().join(" ") || (/^[cdm]?m3$/.test(symbols[0]) ? "m3/m3" : plain);
}
