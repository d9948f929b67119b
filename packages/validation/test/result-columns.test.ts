import { MemoryReader, TimeFrame } from "@tesmo/core-series";
import {
  MonthsMetricsAdapter,
  TripleCollocationMetrics,
  Validation,
  needsOneUnit,
  parseColumn,
  termsOf,
} from "../src/index.js";

test.each([
  ["R", { metric: "R" }, "Pearson R"],
  ["p_tau", { metric: "tau", part: "p" }, "p_tau"],
  ["BIAS_ci_upper", { metric: "BIAS", part: "upper" }, "BIAS_ci_upper"],
  ["snr__ISMN", { metric: "snr", of: "ISMN" }, "SNR, ISMN"],
  ["snr_ci_lower__ISMN", { metric: "snr", part: "lower", of: "ISMN" }, "snr_ci_lower__ISMN"],
  ["DJF|urmsd", { metric: "urmsd" }, "Unbiased RMSD, DJF"],
  ["mad__R", { metric: "R" }, "Pearson R, mad"],
  ["snr__R", { metric: "snr" }, "SNR, R"],
  ["R_between_A_and_B", { metric: "R", among: ["A", "B"] }, "Pearson R, A vs B"],
  ["mse_var_between_A_and_B", { metric: "mse_var" }, "MSE from spread, A vs B"],
  ["err_std_B_between_A_and_B_and_C", { metric: "err_std", of: "B" }, "Error SD, B"],
  ["A_B_JJA_rho", { metric: "rho", season: "JJA" }, "Spearman ρ, A_B_JJA"],
  ["wet__days", { metric: "wet__days" }, "wet__days"],
])("a user's column %s is understood", (name, facts, label) => {
  expect(parseColumn(name)).toMatchObject({ name, ...facts });
  expect(termsOf(parseColumn(name)).label).toBe(label);
});

test("only a difference of unscaled datasets needs them in one unit", () => {
  const names = ["R", "BIAS", "RSS_ci_lower", "slope_urmsd", "slope_R", "err_std__A", "nrmsd"];
  expect(names.filter((name) => needsOneUnit(parseColumn(name)))).toEqual(["BIAS", "RSS_ci_lower", "slope_urmsd"]);
  expect(needsOneUnit({ name: "A_B_ALL_bias", metric: "BIAS", isRescaled: true })).toBe(false);
});

test("the figures of a dataset called status are not taken for a status", async () => {
  const dataset = (time: number[]) => ({
    reader: new MemoryReader([{ gpi: 0, lon: 0, lat: 0, data: TimeFrame.from({ time, columns: { sm: [1] } }) }]),
    columns: ["sm"],
  });
  const results = await new Validation({
    datasets: { A: dataset([0]), B: dataset([0]), status: dataset([1e9]) },
    spatialRef: "A",
    calculators: [
      new TripleCollocationMetrics(),
      new MonthsMetricsAdapter(new TripleCollocationMetrics(), {
        monthSubsets: { DJF: [1], beta: [2] },
        groupResults: "join",
      }),
    ],
    handleErrors: "ignore",
  }).calc();
  expect(results.toRecords()).toMatchObject([
    { status: 4, "DJF|status": 4, "beta|status": 4, snr__status: NaN, "DJF|snr__status": NaN },
  ]);
});
