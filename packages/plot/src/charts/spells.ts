import {
  DAY,
  type Instant,
  TesmoError,
  checkArgument,
  checkOptions,
  civilFromDays,
  dayOfYear,
  extent,
  toInstant,
} from "@tesmo/core-series";
import { CHART_RULES, Chart, type ChartOptions } from "../chart.js";
import { cssColour } from "../colours.js";
import { numberEncoding } from "../labels.js";
import { COLOURS, emptyPanel, heading } from "../theme.js";
import { wallTimes } from "../time-axis.js";

/** The options of {@link spells}. */
export interface SpellsOptions extends ChartOptions {
  /** Of spells above the threshold. Default blue. */
  color1?: string;
  /** Of those at or below it. Default orange. */
  color2?: string;
  /** The zone that the pieces were cut in. Default `"UTC"`. */
  zone?: string;
}

/** @inline */
type Pieces = readonly { beg: Instant; end: Instant | null; type: 1 | -1 }[];

/** Begins and ends in days of a calendar whose every year has 366, so that a date has one place in all rows. */
interface Placed {
  begins: Float64Array;
  ends: Float64Array;
  /** 0 above the threshold, 1 below. */
  sides: Uint8Array;
}

const YEAR = 366;
const MOST_YEARS = 1000;
const MOST_BARS = 10_000;
const THICKNESS = 0.72;
const SIDES = ["Above the threshold", "At or below it"];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

function place(pieces: Pieces, zone: string): Placed {
  const wallTime = wallTimes(zone);
  const dayOf = (instant: number): number => {
    const days = wallTime(instant) / DAY;
    const { year, month, day } = civilFromDays(Math.floor(days));
    return YEAR * year + dayOfYear(month, day) - 1 + (days - Math.floor(days));
  };
  const [begins, ends] = [new Float64Array(pieces.length), new Float64Array(pieces.length)];
  const sides = new Uint8Array(pieces.length);
  let count = 0;
  for (const [i, piece] of pieces.entries()) {
    const what = `spells[${i}]`;
    checkArgument("spells", what, piece, "an object");
    checkArgument("spells", `${what}.type`, piece.type, [1, -1]);
    if (piece.end === null) continue;
    const [beg, end] = [toInstant(piece.beg, `${what}.beg`, zone), toInstant(piece.end, `${what}.end`, zone)];
    if (end < beg) throw new TesmoError("INVALID_ARGUMENT", `spells: ${what} ends before it begins`);
    begins[count] = dayOf(beg);
    ends[count] = dayOf(end);
    sides[count] = piece.type === 1 ? 0 : 1;
    if (ends[count] > begins[count]) count++;
  }
  return { begins: begins.subarray(0, count), ends: ends.subarray(0, count), sides: sides.subarray(0, count) };
}

/** The day on which the pieces' years begin. Spells alternate, so two of one type that touch were cut there. */
function anchorOf({ begins, ends, sides }: Placed): number {
  const cuts = begins.filter((begin, i) => begin === ends[i - 1] && sides[i] === sides[i - 1]).map((day) => day % YEAR);
  const [earliest, latest] = extent(cuts);
  return latest - earliest < 1 ? earliest : 0;
}

/** Visits each part of a piece that lies within one `step` of days, counted from the anchor. */
function eachPart(
  { begins, ends, sides }: Placed,
  anchor: number,
  step: number,
  visit: (cell: number, from: number, to: number, side: number) => void,
): void {
  for (let i = 0; i < begins.length; i++) {
    const [begin, end] = [begins[i] - anchor, ends[i] - anchor];
    // The margin of 1e-9 days drops the slivers that rounding leaves where a piece was cut.
    for (let cell = Math.floor((begin + 1e-9) / step); cell * step < end - 1e-9; cell++)
      visit(cell, Math.max(0, begin - cell * step), Math.min(step, end - cell * step), sides[i]);
  }
}

function bar(year: number, from: number, to: number, side: number, share = 1) {
  const top = year - THICKNESS / 2 + (side === 0 ? 0 : THICKNESS * (1 - share));
  return { year, from, to, side: SIDES[side], top, bottom: top + THICKNESS * share };
}

function wholeBars(placed: Placed, anchor: number) {
  const bars: ReturnType<typeof bar>[] = [];
  eachPart(placed, anchor, YEAR, (year, from, to, side) => bars.push(bar(year, from, to, side)));
  return bars;
}

/** For spells too many to tell apart: each side takes its share of the thickness of every `step` days. */
function sharedBars(placed: Placed, anchor: number, step: number) {
  const days = [new Map<number, number>(), new Map<number, number>()];
  eachPart(placed, anchor, step, (cell, from, to, side) =>
    days[side].set(cell, (days[side].get(cell) ?? 0) + to - from),
  );
  return days.flatMap((byCell, side) =>
    Array.from(byCell, ([cell, length]) => {
      const year = Math.floor((cell * step) / YEAR);
      const from = cell * step - YEAR * year;
      return bar(year, from, from + step, side, Math.min(1, length / step));
    }),
  );
}

/**
 * The pieces of `hydro.thresholdRangesAnnual` as bars: a row for each year, the time of year across, coloured by type.
 * Rows begin on the date at which the pieces were cut, or on 1 January if none was. A spell without an end is left out.
 *
 * @throws {TesmoError} beyond 1,000 years.
 * @example plot.spells(hydro.thresholdRangesAnnual(hydro.thresholdRanges(flow, 12), { begMonth: 11 }))
 */
export function spells(spells: Pieces, options: SpellsOptions = {}): Chart {
  checkArgument("spells", "spells", spells, "a list");
  checkOptions("spells", options, { ...CHART_RULES, color1: "text", color2: "text", zone: "text" });
  const { title, width = 600, color1 = COLOURS[0], color2 = COLOURS[4], zone = "UTC" } = options;
  const range = [cssColour(color1, "spells: color1"), cssColour(color2, "spells: color2")];
  const placed = place(spells, zone);
  if (placed.begins.length === 0) return new Chart(emptyPanel("No spells to draw.", title));
  const anchor = anchorOf(placed);
  const first = Math.floor((extent(placed.begins)[0] - anchor + 1e-9) / YEAR);
  const years = Math.ceil((extent(placed.ends)[1] - anchor - 1e-9) / YEAR) - first;
  if (years > MOST_YEARS)
    throw new TesmoError("LIMIT_EXCEEDED", `spells can draw ${MOST_YEARS} years, but these cover ${years}`);

  const { height = Math.min(22 * years, Math.max(480, 4 * years)) } = options;
  const step = placed.begins.length > MOST_BARS && ([1, 2, 3, 6].find((days) => years < 14 * days) ?? 30.5);
  const yearsALabel = [1, 2, 5, 10, 20, 50, 100].find((count) => (count * height) / years >= 14) ?? 200;
  const labelled = Array.from({ length: years }, (_, i) => first + i).filter((year) => year % yearsALabel === 0);
  const monthStarts = MONTHS.map((_, i) => (dayOfYear(i + 1, 1) - 1 - Math.floor(anchor) + YEAR) % YEAR);
  const monthExpr = `${JSON.stringify(MONTHS)}[indexof(${JSON.stringify(monthStarts)}, datum.value)]`;
  const yearExpr = anchor < 1 ? "'' + datum.value" : "datum.value + '/' + slice('' + (datum.value + 1), -2)";
  const monthAxis = { values: monthStarts.toSorted((a, b) => a - b), labelExpr: monthExpr, labelAlign: "left" };
  const yearAxis = { values: labelled, labelExpr: yearExpr, grid: false, labelOverlap: false };
  const yearScale = { domain: [first - 0.5, first + years - 0.5], nice: false, zero: false, reverse: true };
  return new Chart({
    ...heading(
      title,
      step
        ? `${placed.begins.length} spells, as each type's share of every ${step === 1 ? "day" : `${step} days`}`
        : undefined,
    ),
    width,
    height,
    data: { values: step ? sharedBars(placed, anchor, step) : wholeBars(placed, anchor) },
    // Shares overlap a little, so that no seam shows between them.
    mark: { type: "rect", x2Offset: step ? 0.6 : 0 },
    encoding: {
      x: numberEncoding("from", `Time of year (${zone})`, { domain: [0, YEAR], nice: false }, monthAxis),
      x2: { field: "to" },
      y: numberEncoding("top", "Year", yearScale, yearAxis),
      y2: { field: "bottom" },
      color: { field: "side", scale: { domain: SIDES, range }, legend: { title: null } },
    },
  });
}
