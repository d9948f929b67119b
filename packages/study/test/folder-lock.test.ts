import { existsSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { ResultsFolder } from "../src/results/results-folder.js";
import { SIX, at, run, runWith, studyAt } from "./interrupted.js";

const study = studyAt(SIX);

function lockFromElsewhere(out: string): string {
  mkdirSync(at(out, ".tesmo"), { recursive: true });
  const path = at(out, ".tesmo/lock-000000000000-42-1-abcd");
  writeFileSync(path, "node7");
  return path;
}

test("a second run into a busy folder is refused, even with --force, until the first ends", async () => {
  await ResultsFolder.hold(at("busy"), async (folder) => {
    expect(runWith({}, study, "busy", "--force")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`Another run (process ${process.pid} on`),
    });
    await expect(run(study, "busy", { resume: true })).rejects.toThrow(/Another run/);
    expect(folder.lock.isHeld).toBe(true);
  });
  expect((await run(study, "busy")).points).toBe(6);
});

test("another machine's lock blocks while it beats, and not once it is silent", async () => {
  const lock = lockFromElsewhere("remote");
  const heart = setInterval(() => writeFileSync(lock, "node7", { flag: "r+" }), 20);
  await expect(run(study, "remote").finally(() => clearInterval(heart))).rejects.toThrow("process 42 on node7");
  const aMinuteAgo = new Date(Date.now() - 60_000);
  utimesSync(lock, aMinuteAgo, aMinuteAgo);
  expect((await run(study, "remote")).points).toBe(6);
  expect(existsSync(at("remote/.tesmo"))).toBe(false);
});

test("a run that was taken for dead writes nothing more", async () => {
  const work = at("lost/.tesmo");
  const onProgress = ({ done }) =>
    done === 2 && rmSync(`${work}/${readdirSync(work).find((name) => name.startsWith("lock-"))}`);
  await expect(run(study, "lost", { onProgress })).rejects.toThrow(/lost its lock/);
  expect(readdirSync(`${work}/units`)).toHaveLength(2);
});
