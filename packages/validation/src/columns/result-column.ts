import { PAIR_METRICS } from "../metrics/by-name.js";
import { type MetricTerms, error } from "../metrics/entry.js";

/** What a column of results holds. Its name is only a label, since users' names are part of it. */
export interface ResultColumn {
  readonly name: string;
  /** The metric, as a column of its own would be called: `R` for `p_R_between_A_and_B`. */
  readonly metric: string;
  /** Absent for the metric's value. Otherwise it is a confidence limit, or the p-value. */
  readonly part?: "lower" | "upper" | "p";
  /** The one dataset that it describes. */
  readonly of?: string;
  /** The datasets that it compares, in a record that holds several combinations. */
  readonly among?: readonly string[];
  /** The season of its rows, in a record that holds several. */
  readonly season?: string;
  /** The calculator has brought the datasets into one unit for it. */
  readonly isRescaled?: boolean;
}

/** The column that holds a metric under its own name. */
export const plainColumn = (metric: string): ResultColumn => ({ name: metric, metric });

export const isLimit = ({ part }: ResultColumn): boolean => part === "lower" || part === "upper";

const trend = (name: string, more?: Partial<MetricTerms>): MetricTerms => ({
  label: `Trend of ${name} per decade`,
  meaning: "The Theil-Sen slope of the yearly values. A stable record has 0.",
  kind: "signed",
  ...more,
});
const count = (label: string, meaning: string): MetricTerms => ({ label, meaning, kind: "count" });

/** The catalogue's metrics, and the other figures that calculators give. */
export const TERMS = new Map<string, MetricTerms>([
  ...PAIR_METRICS.map((entry) => [entry.column, entry] as const),
  ...PAIR_METRICS.flatMap(({ swappedColumn, label, kind }) => {
    const meaning = `${label} with the second dataset as the observations.`;
    return swappedColumn ? [[swappedColumn, { label: `${label}, reversed`, meaning, kind }] as const] : [];
  }),
  ...Object.entries<MetricTerms>({
    snr: {
      label: "SNR",
      meaning: "Signal variance over error variance: at 0 dB they are equal, and 3 dB more is twice the ratio.",
      kind: "signed",
      unit: "dB",
    },
    err_std: error(
      "Error SD",
      "The standard deviation of a dataset's own random error, from triple collocation.",
      "data",
    ),
    err_var: error("Error variance", "The square of the error SD.", "data squared"),
    beta: { label: "Scaling factor", meaning: "It brings a dataset into the reference's units.", kind: "amount" },
    valid: {
      label: "Valid triple",
      meaning: "1 where the figures of a triple collocation can be true, and 0 where they cannot.",
      kind: "amount",
    },
    slope_R: trend("R"),
    slope_BIAS: trend("BIAS", { unit: "data", noise: 1e-13, swapped: "negated" }),
    slope_urmsd: trend("unbiased RMSD", { unit: "data" }),
    n_obs: count("Matched rows", "The number of times at which the datasets all have a value."),
    n_eff: count("Effective rows", "The number of independent rows that the matched ones are worth."),
    n_years: count("Years", "The number of years that count towards a trend."),
  }),
]);

/** How to present a column. A limit, a p-value and an unknown metric keep the column's name as their label. */
export function termsOf({ name, metric, part, of, among = [], season }: ResultColumn): MetricTerms {
  const terms = TERMS.get(metric);
  if (!terms || part === "p") return { label: name, meaning: "", kind: "amount" };
  if (part) return { ...terms, label: name, meaning: "" };
  const whose = of === undefined ? among : [of];
  const qualifier = season ? [...whose, season].join("_") : whose.join(" vs ");
  return { ...terms, label: qualifier ? `${terms.label}, ${qualifier}` : terms.label };
}

/** Whether a column subtracts one dataset from another, and so means something only if they share a unit. */
export function needsOneUnit(column: ResultColumn): boolean {
  const { unit } = termsOf(column);
  return (unit === "data" || unit === "data squared") && column.of === undefined && !column.isRescaled;
}
