// The sections about single points: those without a result, the list of all, and the kept series.
import { frameOf, isNumeric, numericColumn } from "@tesmo/core-series";
import { type Content, html, labelColumn, plot, statusBars, statusLabel } from "@tesmo/plot";
import { canonicalUnit } from "../datasets/units-of-measure.js";
import { isPearsonR } from "../results/layout.js";
import { twinColumns } from "../results/shown-figures.js";
import type { Findings } from "./findings.js";
import { type Figure, type Section, figure, formatFigure, inTurn, note, table } from "./page.js";
import { comparedUnit, isScaled } from "./units.js";

export async function failuresSection({ main: { reasons }, record }: Findings): Promise<Section> {
  const section = { id: "failures", title: "Points without a result" };
  if (record.points === 0)
    return {
      ...section,
      body: html`<p>${record.study.spatialRef} has no point; check its depth, its networks and the region.</p>`,
    };
  if (reasons.ranked.length === 0) return { ...section, body: html`<p>None: every point has a result.</p>` };
  const rows = reasons.ranked.map(({ status, example, points, gpis }) => [
    { value: points },
    statusLabel(status),
    example,
    gpis.join(", ") + (points > gpis.length ? ", …" : ""),
  ]);
  const body = [
    table("reasons", ["Points", "Status", "Reason", "gpi"], rows),
    note("Reasons that differ only in their numbers are counted together, under the first of them."),
    await figure(statusBars(reasons.statuses), "Rows by status"),
  ];
  return { ...section, body };
}

function pointsTable({ main, series, nameOf, record }: Findings): Content {
  const { listed, identity, metrics } = main;
  const kept = new Set(series.map(({ gpi }) => gpi));
  const shown = [
    "gpi",
    ...identity.filter((name) => name !== "instrument"),
    "lon",
    "lat",
    "datasets",
    "n_obs",
    ...metrics.map(({ name }) => name),
  ];
  const columns = shown.map((name) => listed.columns[listed.names.indexOf(name)]);
  const [gpis, statuses] = ["gpi", "status"].map((name) => numericColumn(listed, name, "report"));
  const cell = (i: number, row: number): Content | Figure => {
    const [name, column] = [shown[i], columns[i]];
    if (!isNumeric(column)) return name === "datasets" ? nameOf(column[row]) : column[row];
    const metric = name === "gpi" ? undefined : main.columns.find((known) => known.name === name);
    return { value: column[row], metric: ["lon", "lat", "depthFrom"].includes(name) ? "degrees" : metric };
  };
  const rows = Array.from(gpis, (gpi, row) => [
    ...shown.map((_, i) => cell(i, row)),
    statuses[row] ? statusLabel(statuses[row]) : kept.has(gpi) && html`<a href="#series-${gpi}">series</a>`,
  ]);
  const count = new Set(gpis).size;
  const scope =
    count < record.points
      ? `${count} of ${record.points} points are listed, and the others left out; ${main.name}.csv has all.`
      : `From ${main.name}.csv.`;
  const observed =
    twinColumns(main).length > 0 ? ` For kge and nse, ${record.study.spatialRef} is observed in its pairs.` : "";
  return [note(`${scope}${observed} Click a heading to sort.`), table("points-table", [...shown, "Note"], rows, true)];
}

async function seriesFigures({ main, series, record, nameOf }: Findings): Promise<Content> {
  if (series.length === 0) return note("This run kept no series.");
  const { listed, identity, metrics } = main;
  const gpis = numericColumn(listed, "gpi", "report");
  const names = identity.filter((name) => name !== "depthFrom").map((name) => labelColumn(listed, name));
  const figures = await inTurn(series.toReversed(), async ({ gpi, read }) => {
    const row = gpis.indexOf(gpi);
    const place = [`gpi ${gpi}`, ...names.map((column) => column[row])].filter(Boolean).join(", ");
    const score = metrics
      .slice(0, 1)
      .map((metric) => `: ${metric.name} ${formatFigure(numericColumn(listed, metric.name, "report")[row], metric)}`);
    const kept = read();
    const units = kept.names.map((label) => comparedUnit(record, label) ?? "");
    const unitsDiffer = new Set(units.map(canonicalUnit)).size > 1;
    const shortNames = kept.names.map(nameOf);
    const chart = plot.timeSeries(frameOf({ ...kept, names: shortNames }), {
      unit: unitsDiffer ? Object.fromEntries(shortNames.map((name, i) => [name, units[i]])) : units[0],
      label: (record.study.anomalies ?? "none") === "none" ? "Value" : "Anomaly",
      width: kept.names.length > 4 ? 600 : 760,
      height: 170,
    });
    const isOpen = gpi === series.at(-1)!.gpi;
    return html`<details id="series-${gpi}" ${isOpen && "open"}>
      <summary>${place}${score}</summary>
      ${await figure(chart, `Series of ${place}`, "wide")}
    </details>`;
  });
  const first = nameOf(labelColumn(listed, "datasets")[0] ?? "");
  const ranking = metrics.slice(0, 1).some(isPearsonR) ? `the R of ${first}` : "their number of rows";
  const treatment = isScaled(record) ? ": matched and scaled" : "";
  const text = `${series.length} points, evenly spaced by ${ranking}, from the highest, as the metrics saw them${treatment}.`;
  return [html`<h3>Matched series</h3>`, note(text), figures];
}

export async function pointsSection(findings: Findings): Promise<Section | undefined> {
  if (findings.record.points === 0) return undefined;
  return {
    id: "points",
    title: "Points",
    body: [pointsTable(findings), findings.record.pointsWithResult > 0 && (await seriesFigures(findings))],
  };
}
