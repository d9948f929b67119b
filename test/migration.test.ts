import { readFileSync } from "node:fs";
import * as tesmo from "tesmo";

const page = readFileSync(new URL("../docs/migration.md", import.meta.url), "utf8");

/** The second column of each table that has "tesmo" above it. */
const cells = page
  .split("\n\n")
  .map((block) => block.split("\n").map((row) => row.split("|")[2]?.trim()))
  .filter(([heading]) => heading === "tesmo")
  .flatMap((column) => column.slice(2));

/** Follows a dotted name from the root; a class offers its instance methods too. */
const lookUp = (name: string) => name.split(".").reduce((owner, key) => owner?.[key] ?? owner?.prototype?.[key], tesmo);

test("every name that the migration page offers is a public function, class or method", () => {
  const names = cells.filter((cell) => cell !== "left out").flatMap((cell) => cell.replaceAll("`", "").split(", "));
  expect(names.length).toBeGreaterThan(200);
  expect(names.filter((name) => typeof lookUp(name) !== "function")).toEqual([]);
});
