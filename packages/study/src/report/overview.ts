// The first sections of a report: what was compared, the headline figures and the summary.
import { basename } from "node:path";
import { formatDuration, toMilliseconds } from "@tesmo/core-series";
import { type Content, html, metricTitle } from "@tesmo/plot";
import { type ResultColumn, isLimit, needsOneUnit, plainColumn } from "@tesmo/validation";
import { entriesOf } from "../definition/order.js";
import { type ResultTable, findColumn } from "../results/layout.js";
import { invalidInWords, periodsInWords, sensorsInWords } from "../results/notes.js";
import { observedIn, shownColumn, twinColumns } from "../results/shown-figures.js";
import { type SummaryRow, isOverall, overallRow } from "../results/summary.js";
import { type Findings, columnBehind } from "./findings.js";
import { type Figure, type Section, formatFigure, note, table, warning } from "./page.js";
import { commonUnit, isScaled, sharedUnit } from "./units.js";

const HEADLINE = ["R", "rho", "BIAS", "RMSD", "urmsd"];

export const combinationsOf = ({ summary }: Findings, name: string): string[] => [
  ...new Set(summary.filter((row) => row.table === name).map(({ datasets }) => datasets)),
];

/** Whether a column takes one dataset of a pair as observed. */
export const isEfficiency = (table: ResultTable, { name }: ResultColumn): boolean =>
  twinColumns(table).some((twins) => twins.includes(name));

/** A metric's median, over the median limits of the points where they have limits, and else over its quartiles. */
export function medianFigure(
  { summary, record }: Findings,
  table: ResultTable,
  datasets: string,
  metric: ResultColumn,
): Figure {
  const limits = (["lower", "upper"] as const).map((part) => findColumn(table, { ...metric, part }));
  const [own, lower, upper] = [metric, ...limits].map((column) =>
    overallRow(summary, table.name, datasets, column && shownColumn(record.study, datasets, column.name)),
  );
  const span = (from: number, to: number): string => `${formatFigure(from, metric)} to ${formatFigure(to, metric)}`;
  const lines = [
    lower && upper && lower.count > 0 && upper.count > 0 && `CI ${span(lower.median, upper.median)}`,
    own && own.count > 1 && `IQR ${span(own.q25, own.q75)}`,
    isEfficiency(table, metric) && `${observedIn(record.study, datasets).name} observed`,
  ];
  return {
    value: own?.median ?? NaN,
    metric,
    detail: lines.filter(Boolean).map((line, i) => [i > 0 && html`<br />`, line]),
  };
}

export const FIGURES_NOTE =
  "Medians over the points. CI: the medians of the points' own 95% confidence limits. IQR: the middle half of the points.";

function methodOf({ record }: Findings): string {
  const { study } = record;
  const { temporalRef, scalingRef, scaling, anomalies = "none", period = [], matching, masks } = study;
  const methodName = (setting?: string | { method: string }) =>
    typeof setting === "object" ? setting.method : setting;
  const rows =
    matching === "pairwise"
      ? "each combination keeps its own complete rows"
      : "only times at which all have a value count";
  return [
    record.periods
      ? `${periodsInWords(record.periods).slice(0, -1)}; ${rows}.`
      : `Rows are matched onto the times of ${temporalRef}, within ±${formatDuration(toMilliseconds(study.window, "window"))}; ${rows}.`,
    period.some(Boolean) && `The period is ${period[0] ?? "the start"} to ${period[1] ?? "the end"}.`,
    Object.keys(masks).length > 0 && `Times are masked by ${Object.keys(masks).join(", ")}.`,
    anomalies !== "none" && `The values are anomalies (${methodName(anomalies)}).`,
    isScaled(record) ? `The others are scaled to ${scalingRef} (${methodName(scaling)}).` : "Nothing is scaled.",
    sensorsInWords(record),
  ]
    .filter(Boolean)
    .join(" ");
}

function datasetsTable({ record: { study, units, periods } }: Findings): Content {
  const roles = {
    points: study.spatialRef,
    times: !periods && study.temporalRef,
    periods: periods?.from,
    units: isScaled({ study, units }) && study.scalingRef,
  };
  const rows = entriesOf(study, "datasets").flatMap(([name, { path, columns, keep = [], flags, select = {} }]) =>
    columns.map((column) => [
      html`<strong>${name}</strong>`,
      basename(path),
      column,
      units[`${name}.${column}`] ?? "not stated",
      [
        ...Object.entries(select).map((entry) => entry.join(" = ")),
        ...(flags ? [`flag ${flags.join(" or ")}`] : []),
        ...keep,
      ].join("; ") || "all",
      Object.entries(roles)
        .flatMap(([role, holder]) => (holder === name ? role : []))
        .join(", "),
    ]),
  );
  return table("datasets", ["Dataset", "Source", "Column", "Unit", "Rows kept", "Reference for"], rows);
}

/** What must be known before differences are believed. */
function unitNotes(findings: Findings, combinations: readonly string[]): Content {
  const { record, nameOf } = findings;
  const which = (key: "differ" | "unknown") =>
    combinations
      .filter((one) => commonUnit(record, one)[key])
      .map(nameOf)
      .join("; ");
  if (isScaled(record))
    return note("Scaling has removed most or all of the bias, so BIAS here says little about the products.");
  return [
    which("differ") && note(`† The units differ in ${which("differ")}, so the marked figures mean nothing there.`),
    which("unknown") &&
      note(`A unit is not stated in ${which("unknown")}. BIAS and RMSD mean something only if the units are the same.`),
  ];
}

export function invalidNote({ summary }: Findings, table: string): Content {
  const words = invalidInWords(summary, table);
  return words && note(words);
}

/** The efficiencies stand apart, since they would not fit beside the other headline figures. */
function efficiencyTable(findings: Findings, combinations: readonly string[]): Content {
  const { main, record, nameOf } = findings;
  const metrics = main.metrics.filter((metric) => isEfficiency(main, metric));
  const rows = combinations.map((datasets) => [
    html`<strong>${nameOf(datasets)}</strong>`,
    ...metrics.map((metric) => ({
      ...medianFigure(findings, main, datasets, metric),
      isVoid: commonUnit(record, datasets).differ,
    })),
  ]);
  return metrics.length > 0 && table("efficiency", ["Datasets", ...metrics.map((metric) => metricTitle(metric))], rows);
}

function headline(findings: Findings): Content {
  const { record, main, nameOf } = findings;
  const combinations = combinationsOf(findings, main.name);
  const usual = HEADLINE.flatMap((wanted) => main.metrics.filter(({ name }) => name === wanted));
  const hasBias = usual.some(({ metric }) => metric === "BIAS");
  const rowCount = plainColumn("n_obs");
  const metrics = usual.length > 0 ? usual : main.metrics.filter(({ metric }) => metric !== "err_std").slice(0, 6);
  if (record.pointsWithResult === 0) return warning("No point has a result. The reasons follow.");
  if (combinations.length === 0) return note(`The results are series, in ${main.name}.csv.`);
  const rows = combinations.map((datasets) => [
    html`<strong>${nameOf(datasets)}</strong>`,
    { value: overallRow(findings.summary, main.name, datasets, "n_obs")?.count ?? NaN },
    medianFigure(findings, main, datasets, rowCount),
    ...metrics.map((metric) => ({
      ...medianFigure(findings, main, datasets, metric),
      isVoid: needsOneUnit(metric) && commonUnit(record, datasets).differ,
    })),
  ]);
  const unit = sharedUnit(record, combinations);
  const heads = ["Datasets", "Points", ...[rowCount, ...metrics].map((metric) => metricTitle(metric, unit))];
  return [
    table("headline", heads, rows),
    efficiencyTable(findings, combinations),
    note([FIGURES_NOTE, hasBias && " BIAS is the first dataset minus the second."]),
    invalidNote(findings, main.name),
    hasBias && unitNotes(findings, combinations),
  ];
}

export function comparedSection(findings: Findings): Section {
  const body = [
    datasetsTable(findings),
    html`<p>${methodOf(findings)}</p>`,
    findings.record.warnings.map(warning),
    headline(findings),
  ];
  return { id: "compared", title: "What was compared", body };
}

export function summarySection(findings: Findings): Section | undefined {
  const { summary, nameOf, record } = findings;
  const twinsOf = ({ table, metric }: SummaryRow) =>
    twinColumns(findings.tables.find(({ name }) => name === table)!).find((twins) => twins.includes(metric));
  const isShown = (row: SummaryRow) =>
    row.metric === shownColumn(record.study, row.datasets, twinsOf(row)?.[0] ?? row.metric);
  const shown = summary.filter(
    (row) => isOverall(row) && row.count > 0 && !isLimit(columnBehind(findings, row)) && isShown(row),
  );
  if (shown.length === 0) return undefined;
  const isVoid = (row: SummaryRow) =>
    needsOneUnit(columnBehind(findings, row)) && commonUnit(record, row.datasets).differ;
  const rows = shown.map((row) => {
    const style = { metric: columnBehind(findings, row), isVoid: isVoid(row) };
    const figures = [row.mean, row.median, row.q25, row.q75].map((value) => ({ value, ...style }));
    const metric = twinsOf(row)
      ? `${row.metric} (${observedIn(record.study, row.datasets).name} observed)`
      : row.metric;
    return [nameOf(row.datasets), row.table, metric, { value: row.count }, ...figures];
  });
  const heads = ["Datasets", "Table", "Metric", "Points", "Mean", "Median", "25%", "75%"];
  const text =
    "From summary.csv, which also has the confidence limits and any subsets. The mean of a correlation is taken in Fisher's z, weighted by n − 3.";
  return {
    id: "summary",
    title: "Summary",
    body: [
      note([text, shown.some(isVoid) && " † Means nothing, since the units differ."]),
      findings.tables.map(({ name }) => invalidNote(findings, name)),
      table("summary-table", heads, rows, true),
    ],
  };
}
