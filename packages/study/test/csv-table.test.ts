import { join } from "node:path";
import { csvPieces, readCsvTable, writeCsvTable } from "../src/results/csv-table.js";
import { type TableLayout, joinBatches } from "../src/results/layout.js";
import { scratchFolder } from "./scratch.js";

const folder = scratchFolder();
const layout: TableLayout = {
  name: "rolling",
  columns: [
    { name: "datasets", type: "text", role: "key" },
    { name: "time", type: "time", role: "key" },
    { name: "R", type: "number", role: "metric" },
  ],
};
const batchAt = (time: number[]) => [
  time.map((_, i) => `a,${i}`),
  Float64Array.from(time),
  Float64Array.from(time, Math.sin),
];

test("one batch is written in many short pieces, which change no byte", () => {
  const batch = batchAt(Array.from({ length: 500 }, (_, i) => i * 3_600_000));
  const pieces = [...csvPieces(layout, [batch], 1000)];
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(1100);
  expect(pieces.join("")).toBe([...csvPieces(layout, [batch], Infinity)].join(""));
  expect(pieces.join("").split("\n")[500]).toBe(`"a,499",1970-01-21T19:00:00.000Z,${Math.sin(499 * 3_600_000)}`);
});

test("a table's times are read back in any year", async () => {
  const [path, batch] = [join(folder, "far.csv"), batchAt([-1e14, 0, 1e15, NaN])];
  await writeCsvTable(path, layout, [batch]);
  expect(joinBatches([...readCsvTable(path, layout)])).toEqual(batch);
});
