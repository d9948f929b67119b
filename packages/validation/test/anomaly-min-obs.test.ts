import { AnomalyAdapter, type TimeFrame, calcAnomaly } from "tesmo";
import { columnsIn, daily, dataset } from "./synthetic.js";

const frame = daily({ sm: [1, 3, 8, NaN, NaN, 4] });

test.each([
  [undefined, [-1, -1, 2.5, NaN, NaN, 0]],
  [2, [-1, -1, 2.5, NaN, NaN, NaN]],
  [3, [NaN, -1, NaN, NaN, NaN, NaN]],
])("with minObs %s, a moving window of fewer values, the row's own included, gives NaN", (minObs, sm) => {
  const options = { windowSize: 2, minObs };
  const adapted = new AnomalyAdapter(dataset(frame).reader, options).read(1) as TimeFrame;
  for (const result of [calcAnomaly(frame.column("sm"), options), frame.anomaly(options), adapted])
    expect(columnsIn(result)).toEqual({ sm });
});

test("minObs is refused where it would have no effect, and if it is no count", () => {
  expect(() => frame.anomaly({ climatology: true, minObs: 2 })).toThrow("minObs has no effect with climatology");
  expect(() => new AnomalyAdapter(dataset(frame).reader, { minObs: 1.5 })).toThrow(/minObs must be an integer/);
});
