// The .txt files here are what is promised to users. After a deliberate addition, refresh them with `npm run surface`.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";

const actual = JSON.parse(execFileSync(process.execPath, ["test/surface/describe.js"], { encoding: "utf8" }));
const pinned = readdirSync("test/surface").filter((file) => file.endsWith(".txt"));

test.each([...new Set([...pinned, ...Object.keys(actual)])])(
  "%s is as pinned; `npm run surface` refreshes it",
  (file) => {
    expect(actual[file]).toBe(readFileSync(`test/surface/${file}`, "utf8").replaceAll("\r\n", "\n"));
  },
);

test("all that is exported at run time is declared", () => {
  expect(actual["exports.txt"].match(/undeclared .*/g)).toBeNull();
});
