import { type ParsedTest, parseTest } from "./row-test.js";
import type { KeyPath } from "./shape.js";
import type { StudyDataset } from "./study.js";

/** The columns that a dataset's keys name, each with its key. */
export function columnsInUse(dataset: StudyDataset): { column: string; key: KeyPath; test?: ParsedTest }[] {
  const { columns = [], timeOffset: { fields = [], baseTimeField = [] } = {} } = dataset;
  const tested = (key: "keep" | "drop") =>
    (dataset[key] ?? []).map(parseTest).map((test, i) => ({ column: test.columnName, key: [key, i], test }));
  return [
    ...columns.map((column, i) => ({ column, key: ["columns", i] })),
    ...[fields, baseTimeField].flat().map((column) => ({ column, key: ["timeOffset"] })),
    ...tested("keep"),
    ...tested("drop"),
  ];
}
