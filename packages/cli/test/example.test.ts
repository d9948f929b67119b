import * as fs from "node:fs";
import { join } from "node:path";
import { scratchFolder, tesmo } from "../../study/test/scratch.js";

const folder = scratchFolder();
const at = (...names: string[]) => join(folder, ...names);
const example = (name: string, ...flags: string[]) => tesmo(folder, "example", name, "--points", "2", ...flags);
const filesIn = (name: string) => (fs.readdirSync(at(name), { recursive: true }) as string[]).sort();
const STATION = "stations/SYNTHETIC/Site00001/SYNTHETIC_SYNTHETIC_Site00001_static_variables.csv";

beforeAll(() => {
  expect([example("two").status, tesmo(folder, "example", "four", "--points", "4").status]).toEqual([0, 0]);
});

describe.each(["with", "without"])("--force on an example %s a manifest", (kind) => {
  function copy(name: string): string {
    fs.cpSync(at("four"), at(kind + name), { recursive: true });
    if (kind === "without") fs.rmSync(at(kind + name, ".tesmo-example.json"));
    return kind + name;
  }

  test("removes what the example wrote, and leaves what was added or changed", () => {
    const name = copy("-added");
    const mine = ["stations/mine.stm", "model/0001.nc", STATION.replaceAll("00001", "00003")];
    for (const file of mine) fs.writeFileSync(at(name, file), "mine");
    expect([example(name, "--force").status, example(name, "--force").status]).toEqual([0, 0]);
    expect(mine.map((file) => fs.readFileSync(at(name, file), "utf8"))).toEqual(["mine", "mine", "mine"]);
    expect(filesIn(name)).toEqual([...filesIn("two"), ...mine, "stations/SYNTHETIC/Site00003"].sort());
  });

  test.each([
    ["study.yaml", "a"],
    [STATION, "a"],
    ["model/1359.nc", "w"],
  ])("refuses to overwrite a changed %s until it is moved", (file, flag) => {
    const name = copy(`-${file.slice(-3)}`);
    fs.writeFileSync(at(name, file), "# mine\n", { flag });
    const before = filesIn(name);
    expect(example(name, "--force")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${file} is not as the example wrote it; move it`),
    });
    expect(filesIn(name)).toEqual(before);
    fs.renameSync(at(name, file), at(`${name}.kept`));
    expect(example(name, "--force").status).toBe(0);
    expect(filesIn(name)).toEqual(filesIn("two"));
  });
});

test("a folder with a study of the user's is refused, even with --force", () => {
  fs.mkdirSync(at("mine"));
  fs.writeFileSync(at("mine/study.yaml"), "datasets:");
  expect(example("mine", "--force").status).toBe(2);
  expect(filesIn("mine")).toEqual(["study.yaml"]);
});
