import { withUnit } from "../labels.js";

/** How to name, explain and colour a metric. */
export interface MetricTerms {
  label: string;
  meaning: string;
  /** `score`: 1 is perfect. `signed`: 0 is the middle. `error`: lower is better. `amount`: higher is better. */
  kind: "score" | "signed" | "error" | "amount";
  /** A fixed unit, or `data` for that of the values. */
  unit?: "dB" | "data";
}

const score = (label: string, meaning: string): MetricTerms => ({ label, meaning, kind: "score" });
const error = (label: string, meaning: string): MetricTerms => ({ label, meaning, kind: "error", unit: "data" });

const trend = (name: string, unit?: "data"): MetricTerms => ({
  label: `${name} per decade`,
  meaning: "The Theil-Sen slope of the yearly values. A stable record has 0.",
  kind: "signed",
  unit,
});

const TERMS: Record<string, MetricTerms> = {
  R: score("Pearson R", "Linear correlation: 1 if the two rise and fall together exactly, 0 if they are unrelated."),
  rho: score("Spearman ρ", "Correlation of the ranks, which outliers and a curved relation do not disturb."),
  tau: score(
    "Kendall τ",
    "The share of pairs of times that both order alike, less the share that they order oppositely.",
  ),
  kge: score("KGE", "Kling-Gupta efficiency: correlation, variability and bias in one figure, 1 at best."),
  nse: score("NSE", "Nash-Sutcliffe efficiency: 1 at best, 0 if the second is no better than the mean of the first."),
  BIAS: {
    ...error("BIAS", "The mean of the first dataset minus the mean of the second: positive where the first is higher."),
    kind: "signed",
  },
  RMSD: error("RMSD", "Root-mean-square difference, bias included. Lower is better."),
  urmsd: error("Unbiased RMSD", "Root-mean-square difference after each mean is taken off. Lower is better."),
  err_std: error(
    "Error SD",
    "The standard deviation of a dataset's own random error, from triple collocation. Lower is better.",
  ),
  snr: {
    label: "SNR",
    meaning: "Signal variance over error variance: at 0 dB they are equal, and 3 dB more is twice the ratio.",
    kind: "signed",
    unit: "dB",
  },
  slope_R: trend("Trend of R"),
  slope_BIAS: trend("Trend of BIAS", "data"),
  slope_urmsd: trend("Trend of unbiased RMSD", "data"),
  n_obs: {
    label: "Matched rows",
    meaning: "The number of times at which the datasets all have a value.",
    kind: "amount",
  },
};

/** `R_between_A_and_B`, or `snr_A_between_A_and_B_and_C` for one dataset of three. */
const BETWEEN = /^(?<metric>err_std|[a-zA-Z]+)_(?:(?<own>.+)_)?between_(?<datasets>.+)$/;
/** H SAF's `A_DJF_R`. */
const SEASONAL = /^(?<season>.+_(?:ALL|DJF|MAM|JJA|SON))_(?<metric>R|rho|snr|err_std)$/;

/** A column's name cut into its metric and whatever qualifies that. */
function partsOf(column: string): string[] {
  const between = BETWEEN.exec(column)?.groups;
  if (between) return [between.metric, between.own ?? between.datasets.replaceAll("_and_", " vs ")];
  const seasonal = SEASONAL.exec(column)?.groups;
  return seasonal ? [seasonal.metric, seasonal.season] : column.split(/__|\|/);
}

/** The terms of a column such as `R`, `snr__ISMN`, `DJF__R` or `R_between_A_and_B`. A column that is not known keeps its name. */
export function metricTerms(column: string): MetricTerms {
  const parts = partsOf(column);
  const known = parts.find((part) => Object.hasOwn(TERMS, part));
  if (!known) return { label: column, meaning: "", kind: "amount" };
  return { ...TERMS[known], label: [TERMS[known].label, ...parts.filter((part) => part !== known)].join(", ") };
}

/** A metric's name with its unit, where it has one. `dataUnit` is that of the values which were compared. */
export function metricTitle(column: string, dataUnit?: string): string {
  const { label, unit } = metricTerms(column);
  return withUnit(label, unit === "data" ? dataUnit : unit);
}
