/** Left out are the limits of Kendall's tau, which pytesmo gives too narrow, and bootstrapped ones, which are random. */
const isCompared = (field) => !/^(tau|snr|err_std|beta)_ci_/.test(field);

/** A study's figures by combination, gpi and field. With `metrics`, only those fields. */
export function recordAnswers(results, metrics) {
  const entries = results.toRecords().flatMap(({ datasets, ...fields }) =>
    Object.entries(fields)
      .filter(([field]) => isCompared(field) && (metrics?.includes(field.split("__")[0]) ?? true))
      .map(([field, value]) => [`${datasets.join("+")} ${fields.gpi} ${field}`, value]),
  );
  return Object.fromEntries(entries);
}
