import { zipMembers } from "@tesmo/files";
import { zipSync } from "fflate";
import { fileWith } from "../../io/test/scratch-files.js";

const zipOf = (files: Record<string, string>) =>
  fileWith(
    "a.zip",
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
  );

test("a zip's members are its files, without folders and what macOS adds", () => {
  const members = zipMembers(zipOf({ "x/": "", "x/a.csv": "one", "__MACOSX/x/._a.csv": "fork" }));
  expect(members).toMatchObject([{ pathInZip: "x/a.csv", folder: "x", name: "a.csv", size: 3 }]);
  expect(members[0].read().toString()).toBe("one");
});

test("a member past the caller's limit is listed, but not read", () => {
  const [small, large] = zipMembers(zipOf({ small: "x".repeat(100), large: "x".repeat(101) }), 100);
  expect(small.read()).toHaveLength(100);
  expect(() => large.read()).toThrow(expect.objectContaining({ code: "LIMIT_EXCEEDED" }));
});
