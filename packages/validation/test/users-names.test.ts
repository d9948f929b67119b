import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  BasicMetrics,
  type Calculator,
  type Job,
  MonthsMetricsAdapter,
  TCMetrics,
  TripleCollocationMetrics,
  Validation,
  io,
} from "tesmo";
import { parseColumn } from "../src/index.js";
import { daily, dataset, wave } from "./synthetic.js";

const root = mkdtempSync(join(tmpdir(), "tesmo-"));
afterAll(() => rmSync(root, { recursive: true }));
const newFolder = () => mkdtempSync(join(root, "case-"));

const [A, B, C] = [1, 2, 3].map((seed) => dataset(daily({ sm: wave(seed) })));
const FOUND = { gpi: 1, lon: 0, lat: 0 };
const ABSENT = { gpi: 2, lon: 0, lat: 0 };
const run = (calculators: Calculator[], jobs: Job[], datasets: object = { A, B }) =>
  new Validation({ datasets: { A, ...datasets }, spatialRef: "A", calculators, handleErrors: "ignore" }).calc({ jobs });

describe.each(["constructor", "toString", "__proto__", "2024", "qc__status", "a b"])("metadata named %s", (name) => {
  const jobs = (key: string) => [
    { ...FOUND, metadata: { [key]: 1.5 } },
    FOUND,
    { ...ABSENT, metadata: { [key]: 2.5 } },
  ];
  const valuesIn = (records: object[]) => records.map((record) => Object.getOwnPropertyDescriptor(record, name)?.value);

  test("is in the records that have it, and in no other", async () => {
    const plain = { datasetCount: 2, calcMetrics: () => ({}) };
    for (const calculators of [[new BasicMetrics()], [plain, new MonthsMetricsAdapter(new BasicMetrics())]])
      expect(valuesIn((await run(calculators, jobs(name))).toRecords())).toEqual([1.5, undefined, 2.5]);
  });

  test("falls back on its template", async () => {
    const calculator = new BasicMetrics({ metadataTemplate: { [name]: -1 } });
    const results = await run([calculator], [{ ...FOUND, metadata: {} }]);
    expect(valuesIn(results.toRecords())).toEqual([-1]);
  });

  test("gives the frame that a plain name gives", async () => {
    const [odd, plain] = await Promise.all(
      [name, "plain"].map(async (key) => (await run([new BasicMetrics()], jobs(key))).toDataFrame()),
    );
    expect(odd.columns).toEqual(plain.columns.map((column) => (column === "plain" ? name : column)));
    expect(odd.values).toEqual(plain.values);
  });

  test("is written and read back", async () => {
    const [path] = await io.writeResults(newFolder(), await run([new BasicMetrics()], jobs(name)));
    expect((await io.readResults(path, { columns: [name] })).values).toEqual([[1.5], [NaN], [2.5]]);
  });
});

test("metadata named datasets does not replace a row's combination", async () => {
  const results = await run([new BasicMetrics()], [{ ...FOUND, metadata: { datasets: "all" } }]);
  expect(results.toDataFrame().column("datasets").values).toEqual(["A.sm+B.sm"]);
});

test.each(["status", "n_obs", "qc_status", "qc__status"])(
  "the figures of a dataset named %s are NaN in a blank record, and can be appended to its file",
  async (name) => {
    const folder = newFolder();
    const calculators = [new TripleCollocationMetrics(), new TCMetrics()];
    await io.writeResults(folder, await run(calculators, [ABSENT], { B, [name]: C }));
    const results = await run(calculators, [FOUND], { B, [name]: C });
    const [path] = await io.writeResults(folder, results);
    const columns = [`snr__${name}`, `R_between_A_and_${name}`];
    const [record] = results.toRecords();
    expect((await io.readResults(path, { columns })).values).toEqual([
      [NaN, NaN],
      columns.map((column) => Math.fround(record[column] as number)),
    ]);
  },
);

test.each(["a__b", "__proto__", "a|b", "valid", "R"])("a column's name gives back the name %s whole", (name) => {
  expect(parseColumn(`snr__${name}`)).toMatchObject({ metric: "snr", of: name });
  expect(parseColumn(`${name}__BIAS`)).toMatchObject({ metric: "BIAS", of: name });
});
