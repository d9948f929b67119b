// What --force and --resume do with the files of a results folder that someone has changed, added, linked or removed.
import * as fs from "node:fs";
import { join } from "node:path";
import { jest } from "@jest/globals";
import { runStudy } from "tesmo";
import { SIX, at, contents, run, runWith, stopAfter, studyAt } from "./interrupted.js";
import { tesmo } from "./scratch.js";
import { csv, days, file, folder, noisy } from "./synthetic.js";

const study = studyAt([0, 7]);
const pairsOnly = { ...study, calculators: ["pairwise"] };
const [force, resume] = [{ force: true }, { resume: true }];
const read = (...names: string[]) => fs.readFileSync(at(...names), "utf8");
const write = (name: string, text = "mine") => fs.writeFileSync(at(name), text);
const copy = (name: string) => fs.cpSync(at("first"), at(name), { recursive: true, preserveTimestamps: true });
const NETCDF = "netcdf/pairwise/A.value_with_B.sm.nc";

/** Takes away what release 0.1.0 did not write, and leaves the times as they were. */
function withoutChecksums(out: string): void {
  const { atime, mtimeMs } = fs.statSync(at(out, "run.json"));
  write(`${out}/run.json`, JSON.stringify({ ...JSON.parse(read(out, "run.json")), checksums: undefined }));
  fs.utimesSync(at(out, "run.json"), atime, (mtimeMs + 1) / 1000);
  write(`${out}/report.html`, read(out, "report.html").replace(/<meta name="tesmo-checksum".*?>/, ""));
}

let warn;
beforeAll(async () => {
  await run(study, "first", { report: true });
  await run(study, "bare");
});
beforeEach(() => void (warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

describe("--force", () => {
  test.each(["pairwise.csv", NETCDF, "series/0.csv", "report.html"])(
    "refuses before any work to overwrite a changed %s",
    async (name) => {
      const out = `changed-${name.replaceAll("/", "-")}`;
      copy(out);
      const edited = fs.readFileSync(at(out, name));
      edited[edited.length - 40] ^= 1;
      fs.writeFileSync(at(out, name), edited);
      const onProgress = jest.fn();
      const refused = run(study, out, { ...force, report: true, onProgress });
      await expect(refused).rejects.toThrow(new RegExp(`${name} (has been changed|is not from).*move it`));
      expect(onProgress).not.toHaveBeenCalled();
      expect(fs.readFileSync(at(out, name)).equals(edited)).toBe(true);
    },
  );

  test("leaves changed and added files that are not in its way, and removes the rest", async () => {
    copy("added");
    const mine = ["triple.csv", "report.html", "series/notes.txt", "netcdf/pairwise/mine.nc"];
    for (const name of mine) write(`added/${name}`);
    await run(pairsOnly, "added", force);
    expect(String(warn.mock.calls)).toMatch(/triple.csv .* left in place/);
    await run(pairsOnly, "added", force);
    expect(mine.map((name) => read("added", name))).toEqual(mine.map(() => "mine"));
    expect(["netcdf/triple", "series/0.csv"].filter((name) => fs.existsSync(at("added", name)))).toEqual([]);
  });

  test("does not overwrite a file that is changed while the run goes on, and keeps the work", async () => {
    copy("meanwhile");
    const onProgress = () => write("meanwhile/summary.csv");
    await expect(run(study, "meanwhile", { ...force, onProgress })).rejects.toThrow(/summary.csv has been changed/);
    expect([read("meanwhile/summary.csv"), read("meanwhile/run.json")]).toEqual(["mine", read("first/run.json")]);
    fs.rmSync(at("meanwhile/summary.csv"));
    expect(runWith({}, study, "meanwhile", "--resume")).toMatchObject({ status: 0, saved: [] });
    expect(contents("meanwhile")).toEqual(contents("bare"));
  });

  test("takes a report that tesmo report drew for its own, and tesmo report spares the user's", async () => {
    await run(study, "redrawn");
    expect(tesmo(folder, "report", "redrawn").status).toBe(0);
    await run(study, "redrawn", force);
    expect(fs.existsSync(at("redrawn/report.html"))).toBe(false);
    write("redrawn/report.html");
    expect(tesmo(folder, "report", "redrawn")).toMatchObject({ status: 2, stderr: expect.stringMatching(/move it/) });
    expect(read("redrawn/report.html")).toBe("mine");
  });

  test("replaces a folder without checksums, also a copy of one, but not a file that is younger", async () => {
    copy("old");
    withoutChecksums("old");
    for (const out of ["old-copy", "old-edited"]) fs.cpSync(at("old"), at(out), { recursive: true });
    for (const out of ["old", "old-copy"]) {
      await run(study, out, force);
      expect(contents(out)).toEqual(contents("bare"));
    }
    const later = Date.now() / 1000 + 60;
    fs.utimesSync(at("old-edited", NETCDF), later, later);
    await expect(run(study, "old-edited", force)).rejects.toThrow(/B.sm.nc has been changed/);
  });

  test("killed while it replaces an earlier run, it still knows the files of both", () => {
    copy("killed");
    expect(runWith({ at: "^remove .*summary.csv$", act: "SIGKILL" }, study, "killed", "--force").signal).toBe(
      "SIGKILL",
    );
    expect(runWith({}, study, "killed", "--resume")).toMatchObject({ status: 0, saved: [] });
    expect(contents("killed")).toEqual(contents("bare"));
  });
});

describe("a link in a results folder", () => {
  // On Linux this is another file system, which no rename reaches.
  const elsewhere = fs.mkdtempSync(join(fs.existsSync("/dev/shm") ? "/dev/shm" : folder, "tesmo-"));
  afterAll(() => fs.rmSync(elsewhere, { recursive: true, force: true }));
  function moveAndLink(name: string, target: string): void {
    fs.cpSync(at(name), target, { recursive: true });
    fs.rmSync(at(name), { recursive: true });
    fs.symlinkSync(target, at(name));
  }

  test.each([
    ["near", "netcdf", at("big")],
    ["far", "netcdf", join(elsewhere, "big")],
    ["deep", "netcdf/triple", join(elsewhere, "triple")],
  ])("to a folder stays, and gets the new files (%s)", async (out, name, target) => {
    copy(out);
    moveAndLink(`${out}/${name}`, target);
    await run(pairsOnly, out, force);
    expect(fs.readdirSync(target)).toEqual(name === "netcdf" ? ["pairwise"] : []);
    await run(study, out, force);
    expect(fs.readlinkSync(at(out, name))).toBe(target);
    expect(fs.readdirSync(at(out, "netcdf/triple"))).toEqual(fs.readdirSync(at("bare/netcdf/triple")));
  });

  test("to a file is replaced, and the file that it led to stays", async () => {
    copy("file");
    moveAndLink("file/summary.csv", join(elsewhere, "kept.csv"));
    await run(pairsOnly, "file", force);
    expect(fs.readFileSync(join(elsewhere, "kept.csv"), "utf8")).toBe(read("first/summary.csv"));
    expect(read("file/summary.csv")).not.toMatch(/triple/);
  });

  test("that leads nowhere is refused, and the earlier run stays", async () => {
    copy("dangling");
    fs.rmSync(at("dangling/netcdf"), { recursive: true });
    fs.symlinkSync(at("unmounted"), at("dangling/netcdf"));
    await expect(run(study, "dangling", force)).rejects.toThrow(/dangling\/netcdf is not from a run/);
    expect(read("dangling/run.json")).toBe(read("first/run.json"));
  });

  test("to a disk that is full costs none of the earlier run's files", () => {
    copy("full");
    const fault = { at: "netcdf/triple/.tesmo-new", act: "ENOSPC" };
    expect(runWith(fault, study, "full", "--force").stderr).toMatch(/no space left/);
    fs.rmSync(at("full/.tesmo"), { recursive: true });
    expect(contents("full")).toEqual(contents("first"));
  });
});

describe("--resume in a finished folder", () => {
  test.each(["pairwise.csv", NETCDF, "series/index.json"])("makes a missing %s again", async (name) => {
    const out = `missing-${name.replaceAll("/", "-")}`;
    copy(out);
    fs.rmSync(at(out, name));
    await run(study, out, { ...resume, report: true });
    expect(String(warn.mock.calls)).toContain(`${name} is missing`);
    expect(contents(out)).toEqual(contents("first"));
  });

  test.each([true, false])("refuses a table that was cut short, with checksums: %s", async (hasChecksums) => {
    const out = `cut-${hasChecksums}`;
    copy(out);
    write(`${out}/pairwise.csv`, read(out, "pairwise.csv").replace(/.*\n$/, ""));
    fs.utimesSync(at(out, "pairwise.csv"), 0, 0);
    if (!hasChecksums) withoutChecksums(out);
    await expect(run(study, out, resume)).rejects.toThrow(/no longer as the run wrote them:\s+\S+pairwise.csv\nMove/);
  });

  test("computes only the damaged checkpoint of a shard", async () => {
    const wide = studyAt(SIX);
    await run(wide, "shard", { shard: "1/1" });
    const whole = contents("shard");
    fs.truncateSync(at("shard/units/000002.unit"), 50);
    fs.rmSync(at("shard/triple.csv"));
    expect(runWith({}, wide, "shard", "--resume", "--shard", "1/1")).toMatchObject({ status: 0, saved: [2] });
    expect(contents("shard")).toEqual(whole);
  });
});

test("results in a dataset's own folder are no inputs, but a new file there is", async () => {
  fs.mkdirSync(at("gauges"));
  for (const i of [0, 1]) csv({ value: noisy(i + 3) }, days(120), `gauges/s${i}.csv`);
  const inPlace = { datasets: { ...study.datasets, A: { ...study.datasets.A, path: at("gauges") } } };
  const reporting = (options) => runStudy(inPlace, { out: at("gauges"), ...options });
  expect((await reporting({})).warnings).toEqual([]);
  await stopAfter(1, inPlace, "gauges", force);
  expect((await reporting(resume)).warnings).toEqual([]);
  expect((await reporting(resume)).pointsWithResult).toBe(2);
  expect(JSON.parse(read("gauges/run.json")).inputs.filter(({ path }) => path.includes("gauges"))).toHaveLength(2);
  // Release 0.1.0 listed the earlier results among the inputs.
  const record = JSON.parse(read("gauges/run.json"));
  record.inputs.push(...record.files.map((name) => ({ path: at("gauges", name), size: 1, modified: "" })));
  write("gauges/run.json", JSON.stringify(record));
  file("", "gauges/s2.csv");
  await expect(reporting(resume)).rejects.toThrow(/changed:\s+\S+s2.csv is new\nUndo/);
});
