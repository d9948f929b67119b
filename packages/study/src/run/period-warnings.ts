// The warnings about values that stand for periods.
import { defaultCoverage, straddleWarning } from "@tesmo/timeseries-ops";
import { lengthInWords } from "../datasets/time-step.js";
import { entriesOf } from "../definition/order.js";
import type { RunFacts } from "../results/run-facts.js";
import type { RunPlan } from "../results/run-record.js";
import { type Counts, type Tally, countsOf } from "../results/tally.js";

/** How a setting, perhaps of one dataset, is written for the reader of a warning: as the key of a study, or as a flag. */
export type Spelling = (
  key: "covers" | "aggregate" | "resample" | "minCoverage",
  value?: string,
  of?: string,
) => string;

const asKey: Spelling = (key, value) => (value === undefined ? key : `${key}: ${value}`);

type Run = Pick<RunPlan, "study"> & RunFacts;

/** What shows that a dataset which is taken as instants may be none. */
function signsOfPeriods({ study, declaredPeriods = [] }: Run, name: string, counts: Counts): string[] {
  const { hasBounds, statistic } = declaredPeriods.find((declared) => declared.name === name) ?? {};
  return [
    statistic
      ? `its cell_methods gives the ${statistic} over ${hasBounds ? "its time bounds" : "time"}`
      : hasBounds && "its times have bounds",
    !study.resample && counts.coarser > counts.points / 2 && "it has one stamp a day or fewer beside a finer dataset",
    counts.ties > counts.served / 2 &&
      `there is a tie between two of its rows for most times of ${study.temporalRef}, which the later one wins`,
  ].filter((sign) => typeof sign === "string");
}

function unsaidWarning(run: Run, name: string, counts: Counts, spell: Spelling): string | [] {
  const signs = signsOfPeriods(run, name, counts);
  if (signs.length === 0) return [];
  const hasBounds = run.declaredPeriods?.some((declared) => declared.name === name && declared.hasBounds);
  const length = counts.length === undefined ? undefined : lengthInWords(counts.length);
  const proposal =
    hasBounds || length ? spell("covers", hasBounds ? "bounds" : length, name) : `${spell("covers")} with its length`;
  const offset =
    spell === asKey && !hasBounds && counts.coarser > 0 ? " If a column holds the true time, give timeOffset." : "";
  return (
    `${name}: its values are taken as instants, but ${signs.join(", and ")}. If each stands for a period, give ${proposal}.` +
    `${offset} If they are instants, ${spell("covers", "instant", name)} ends this warning.`
  );
}

function aggregationWarnings({ study, periods }: Run, tally: Tally, spell: Spelling): string[] {
  const { datasets } = periods!;
  const warnings = datasets.flatMap(({ name, aggregate: [method] }) => {
    const counts = countsOf(tally, name);
    const { thin, valued, doubled } = counts;
    const straddling = straddleWarning(counts);
    const least = spell("minCoverage", String(study.minCoverage ?? defaultCoverage(method)));
    return [
      thin > valued / 2 &&
        `${name}: ${least} removes ${thin} of its ${valued} periods that have values. Lower it, or check ${spell("covers")}.`,
      straddling && `${name}: ${straddling}`,
      doubled > 0 &&
        `${name}: ${doubled} values are left out, since an earlier one covers the same period. Check ${spell("covers")}, or give ${spell("resample")}.`,
    ];
  });
  // The dataset that gives the periods is not aggregated, so its default of mean says nothing of its values.
  const isStated = ({ name, aggregate }: (typeof datasets)[number]): boolean =>
    name !== periods!.from || aggregate.includes("sum");
  for (const { name, aggregate } of datasets) {
    // Sums and other figures are of different kinds, which no default should mix.
    const differs = (method: string): boolean => aggregate.some((own) => (own === "sum") !== (method === "sum"));
    const other = datasets.find(
      (dataset) => dataset.name !== name && dataset.aggregate.some(differs) && isStated(dataset),
    );
    if (!other || name === periods!.from || study.datasets[name].aggregate) continue;
    const theirs = other.aggregate.find(differs)!;
    const own = aggregate.find((method) => (method === "sum") !== (theirs === "sum"))!;
    warnings.push(
      `${name}: its ${own} is compared with the ${theirs} of ${other.name}. Give it ${spell("aggregate", theirs, name)}, or ${spell("aggregate", own, name)} if that is meant.`,
    );
  }
  return warnings.filter((warning) => typeof warning === "string");
}

function idleWarning({ study }: Run, spell: Spelling): string | [] {
  const idle = [
    Object.values(study.datasets).some(({ aggregate }) => aggregate) && spell("aggregate"),
    study.minCoverage !== undefined && spell("minCoverage"),
  ].filter(Boolean);
  if (idle.length === 0) return [];
  return `Nothing is aggregated, so there is no use for ${idle.join(" or ")}. Ask for periods with ${spell("covers")} or ${spell("resample")}.`;
}

export function periodWarnings(run: Run, tally: Tally, spell = asKey): string[] {
  const { study, periods } = run;
  const unsaid = entriesOf(study, "datasets").flatMap(([name, { covers, timeOffset }]) => {
    const taken = periods?.datasets.find((dataset) => dataset.name === name)?.covers ?? "instant";
    return covers || timeOffset || taken !== "instant" ? [] : unsaidWarning(run, name, countsOf(tally, name), spell);
  });
  return [...unsaid, periods ? aggregationWarnings(run, tally, spell) : idleWarning(run, spell)].flat();
}
