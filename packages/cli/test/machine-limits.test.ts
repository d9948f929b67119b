import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { CLI, scratchFolder, tesmo } from "../../study/test/scratch.js";

const folder = scratchFolder();
const STUDY = "demo/study.yaml";
const table = (out: string) => readFileSync(join(folder, out, "pairwise.csv"), "utf8");

/** Runs Node, under a limit of so many gigabytes on its address space if one is given. */
function node(words: string[], { gigabytes, stall }: { gigabytes?: number; stall?: object }) {
  const preload = stall ? ["--require", resolve("packages/cli/test/stall.cjs")] : [];
  const script = `${gigabytes ? `ulimit -v ${gigabytes}000000 &&` : ""} exec "$@"`;
  return spawnSync("sh", ["-c", script, "sh", process.execPath, ...preload, ...words], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, STALL: JSON.stringify(stall) },
    timeout: 100_000,
    // A signal that no test sends.
    killSignal: "SIGHUP",
  });
}

function expectResumable(out: string) {
  expect(tesmo(folder, "validate", STUDY, "--out", out, "--resume", "--no-report").status).toBe(0);
  expect(table(out)).toBe(table("expected"));
  expect(existsSync(join(folder, out, ".tesmo"))).toBe(false);
}

beforeAll(() => {
  tesmo(folder, "example", "demo", "--points", "4");
  expect(tesmo(folder, "validate", STUDY, "--out", "expected", "--no-report").status).toBe(0);
});

test.each([
  ["opening the files", "SIGINT", "open .*satellite"],
  ["a point without a thread", "SIGTERM", "load cephes"],
  ["writing the tables", "SIGINT", "writeFile .*pairwise.csv"],
  ["writing the report", "SIGTERM", "stat .*report.html"],
])("a signal ends a study that is stuck in %s, and it resumes at once", (out, signal, at) => {
  const stopped = node([CLI, "validate", STUDY, "--out", out], { stall: { at, signal } });
  expect(stopped).toMatchObject({ signal, stderr: expect.stringContaining("go on with --resume") });
  expectResumable(out);
});

(process.platform === "linux" ? describe : describe.skip)("under a limit on the address space", () => {
  test.each([
    [4, "2"],
    [8, "1"],
    [24, "2"],
  ])("of %d GB, the command runs with --workers %s", (gigabytes, workers) => {
    const out = `limit-${gigabytes}`;
    const run = node([CLI, "validate", STUDY, "--out", out, "--workers", workers], { gigabytes });
    expect(run).toMatchObject({ status: 0, stderr: expect.not.stringContaining("Warning") });
    expect(table(out)).toBe(table("expected"));
    expect(existsSync(join(folder, out, "report.html"))).toBe(true);
  });

  test("no more workers start than fit", () => {
    const run = node([CLI, "validate", STUDY, "--out", "few", "--workers", "4", "--no-report"], { gigabytes: 3 });
    expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/only \d of 4 workers .* 3000000 KiB/) });
    expect(table("few")).toBe(table("expected"));
  });

  test("the command keeps its exit status", () => {
    expect(node([CLI, "validate", STUDY], { gigabytes: 8 }).status).toBe(2);
  });

  test.each(["SIGINT", "SIGKILL"])("%s to the command that the user started ends all its work", (signal) => {
    const stall = { at: "writeFile .*pairwise.csv", signal };
    // A process that lived on would hold the pipes open, until the timeout and its error.
    const { error, signal: endedBy } = node([CLI, "validate", STUDY, "--out", signal], { gigabytes: 8, stall });
    expect([error, endedBy]).toEqual([undefined, signal]);
    expectResumable(signal);
  });

  function script(call: string, gigabytes: number, flags: string[] = []) {
    const code = `import { gis, io, metrics, runStudy } from "${pathToFileURL(resolve("dist/index.js")).href}";
      try { await ${call}; console.log("done"); } catch (error) { console.log(error.code, error.message); }`;
    writeFileSync(join(folder, "script.mjs"), code);
    const { stdout, stderr } = node([...flags, "script.mjs"], { gigabytes });
    return stdout + stderr;
  }

  test.each([
    [
      "the kernels' memory",
      "metrics.spearmanR(...[1, 2].map((k) => Array.from({ length: 999 }, (_, i) => Math.sin(k * i))))",
    ],
    ["the HDF5 library", `runStudy("${STUDY}")`],
    ["GDAL", "gis.transformPoints([0], [0], 4326, 3857)"],
    ["the xz library", 'io.readCsv("any.csv.xz")'],
  ])("a script is told that there is no room for %s, and the way out", (user, call) => {
    writeFileSync(join(folder, "any.csv.xz"), "\xfd7zXZ\0", "latin1");
    const words = `^LIMIT_EXCEEDED .*no room for ${user}.* 8000000 KiB .*ulimit -v.*--disable-wasm-trap-handler.*\n$`;
    expect(script(call, 8)).toMatch(new RegExp(words));
  });

  test.each([1, 2])("runStudy with %d workers throws, and gives no blank rows; the flags it names help", (workers) => {
    const call = `runStudy("${STUDY}", { out: "script", workers: ${workers}, force: true, report: false })`;
    const refusal = script(call, 24);
    expect(refusal).toMatch(/^LIMIT_EXCEEDED .* 24000000 KiB/);
    expect(script(call, 24, /start it as: node (\S+) ([^\s.]+)/.exec(refusal)!.slice(1))).toBe("done\n");
    expect(table("script")).toBe(table("expected"));
  });
});
