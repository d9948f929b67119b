// What the name of a column of results tells of it.

/** H SAF's correlations, such as `A_DJF_R`. */
const SEASONAL_CORRELATION = /_(?<season>ALL|DJF|MAM|JJA|SON)_(R|rho)$/;

export const isPValue = (metric: string): boolean => /^p_|_p_(R|rho)$/.test(metric);

export const isConfidenceLimit = (metric: string): boolean => metric.includes("_ci_");

export const isPearsonR = (metric: string): boolean => /^R($|_between)/.test(metric);

/** A correlation's limits count as correlations too. */
export const isCorrelation = (metric: string): boolean =>
  /^(R|rho|tau)($|_ci_|_between_)/.test(metric) || SEASONAL_CORRELATION.test(metric);

/** The column that counts the rows behind a correlation. */
export function countColumnOf(metric: string): string {
  const season = SEASONAL_CORRELATION.exec(metric)?.groups?.season;
  return season ? `${season}_n_obs` : "n_obs";
}
