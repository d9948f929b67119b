import { execFileSync } from "node:child_process";

// A process of its own, since jest maps "danfojs-node" to the inlined copy.
const SCRIPT = `
  import danfo from "danfojs-node";
  import { TimeFrame, TimeSeries } from "tesmo";
  const frame = TimeFrame.from({ time: ["2020", "2021"], columns: { a: [1, 2], b: ["x", "y"] } });
  const series = frame.column("a");
  const theirs = new danfo.DataFrame(frame.toJSON());
  // It takes a frame of any other class for a series, appends to its rows, and may then throw.
  try {
    danfo.concat({ dfList: [frame, frame], axis: 0 });
  } catch {}
  console.log(JSON.stringify({
    concat: danfo.concat({ dfList: [series, series, series], axis: 0 }).values,
    merge: danfo.merge({ left: frame, right: frame, on: ["b"], how: "inner" }).values,
    csv: danfo.toCSV(frame.toDanfo()),
    json: danfo.toJSON(frame),
    afterwards: [series.values, frame.values],
    fromFrame: TimeFrame.from(theirs).toJSON(),
    fromHidden: TimeFrame.from(new danfo.DataFrame({ time: ["2020"], values: [1], index: [2] })).values,
    fromSeries: [...TimeSeries.from(new danfo.Series([1], { index: ["2020"] })).time],
  }));`;
const results = JSON.parse(
  execFileSync(process.execPath, ["--input-type=module", "-e", SCRIPT], { encoding: "utf8" })
    .trim()
    .split("\n")
    .at(-1)!,
);

test("the functions of a user's own danfo take our objects", () => {
  expect(results.concat).toEqual([1, 2, 1, 2, 1, 2]);
  expect(results.merge).toEqual([
    ["x", 1, 1],
    ["y", 2, 2],
  ]);
  expect(results.csv).toBe("time,a,b\n2020-01-01T00:00:00.000Z,1,x\n2021-01-01T00:00:00.000Z,2,y\n");
  expect(results.json).toEqual([
    { a: 1, b: "x" },
    { a: 2, b: "y" },
  ]);
});
test("its concat, which appends to its first argument, leaves ours as they were", () => {
  expect(results.afterwards).toEqual([
    [1, 2],
    [
      [1, "x"],
      [2, "y"],
    ],
  ]);
});
test("from takes its objects, even where a column hides a member", () => {
  expect(results.fromFrame[1]).toEqual({ time: "2021-01-01T00:00:00.000Z", a: 2, b: "y" });
  expect(results.fromHidden).toEqual([[1, 2]]);
  expect(results.fromSeries).toEqual([Date.UTC(2020, 0)]);
});
