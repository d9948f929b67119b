// The only place where a column's name is taken apart. It serves users' own frames and records, which declare nothing.
import { PAIR_METRICS } from "../metrics/by-name.js";
import { type ResultColumn, TERMS } from "./result-column.js";

/** `R_between_A_and_B`, or `snr_A_between_A_and_B_and_C` for one dataset of three. */
const BETWEEN = /^(?:(?<own>snr|err_std|beta)_(?<of>.+)|(?<shared>.+?))_between_(?<among>.+)$/;
/** H SAF's `A_DJF_snr` and `A_B_DJF_R`. */
const SEASONAL = /^(?<of>.+)_(?<season>ALL|DJF|MAM|JJA|SON)_(?<field>R|rho|snr|err_std)$/;
const LIMIT = /^(?<metric>.+)_ci_(?<part>lower|upper)$/;

/** What a name without datasets, such as `p_R` or `BIAS_ci_lower`, stands for. */
function parseField(field: string): Pick<ResultColumn, "metric" | "part"> {
  const tested = PAIR_METRICS.find(({ test }) => test?.column === field);
  if (tested) return { metric: tested.column, part: "p" };
  return (LIMIT.exec(field)?.groups as Pick<ResultColumn, "metric" | "part"> | undefined) ?? { metric: field };
}

/** What a column such as `R`, `snr__ISMN`, `DJF__R` or `R_between_A_and_B` most likely holds. */
export function parseColumn(name: string): ResultColumn {
  const between = BETWEEN.exec(name)?.groups;
  if (between)
    return { name, ...parseField(between.own ?? between.shared), of: between.of, among: between.among.split("_and_") };
  const seasonal = SEASONAL.exec(name)?.groups;
  if (seasonal) return { name, metric: seasonal.field, of: seasonal.of, season: seasonal.season };
  // The separators are kept, since a user's name may hold one too.
  const parts = name.split(/(__|\|)/);
  const known = [...parts.keys()].filter((at) => TERMS.has(parseField(parts[at]).metric));
  // A subset's name comes before the metric, and a dataset's after it. Either may be a metric's name too.
  const at = known.find((i) => /^(snr|err_std|beta)/.test(parts[i]) && i < parts.length - 1) ?? known.at(-1);
  if (at === undefined || parts.length === 1) return { name, ...parseField(name) };
  const around = [parts.slice(0, Math.max(0, at - 1)), parts.slice(at + 2)].map((side) => side.join(""));
  return { name, ...parseField(parts[at]), of: around.filter((side) => side !== "").join(", ") };
}

/** Whether a field is named as the status of a record, or of one of its subsets. */
export const isStatusField = (field: string): boolean => /(^|__|\|)status$/.test(field);
