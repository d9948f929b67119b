import { truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { TesmoError } from "tesmo";
import { parseTest } from "../src/definition/row-test.js";
import { decodeBlock, encodeBlock, isWholeBlock } from "../src/results/checkpoint.js";
import { readCsvTable, writeCsvTable } from "../src/results/csv-table.js";
import { type TableLayout, toBatch } from "../src/results/layout.js";
import { scratchFolder } from "./scratch.js";

const folder = scratchFolder();
const layout: TableLayout = {
  name: "table",
  columns: [
    { name: "station", type: "text", role: "metadata" },
    { name: "R", type: "number", role: "metric" },
  ],
};
const awkward = fc.string({ unit: fc.constantFrom(..."=+-@'\",;\n\r\t #aé1") });
const rows = fc.array(
  fc.tuple(
    awkward,
    fc.double().map((value) => value + 0),
  ),
);
const cells = (batches) => layout.columns.map((_, i) => batches.flatMap((batch) => [...batch[i]]));

test("a results table reads back from CSV unchanged, whatever its text", () =>
  fc.assert(
    fc.asyncProperty(rows, async (given) => {
      await writeCsvTable(join(folder, "table.csv"), layout, [toBatch(layout, given)]);
      expect(cells([...readCsvTable(join(folder, "table.csv"), layout)])).toEqual(cells([toBatch(layout, given)]));
    }),
  ));

test("a results table that was cut short is refused", async () => {
  await writeCsvTable(join(folder, "cut.csv"), layout, [toBatch(layout, [["a", 0.123456]])]);
  truncateSync(join(folder, "cut.csv"), 16);
  expect(() => [...readCsvTable(join(folder, "cut.csv"), layout)]).toThrow(/cut.csv is not as tesmo wrote it/);
});

test("a checkpoint keeps every value, and any cut shows", () => {
  fc.assert(
    fc.property(rows, fc.nat(), (given, cut) => {
      const result = { batches: { table: toBatch(layout, given) }, tally: {}, pointsWithResult: 1 };
      const bytes = encodeBlock(result);
      expect(cells([decodeBlock(bytes).batches.table])).toEqual(cells([result.batches.table]));
      expect([isWholeBlock(bytes), isWholeBlock(bytes.subarray(0, cut % bytes.length))]).toEqual([true, false]);
    }),
  );
});

test.each([
  ["flag == 0", { columnName: "flag", op: "==", threshold: 0 }],
  ["soil temp>=-1.5e1", { columnName: "soil temp", op: ">=", threshold: -15 }],
  ["dir != 'A  D'", { columnName: "dir", op: "!=", threshold: "A  D" }],
  ["quality & 0x3 == 0", { columnName: "quality", bits: 3, threshold: 0 }],
  ["ssf in [0, 1]", { columnName: "ssf" }],
])("the test %s is parsed", (source, parsed) => {
  expect(parseTest(source)).toMatchObject(parsed);
});

test.each(["flag = 0", "flag == G", "a == 1 && b == 2", "process.exit()", "a in [1, 'b']", ""])(
  "%j is no test",
  (source) => {
    expect(() => parseTest(source)).toThrow(TesmoError);
  },
);
