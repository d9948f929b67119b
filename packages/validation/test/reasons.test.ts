import {
  BasicMetrics,
  type Calculator,
  HSAFMetrics,
  MonthsMetricsAdapter,
  PairwiseIntercomparisonMetrics,
  TripleCollocationMetrics,
  Validation,
} from "tesmo";
import { daily, dataset, wave } from "./synthetic.js";

const [A, B, C] = [1, 2, 3].map((seed) => dataset(daily({ sm: wave(seed) })));
async function firstRecord(calculator: Calculator, handleErrors: "ignore" | "raise" = "ignore") {
  const validation = new Validation({
    datasets: { A, B, C },
    spatialRef: "A",
    calculators: [calculator],
    handleErrors,
  });
  return (await validation.calc()).toRecords()[0];
}

class Doubtful extends PairwiseIntercomparisonMetrics {
  override calcMetrics = () => ({ n_obs: 60, status: 2 });
}

test.each<[Calculator, string | undefined]>([
  [new TripleCollocationMetrics({ bootstrapCis: true }), "60 matched rows, fewer than bootstrapMinObs 100"],
  [
    new PairwiseIntercomparisonMetrics({ bootstrapCis: true, bootstrapMinObs: 61 }),
    "60 matched rows, fewer than bootstrapMinObs 61",
  ],
  [new PairwiseIntercomparisonMetrics({ bootstrapCis: true, minObs: 70 }), "60 matched rows, fewer than minObs 70"],
  [new HSAFMetrics({ minObs: 70 }), "60 matched rows, fewer than minObs 70"],
  [
    new MonthsMetricsAdapter(new BasicMetrics(), { monthSubsets: { Jan: [1], Mar: [3], May: [5] } }),
    "1 matched rows in Mar, fewer than minObs 10; 0 matched rows in May, fewer than minObs 10",
  ],
  [new Doubtful(), "the calculator gave the status 2"],
  [{ datasetCount: 2, calcMetrics: () => ({ status: 1, reason: "too dry" }) }, "too dry"],
  [new BasicMetrics(), undefined],
])("when errors are ignored, a calculator's own status has a reason (%#)", async (calculator, reason) => {
  expect((await firstRecord(calculator)).reason).toBe(reason);
});

test("when errors are raised, too few rows neither reject nor add a field", async () => {
  const record = await firstRecord(new BasicMetrics({ minObs: 70 }), "raise");
  expect(record.status).toBe(1);
  expect(record).not.toHaveProperty("reason");
});
