// The sections with charts: a table's metrics, triple collocation, subsets and metadata.
import { type Content, html, labelColumn, metricTitle, plot } from "@tesmo/plot";
import { needsOneUnit, plainColumn } from "@tesmo/validation";
import { nameAndOptions } from "../definition/calculators.js";
import { datasetsOf, findColumn, hasSubsets } from "../results/layout.js";
import type { Findings, TableFindings } from "./findings.js";
import { byDataset, metricFigures } from "./metric-figures.js";
import { FIGURES_NOTE, combinationsOf, invalidNote, isEfficiency, medianFigure } from "./overview.js";
import { type Section, figure, inTurn, note, panels, table, warning } from "./page.js";
import { commonUnit, datasetUnit, isScaled, sharedUnit } from "./units.js";

const BOXES_NOTE = "Boxes show the median and quartiles, whiskers the 5th and 95th percentile, and dots single points.";
const MOST_GROUPINGS = 6;

const mappedMetrics = ({ main, others }: Findings): number =>
  [main, ...others].flatMap<unknown>(({ isByDataset, charted = [], metrics }) => (isByDataset ? charted : metrics))
    .length;

const sampleNote = (stride: number): Content =>
  stride > 1 &&
  note(
    `These charts are drawn from one point in ${stride}, and leave the others out. The figures in the tables are of all points.`,
  );

export async function metricsSection(findings: Findings, found: TableFindings): Promise<Section> {
  const { name, metrics, rows, stride, title: heading = `The ${name} table` } = found;
  const { spatialRef } = findings.record.study;
  const combinations = combinationsOf(findings, name);
  const mixed = combinations.filter((one) => commonUnit(findings.record, one).differ).map(findings.nameOf);
  const unit = sharedUnit(findings.record, combinations);
  const figures = await inTurn(metrics, (metric) => {
    const isVoid = mixed.length > 0 && needsOneUnit(metric);
    const caveat = isVoid && warning(`The units differ in ${mixed.join("; ")}, so this means nothing there.`);
    const observed =
      isEfficiency(found, metric) &&
      note(`Here ${spatialRef} is observed, and in a pair without it, the first dataset.`);
    return metricFigures({ rows, metric, unit, among: mappedMetrics(findings) }, [caveat, observed]);
  });
  const title = name === findings.main.name ? "Maps and box plots" : heading;
  return { id: `charts-${name}`, title, body: [note(BOXES_NOTE), sampleNote(stride), figures] };
}

/** The section of a table whose metrics each describe one dataset's error. */
export async function byDatasetSection(findings: Findings, found: TableFindings): Promise<Section> {
  const { name, metrics, charted = [], stride, title = name } = found;
  const { record, nameOf } = findings;
  const options = record.study.calculators.map(nameAndOptions).find(([calculator]) => calculator === name)?.[1];
  const reference = options?.refname ?? record.study.scalingRef;
  const unit = datasetUnit(record, isScaled(record) ? record.study.scalingRef : reference);
  const datasets = metrics.flatMap(({ metric, of = [] }) => (metric === charted[0] ? of : []));
  const names = Object.keys(record.study.datasets);
  const medians = combinationsOf(findings, name).flatMap((triple) =>
    datasets
      .filter((dataset) => datasetsOf(triple, names).some((label) => label.startsWith(`${dataset}.`)))
      .map((dataset) => [
        html`<strong>${dataset}</strong>`,
        nameOf(triple),
        ...charted.map((metric) => medianFigure(findings, found, triple, findColumn(found, { metric, of: dataset })!)),
      ]),
  );
  const titles = charted.map((metric) => metricTitle(plainColumn(metric), unit));
  const body = [
    html`<p>
      Three records whose errors are independent tell each one's own random error, without taking any for the truth.
      Errors are in the units of ${reference}.
    </p>`,
    table(`${name}-table`, ["Dataset", "In the triple", ...titles], medians),
    note(FIGURES_NOTE),
    invalidNote(findings, name),
    sampleNote(stride),
    await inTurn(charted, (metric) =>
      metricFigures({ ...byDataset(found, metric), unit, among: mappedMetrics(findings) }),
    ),
  ];
  return { id: name, title, body };
}

export async function subsetsSection(findings: Findings): Promise<Section | undefined> {
  const { main, record } = findings;
  if (!hasSubsets(main)) return undefined;
  const combinations = combinationsOf(findings, main.name);
  const isMixed = combinations.some((one) => commonUnit(record, one).differ);
  const wanted = main.metrics.filter(({ name }) => (isMixed ? ["R", "rho"] : ["R", "BIAS", "urmsd"]).includes(name));
  const unit = sharedUnit(record, combinations);
  const figures = await inTurn(wanted.length > 0 ? wanted : main.metrics.slice(0, 2), (metric) =>
    figure(plot.boxPlot(main.bySubset, metric, { by: "subset", unit, width: 260 }), `${metric.name} by subset`),
  );
  const text = "Each metric again on the rows of one season, month or year. ALL is the whole period.";
  return {
    id: "subsets",
    title: "Seasons and other subsets",
    body: [note(text), sampleNote(main.subsetStride), panels(figures)],
  };
}

export async function metadataSection({ main }: Findings): Promise<Section | undefined> {
  const [metric] = main.metrics;
  const groupings = main.metadata.filter((name) => new Set(labelColumn(main.rows, name)).size > 1);
  if (groupings.length === 0 || metric === undefined) return undefined;
  // ISMN's many soil properties come last, after anything that the study asked for.
  const isMinor = (name: string): boolean => /^(elevation|saturation|organicCarbon|\w+Fraction)$/.test(name);
  const ranked = groupings.toSorted((a, b) => Number(isMinor(a)) - Number(isMinor(b)));
  const count = Math.max(MOST_GROUPINGS, Math.min(2 * MOST_GROUPINGS, ranked.filter((name) => !isMinor(name)).length));
  const figures = await inTurn(ranked.slice(0, count), (by) =>
    figure(plot.boxPlot(main.rows, metric, { by, width: 220 }), `${metric.name} by ${by}`),
  );
  const rest = ranked.length > count && note(`Not drawn, but in ${main.name}.csv: ${ranked.slice(count).join(", ")}.`);
  return { id: "metadata", title: "By station metadata", body: [sampleNote(main.stride), panels(figures), rest] };
}
