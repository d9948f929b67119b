import { dfMetrics, metrics } from "tesmo";
import { DAY, daily, warningsOf, wave } from "./synthetic.js";

const series = (seed: number, start = 0) => daily({ sm: wave(seed, 100) }, start).column("sm");
const [x, y, z, late] = [series(1), series(2), series(3), series(3, DAY)];

const SPECIAL: Record<string, (other: any) => unknown> = {
  withAnalyticalCi: (other) => metrics.withAnalyticalCi("bias", x, other),
  withBootstrappedCi: (other) => metrics.withBootstrappedCi("mad", x, other, { nsamples: 3 }),
  rollingPrRmsd: (other) => metrics.rollingPrRmsd(x.time, x, other, 5, true, 2),
};
const OF_NO_PAIR = ["ecol", "hasAnalyticalCi", "lag1Autocorrelation", "pearsonConf"];

test.each(Object.keys(metrics).filter((name) => !OF_NO_PAIR.includes(name)))(
  "%s warns once of series whose times differ, and not of equal times or plain arrays",
  (name) => {
    const leading = name.startsWith("tcol") ? [x.values, y] : [x];
    const call = SPECIAL[name] ?? ((other) => (metrics as any)[name](...leading, other));
    expect(warningsOf(() => call(late))).toEqual([expect.stringContaining("collocate")]);
    expect(warningsOf(() => [call(z), call(late.values)])).toEqual([]);
  },
);

test("the series are still paired by position", () => {
  let value;
  warningsOf(() => (value = metrics.rmsd(x, late)));
  expect(value).toBe(metrics.rmsd(x, z));
});

test("a frame's own metrics give no such warning", () => {
  const frame = daily({ a: wave(1), b: wave(2), c: wave(3) });
  expect(warningsOf(() => [frame.metrics(), dfMetrics.bias(frame), dfMetrics.tcolMetrics(frame)])).toEqual([]);
});
