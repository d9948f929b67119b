import { type Table, dropMissing, sortWithOrder } from "@tesmo/core-series";
import { type JobOutcome, runJob } from "@tesmo/validation";
import { machineFaultOf } from "../datasets/machine-faults.js";
import { type TableSource, columnReader, isPearsonR, mainLayout } from "../results/layout.js";
import type { PointSeries } from "../results/series-folder.js";
import type { Setup } from "./setup.js";
import { storeScaler } from "./stored-knots.js";

const MOST_POINTS = 50;

/** At most `count` items, evenly spaced, with both ends. */
function evenlySpaced<Item>(items: ArrayLike<Item>, count: number): Item[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, i) => items[Math.round((i * (items.length - 1)) / Math.max(1, length - 1))]);
}

/** The gpis of the points to keep, ranked by the first pair's R, or by their rows in a study without one. */
function choosePoints(source: TableSource): number[] {
  const layout = mainLayout(source.layouts);
  const ranked = layout.columns.find(isPearsonR)?.name ?? "n_obs";
  const [gpis, scores]: number[][] = [[], []];
  let first: string | undefined;
  for (const batch of source.batches(layout.name)) {
    const [gpi, score, status] = ["gpi", ranked, "status"].map((name) => columnReader(layout, name)(batch)!);
    const combinations = columnReader<string[]>(layout, "datasets")(batch)!;
    combinations.forEach((datasets, row) => {
      first ??= datasets;
      // A point's first row is that of all its times.
      const isLaterRow = datasets === combinations[row - 1] && gpi[row] === gpi[row - 1];
      if (datasets !== first || isLaterRow) return;
      if (status[row] || Number.isNaN(score[row]) || gpi[row] === gpis.at(-1)) return;
      gpis.push(gpi[row]);
      scores.push(score[row]);
    });
  }
  return evenlySpaced(sortWithOrder(Float64Array.from(scores)).order, MOST_POINTS).map((position) => gpis[position]);
}

/** Each dataset as its first combination saw it, scaled if the study scales, on the times that any combination used. */
function seriesOf(outcome: JobOutcome): Table | undefined {
  const fault = machineFaultOf(outcome);
  if (fault) throw fault;
  const { matched, records } = outcome;
  if (!matched) return undefined;
  const { time } = matched;
  const columns = new Map<string, Float64Array>();
  for (const { combination, table } of records) {
    combination.members.forEach(({ label }, position) => {
      if (!table || columns.has(label)) return;
      const values = new Float64Array(time.length).fill(NaN);
      for (let row = 0, own = 0; row < time.length; row++)
        if (time[row] === table.time[own]) values[row] = table.columns[position][own++] as number;
      columns.set(label, values);
    });
  }
  const all = { time: time.slice(), zone: "UTC", names: [...columns.keys()], columns: [...columns.values()] };
  return dropMissing(all, "all");
}

/** The series of the points that a report shows. They are matched again, since no block can know which will be chosen. */
export async function* keptSeries(setup: Setup, source: TableSource): AsyncGenerator<PointSeries> {
  const ranked = choosePoints(source);
  // The metrics are not needed, and a bootstrap would be slow.
  const calculators = setup.plan.calculators.map(({ datasetCount }) => ({ datasetCount, calcMetrics: () => ({}) }));
  for (const gpi of ranked) {
    const scaler = (await storeScaler(setup, { gpis: [gpi] })) ?? setup.plan.scaler;
    const job = { gpi, ...setup.plan.manager.reference.grid.gpi2lonlat(gpi) };
    const table = await runJob({ ...setup.plan, calculators, scaler, subsets: undefined }, job, seriesOf);
    if (table) yield { gpi, table };
  }
}
