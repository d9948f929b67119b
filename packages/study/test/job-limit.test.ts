import { JobLimit } from "../src/run/queue/job-limit.js";

test("each loss halves the jobs in Redis, down to 16, and each calm minute doubles them, up to 1,024", () => {
  let now = 0;
  const limit = new JobLimit(() => now);
  const after = (step: () => unknown) => Array.from({ length: 7 }, () => (step(), limit.current));
  expect(after(() => limit.noteLoss())).toEqual([512, 256, 128, 64, 32, 16, 16]);
  expect(after(() => (now += 60_000))).toEqual([32, 64, 128, 256, 512, 1024, 1024]);
});

test("only twenty losses without a result between them are hopeless", () => {
  const limit = new JobLimit();
  const lose = (times: number) => Array.from({ length: times }, () => limit.noteLoss());
  lose(19);
  limit.noteResult();
  lose(19);
  expect(limit.isHopeless).toBe(false);
  lose(1);
  expect(limit.isHopeless).toBe(true);
});
