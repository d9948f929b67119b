import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { renameAll, writeAtomically } from "@tesmo/files";
import { fileWith, folderWith } from "../../io/test/scratch-files.js";

const writeNew = (path: string) => writeAtomically(path, (temporary) => writeFileSync(temporary, "new"));

test("a private file stays private when it is replaced", async () => {
  const path = fileWith("a.csv", "old");
  chmodSync(path, 0o600);
  await writeNew(path);
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test("writing to a link replaces the file that it points to", async () => {
  const [path, link] = [fileWith("a.csv", "old"), join(folderWith({}), "link.csv")];
  symlinkSync(path, link);
  await writeNew(link);
  expect(readFileSync(path, "utf8")).toBe("new");
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(["a.csv"]);
});

test("a folder is not replaced", async () => {
  await expect(writeNew(folderWith({}))).rejects.toThrow(/it is a folder/);
});

test("if one of several renames fails, the earlier ones are taken back and nothing is left", async () => {
  const path = fileWith("a.shp", "old");
  const moveIn = async (hidden: string) =>
    renameAll(
      [
        [path, join(hidden, "older")],
        [join(hidden, "never written"), path],
      ],
      hidden,
    );
  const writing = writeAtomically(path, (hidden) => mkdirSync(hidden), moveIn);
  await expect(writing).rejects.toMatchObject({ code: "FILE_UNWRITABLE" });
  expect([readdirSync(dirname(path)), readFileSync(path, "utf8")]).toEqual([["a.shp"], "old"]);
});
