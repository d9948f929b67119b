import { arch, availableParallelism, cpus, type } from "node:os";

const PROBLEMS_SHOWN = 10;

export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

function spreadOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return {
    least: sorted[0],
    median: (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2,
    most: sorted.at(-1),
  };
}

export function describeMachine() {
  return `${cpus()[0]?.model ?? "Unknown processor"}, ${availableParallelism()} cores, ${type()} ${arch()}`;
}

/** One side's versions and memory. */
export function describeSide({ versions, peakBytes }) {
  const [name, ...libraries] = Object.entries(versions).map((entry) => entry.join(" "));
  return `  ${name.padEnd(16)}peak ${figure(peakBytes / 1e6)} MB  [${libraries.join(", ")}]`;
}

/** One side's times, divided by the suite's count of points, calls or files. */
export function describeTimes(side, { first, seconds }, { count, unit }) {
  const ms = (total) => figure((1000 * total) / count);
  const { least, median, most } = spreadOf(seconds);
  return `    ${side.padEnd(14)}${ms(median)} ms a ${unit} (${ms(least)} to ${ms(most)}), first run ${ms(first)}`;
}

/** The ratio of the medians, and those of the extremes. */
function describeRatio(ours, theirs) {
  const [a, b] = [spreadOf(ours.seconds), spreadOf(theirs.seconds)];
  return `${figure(b.median / a.median)}× (${figure(b.least / a.most)} to ${figure(b.most / a.least)})`;
}

/** The comparisons of all suites, as one table. */
export function describeAll(compared) {
  const rows = compared.map(({ label, ours, theirs, work }) => {
    const [own, other] = [ours, theirs].map(({ seconds }) => (1000 * spreadOf(seconds).median) / work.count);
    const memory = [ours, theirs].map(({ peakBytes }) => figure(peakBytes / 1e6)).join(" / ");
    return [label, `${figure(own)} / ${figure(other)}`, describeRatio(ours, theirs), memory];
  });
  return [["Work", "ms, ours / theirs", "Ratio (spread)", "Peak MB"], ...rows]
    .map((row) => tableLine(row, 32, 24))
    .join("\n");
}

/** The ratio, and whether the answers agree. */
export function describeComparison(ours, theirs, { count, relative, problems }) {
  const ratio = describeRatio(ours, theirs);
  const verdict = problems.length > 0 ? `${problems.length} of ${count} DIFFER` : `all ${count} agree`;
  return [
    `    ${"ratio".padEnd(14)}${ratio}`,
    `    ${"answers".padEnd(14)}${verdict}, at a relative tolerance of ${relative.toExponential()}`,
    ...problems.slice(0, PROBLEMS_SHOWN).map((problem) => `      ${problem}`),
  ].join("\n");
}

/** One line of a table: the first cell to the left, the others to the right. */
export function tableLine([label, ...cells], labelWidth, cellWidth) {
  return `  ${label.padEnd(labelWidth)}${cells.map((cell) => cell.padStart(cellWidth)).join("")}`.trimEnd();
}
