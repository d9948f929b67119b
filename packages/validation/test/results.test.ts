import { BasicMetrics, MemoryReader, RollingMetrics, TesmoError, Validation } from "tesmo";
import { daily, wave } from "./synthetic.js";

const source = (seed: number) => ({
  reader: new MemoryReader(
    [12, 15, 0].map((length, gpi) => ({ gpi, lon: gpi, lat: 0, data: daily({ sm: wave(seed, length) }) })),
  ),
  columns: ["sm"],
});
const calculators = [new BasicMetrics(), new RollingMetrics()];
const validation = new Validation({
  datasets: { A: source(1), B: source(2) },
  spatialRef: "A",
  calculators,
  handleErrors: "ignore",
});

test("each calculator has a DataFrame, with a row for each record or each entry of its arrays", async () => {
  const results = await validation.calc();
  const [basic, rolling] = results.toDataFrames();
  expect(basic.column("datasets").values).toEqual(Array(3).fill("A.sm+B.sm"));
  expect(basic.column("status").values).toEqual([0, 0, 7]);
  expect(basic.column("reason").values[2]).toMatch(/A: no rows/);
  expect(rolling.column("gpi").values).toEqual([...Array(12).fill(0), ...Array(15).fill(1), 2]);
  expect(results.toDataFrame(calculators[1]).columns).toEqual(rolling.columns);
  expect(() => results.toDataFrame(2)).toThrow(TesmoError);
});

test("no jobs give no rows", async () => {
  const results = await validation.calc({ jobs: [] });
  expect(results.toRecords()).toEqual([]);
  expect(results.toDataFrame().shape[0]).toBe(0);
});

test("onProgress follows each job, failed ones too", async () => {
  const seen: object[] = [];
  await validation.calc({ onProgress: (progress) => seen.push(progress) });
  expect(seen).toEqual([1, 2, 3].map((done) => ({ done, total: 3 })));
});

test("a signal stops the work before the next job, even when errors are ignored", async () => {
  const controller = new AbortController();
  const seen: number[] = [];
  const onProgress = ({ done }: { done: number }) => {
    seen.push(done);
    controller.abort("enough");
  };
  await expect(validation.calc({ signal: controller.signal, onProgress })).rejects.toMatchObject({
    code: "ABORTED",
    cause: "enough",
  });
  expect(seen).toEqual([1]);
});
