// How often each kind of 95% interval holds the true value, on synthetic series whose true metrics are known.
import { metrics } from "tesmo";
import { seededRandom } from "../harness/random.js";
import { tableLine } from "../harness/report.js";

const ROWS = 500;
const RESAMPLES = 400;
const FORMULA_RUNS = 2000;
const BOOTSTRAP_RUNS = 500;
const ERROR_STD = 0.5;

/** The lag-1 autocorrelations of the shared signal and of each series' own error. */
const SETTINGS = [
  { signal: 0, error: 0 },
  { signal: 0.9, error: 0.9 },
  { signal: 0.9, error: 0 },
];

const R = 1 / (1 + ERROR_STD ** 2);
const TRUTH = {
  bias: 0,
  ubrmsd: Math.SQRT2 * ERROR_STD,
  pearson_r: R,
  spearman_r: (6 / Math.PI) * Math.asin(R / 2),
  kendall_tau: (2 / Math.PI) * Math.asin(R),
  errStd: ERROR_STD,
};

/** A stationary first-order autoregressive series of variance 1. */
function persistentNoise({ normal }, lag1) {
  const values = new Float64Array(ROWS);
  values[0] = normal();
  for (let i = 1; i < ROWS; i++) values[i] = lag1 * values[i - 1] + Math.sqrt(1 - lag1 ** 2) * normal();
  return values;
}

function drawTriples(setting) {
  const random = seededRandom(20200701);
  return Array.from({ length: FORMULA_RUNS }, () => {
    const signal = persistentNoise(random, setting.signal);
    return [0, 1, 2].map(() => persistentNoise(random, setting.error).map((error, i) => signal[i] + ERROR_STD * error));
  });
}

const formula = (autocorrelation) => ({
  runs: FORMULA_RUNS,
  names: ["bias", "ubrmsd", "pearson_r", "spearman_r", "kendall_tau"],
  interval: (name, [x, y]) => metrics.withAnalyticalCi(name, x, y, { autocorrelation }),
});

/** The persistence that bears on the metric itself: of x − y for the bias, and of both series for the correlation. */
const tailoredFormula = {
  runs: FORMULA_RUNS,
  names: ["bias", "pearson_r"],
  interval(name, [x, y]) {
    const lag1 = metrics.lag1Autocorrelation;
    const rho = name === "bias" ? lag1(x.map((value, i) => value - y[i])) : lag1(x) * lag1(y);
    return metrics.withAnalyticalCi(name, x, y, { autocorrelation: Math.max(0, rho) });
  },
};

const bootstrap = (choice) => ({
  runs: BOOTSTRAP_RUNS,
  names: ["bias", "pearson_r", "errStd"],
  interval(name, [x, y, z], seed) {
    const options = { ...choice, nsamples: RESAMPLES, seed };
    if (name !== "errStd") return metrics.withBootstrappedCi(name, x, y, options);
    const { lower, upper } = metrics.tcolMetricsWithBootstrappedCi(x, y, z, options).errStd;
    return { lower: lower[0], upper: upper[0] };
  },
});

const KINDS = {
  formula: formula(false),
  "formula, corrected": formula(true),
  "formula, own rho": tailoredFormula,
  percentile: bootstrap({ method: "percentile" }),
  basic: bootstrap({ method: "basic" }),
  BCa: bootstrap({ method: "BCa" }),
  "percentile, blocks": bootstrap({ autocorrelation: true }),
};

/** The percentage of intervals that hold the truth. One with NaN bounds does not. */
function coverage({ runs, interval }, name, triples) {
  const held = triples.slice(0, runs).filter((triple, run) => {
    const { lower, upper } = interval(name, triple, run);
    return lower <= TRUTH[name] && TRUTH[name] <= upper;
  });
  return ((100 * held.length) / runs).toFixed(1);
}

const samples = SETTINGS.map(drawTriples);
const print = (...cells) => console.log(tableLine(cells, 34, 12));

console.log(`\ncoverage: percent of 95% intervals that hold the true value, on ${ROWS} rows`);
console.log(`  ${FORMULA_RUNS} runs of a formula; ${BOOTSTRAP_RUNS} of a bootstrap, with ${RESAMPLES} resamples each`);
print("lag-1 of signal, of error", ...SETTINGS.map(({ signal, error }) => `${signal}, ${error}`));
for (const [label, kind] of Object.entries(KINDS)) {
  for (const name of kind.names) print(`${label}: ${name}`, ...samples.map((triples) => coverage(kind, name, triples)));
}
