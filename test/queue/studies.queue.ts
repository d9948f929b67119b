import { mkdtempSync, readFileSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { Redis } from "ioredis";
import { CLI } from "../../packages/study/test/scratch.js";
import { each, file, folder, noise, noisy, place, stations, truth } from "../../packages/study/test/synthetic.js";
import { runStudy } from "tesmo";
import { freePort, start, startRedis, until } from "./processes.js";

const PASSWORD = "hunter2@/:%#";
const urlOf = (port: number, password = PASSWORD, db = 3) =>
  `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}/${db}`;
let port: number, url: string, redis: Redis;

const tesmo = (...words: string[]) => start(process.execPath, [CLI, ...words], folder);
const worker = (queue = url) => tesmo("worker", "--queue", queue, "--workers", "1");
const validate = (study: string, out: string, ...words: string[]) =>
  tesmo("validate", study, "--out", out, "--no-report", ...words);
const read = (out: string, name: string) => readFileSync(join(folder, out, name), "utf8");
const tables = (out: string) =>
  Object.fromEntries(
    readdirSync(join(folder, out)).flatMap((name) => (name.endsWith(".csv") ? [[name, read(out, name)]] : [])),
  );
const keys = (pattern = "*") => redis.keys(pattern);

function studyOf(points: number, seed: number, more = {}) {
  const options = { bootstrapCis: true };
  return {
    datasets: {
      A: stations(...Array.from({ length: points }, (_, i): [number, number[]] => [3 * i, noisy(i + 10)])),
      B: place({ sm: noisy(4) }),
      C: place({ sm: noisy(5) }),
    },
    calculators: [{ pairwise: options }, { triple: options }],
    period: ["2016-01", "2016-06"],
    seed,
    ...more,
  };
}
const save = (study) => file(JSON.stringify(study), `${study.seed}.json`);
const large = save(studyOf(40, 1));
const small = save(
  studyOf(3, 2, { scaling: "mean_std", masks: { M: { ...place({ t: each((day) => day % 9) }), drop: ["t < 1"] } } }),
);

/** Freezes a worker at a moment when it holds a block, and gives that block's lock. */
async function freezeInMidBlock(running: ReturnType<typeof worker>): Promise<string> {
  for (;;) {
    await until(async () => (await keys("*:lock")).length > 0);
    running.signal("SIGSTOP");
    await redis.ping();
    const [lock] = await keys("*:lock");
    if (lock) return lock;
    running.signal("SIGCONT");
  }
}

async function expectDone(run: ReturnType<typeof tesmo>, out: string, like: string) {
  expect([await run.status, run.output]).toEqual([0, expect.not.stringContaining("hunter2")]);
  expect(tables(out)).toEqual(tables(like));
  expect(read(out, "run.json")).not.toContain("hunter2");
}

beforeAll(async () => {
  url = urlOf((port = await freePort()));
  await startRedis(folder, port, PASSWORD);
  redis = new Redis({ host: "127.0.0.1", port, password: PASSWORD, db: 3 });
  for (const run of [validate(large, "large", "--workers", "2"), validate(small, "small")])
    expect([await run.status, run.output]).toEqual([0, expect.any(String)]);
  expect(read("large", "summary.csv")).toMatch(/snr_ci_lower__A,40,/);
});
afterAll(() => redis.disconnect());

test("a worker killed in mid-block costs a retry", async () => {
  const [victim, run] = [worker(), validate(large, "retried", "--queue", url)];
  await freezeInMidBlock(victim);
  const survivor = worker();
  await victim.kill("SIGKILL");
  await expectDone(run, "retried", "large");
  await survivor.prints("has ended");
  expect(await keys()).toEqual([]);
  expect(await survivor.kill("SIGTERM")).toBe(0);
  expect(survivor.output).not.toContain("hunter2");
});

test("a killed coordinator resumes, beside another study, and no key is left", async () => {
  const [workers, killed] = [[worker(), worker()], validate(large, "resumed", "--queue", url)];
  await until(async () => (await keys("*:block-20-*")).length > 0);
  await until(async () => (await keys("*:block-2-*")).length === 0);
  await killed.kill("SIGKILL");
  expect(await keys()).not.toEqual([]);
  const runs = [validate(large, "resumed", "--queue", url, "--resume"), validate(small, "beside", "--queue", url)];
  await expectDone(runs[0], "resumed", "large");
  await expectDone(runs[1], "beside", "small");
  expect(await keys()).toEqual([]);
  expect(await Promise.all(workers.map((running) => running.kill("SIGINT")))).toEqual([0, 0]);
  expect(await keys()).toEqual([]);
});

test("a stopped worker hands its block back, and an interrupted study leaves no key", async () => {
  const [leaver, run] = [worker(), validate(large, "stopped", "--queue", url)];
  const lock = await freezeInMidBlock(leaver);
  leaver.signal("SIGTERM");
  expect(await leaver.kill("SIGCONT")).toBe(0);
  expect(await keys("*:active")).toEqual([]);
  expect(await redis.lrange(lock.replace(/block-.*/, "wait"), 0, -1)).toContain(lock.split(":")[2]);
  expect(await run.kill("SIGINT")).toBe(1);
  expect(await keys()).toEqual([]);
});

test("a worker refuses other files, another version and a mistaken study, and takes no block", async () => {
  const study = studyOf(2, 3);
  const run = validate(save(study), "refused", "--queue", url);
  await until(async () => (await keys("*:wait")).length > 0);
  const [key] = await keys("*:offer");
  const offer = JSON.parse((await redis.get(key))!);
  utimesSync(study.datasets.B.path, 0, 0);
  for (const [change, reason] of [
    [{}, "was modified at 1970"],
    [{ version: "0.0.1" }, "and the coordinator 0.0.1"],
    [{ study: { ...offer.study, widnow: 1 } }, "widnow"],
  ] as const) {
    await redis.set(key, JSON.stringify({ ...offer, ...change }), "KEEPTTL");
    const refuser = worker();
    await Promise.all([refuser.prints(reason), run.prints(reason)]);
    await refuser.kill("SIGTERM");
  }
  await run.prints("No worker serves this study");
  expect(await redis.llen(key.replace("offer", "wait"))).toBe(2);
  await run.kill("SIGTERM");
  expect(await keys()).toEqual([]);
});

test("a block that stalls too often is computed point by point", async () => {
  const run = validate(large, "split", "--queue", url);
  await until(async () => (await keys("*:block-0-0")).length > 0);
  // BullMQ's mark of a job that has stalled too often.
  await redis.hset((await keys("*:block-0-0"))[0], "defa", "job stalled more than allowable limit");
  const running = worker();
  await until(async () => (await keys("*:block-0-[1-9]*")).length > 0);
  await expectDone(run, "split", "large");
  await running.kill("SIGTERM");
});

test("a study outlives a Redis that restarts empty, and fails clearly when Redis stays away", async () => {
  const ownPort = await freePort();
  const queue = urlOf(ownPort);
  let server = await startRedis(folder, ownPort, PASSWORD);
  const [running, run] = [worker(queue), validate(large, "restarted", "--queue", queue)];
  await running.prints("Serving");
  await server.kill("SIGKILL");
  server = await startRedis(folder, ownPort, PASSWORD);
  await expectDone(run, "restarted", "large");

  await until(() => running.output.match(/has ended/g)?.length === 2);
  running.output = "";
  const stranded = validate(large, "stranded", "--queue", queue);
  await running.prints("Serving");
  await server.kill("SIGKILL");
  for (const left of [running, stranded]) {
    expect(await left.status).toBe(1);
    expect(left.output).toMatch(/tesmo: Redis at \S+ was lost/);
    expect(left.output).not.toMatch(/hunter2|ECONNREFUSED/);
  }
});

describe("jobs that Redis loses", () => {
  const clients: Redis[] = [];
  afterAll(() => clients.forEach((client) => client.disconnect()));

  /** A study that waits on a Redis of its own, with all its jobs sent and no worker yet. */
  async function waiting(out: string, study = large) {
    const [ownPort, home] = [await freePort(), mkdtempSync(join(folder, "redis-"))];
    let server = await startRedis(home, ownPort, PASSWORD);
    const client = new Redis({ host: "127.0.0.1", port: ownPort, password: PASSWORD, db: 3 });
    client.on("error", () => undefined);
    clients.push(client);
    const run = validate(study, out, "--queue", urlOf(ownPort));
    await until(async () => (await client.keys("*:wait")).length > 0);
    const base = (await client.keys("*:wait"))[0].replace(/wait$/, "");
    const jobs = () => client.lrange(`${base}wait`, 0, -1);
    return {
      client,
      run,
      base,
      jobs,
      worker: () => worker(urlOf(ownPort)),
      async restart() {
        await server.kill("SIGKILL");
        server = await startRedis(home, ownPort, PASSWORD);
      },
      async expectEnd(like: string, running: ReturnType<typeof worker>) {
        await until(
          () => run.output.includes("Results are in"),
          () => run.output,
        );
        await expectDone(run, out, like);
        await until(async () => (await client.keys("*")).length === 0);
        await Promise.all([running.kill("SIGTERM"), server.kill("SIGKILL")]);
      },
    };
  }

  test("a restart from an older snapshot, which has the offer and lacks later jobs", async () => {
    const { client, run, base, worker, restart, expectEnd } = await waiting("snapshot");
    // The snapshot has a job that is completed and one that is active. Both are settled before the restart.
    run.signal("SIGSTOP");
    // The marked block fails, and so its points are sent as new jobs, after the snapshot.
    await client.hset(`${base}block-0-0`, "defa", "job stalled more than allowable limit");
    const running = worker();
    await until(async () => (await client.zcard(`${base}completed`)) > 0);
    await until(async () => {
      running.signal("SIGSTOP");
      const [active] = await Promise.all([client.llen(`${base}active`), client.save()]);
      running.signal("SIGCONT");
      return active > 0;
    });
    await until(async () => (await client.zcard(`${base}completed`)) > 3);
    running.signal("SIGSTOP");
    run.signal("SIGCONT");
    await until(async () => (await client.keys(`${base}block-0-[1-9]*`)).length > 0);
    await until(async () => (await client.zcard(`${base}completed`)) === 0);
    await restart();
    running.signal("SIGCONT");
    await expectEnd("large", running);
    expect(run.output).toContain("has lost jobs, which are sent again");
  });

  test("evictions of jobs, of their lists and of the list of studies", async () => {
    const { client, run, base, jobs, worker, expectEnd } = await waiting("evicted");
    const ids = await jobs();
    run.signal("SIGSTOP");
    // One is in no state, one waits without its hash, and more have ended without theirs than are collected at once.
    await client.lrem(`${base}wait`, 0, ids[0]);
    await client.del(base + ids[1]);
    for (const id of ids.slice(2, 20))
      await client
        .multi()
        .lrem(`${base}wait`, 0, id)
        .zadd(`${base}completed`, 1, id)
        .del(base + id)
        .exec();
    const running = worker();
    await until(async () => (await jobs()).length === 0);
    running.signal("SIGSTOP");
    run.signal("SIGCONT");
    await until(async () => (await jobs()).length >= 19);
    await client.del(`${base}wait`, `${base}active`, `${base}meta`);
    await until(async () => (await jobs()).length >= 19);
    await client.del("tesmo:studies");
    running.signal("SIGCONT");
    await expectEnd("large", running);
  });

  function longStudy() {
    const hours = Array.from({ length: 15_000 }, (_, i) => Date.UTC(2016, 0, 1, i));
    const record = (seed: number) => place({ sm: hours.map((_, i) => truth(i) + noise(i, seed)) }, hours);
    return save({ datasets: { A: record(1), B: record(2) }, calculators: ["rolling"], seed: 4 });
  }

  test("a result that is lost each time ends the run", async () => {
    const { client, run, base, worker } = await waiting("too-large", longStudy());
    const running = worker();
    running.signal("SIGSTOP");
    for (let losses = 0; losses < 5; losses++) {
      await until(async () => (await client.llen(`${base}wait`)) + (await client.llen(`${base}active`)) > 0);
      run.signal("SIGSTOP");
      running.signal("SIGCONT");
      await until(async () => (await client.llen(`${base}wait`)) + (await client.llen(`${base}active`)) === 0);
      running.signal("SIGSTOP");
      await client.del(await client.keys(`${base}part-*`));
      run.signal("SIGCONT");
    }
    expect([await run.status, run.output]).toEqual([1, expect.stringContaining("5 times; give it more memory")]);
    await running.kill("SIGKILL");
  });

  test("a large result travels in parts, and is computed again if one is lost", async () => {
    const study = longStudy();
    expect(await validate(study, "long").status).toBe(0);
    const { client, run, base, worker, expectEnd } = await waiting("parts", study);
    run.signal("SIGSTOP");
    const running = worker();
    await until(async () => (await client.zcard(`${base}completed`)) === 1);
    const parts = await client.keys(`${base}part-*`);
    expect(parts.length).toBeGreaterThan(1);
    await client.del(parts[0]);
    run.signal("SIGCONT");
    await expectEnd("long", running);
    expect(run.output).toContain("has lost jobs");
  });
});

test("a worker whose Redis does not answer ends by the signal", async () => {
  const ownPort = await freePort();
  const server = await startRedis(folder, ownPort, PASSWORD);
  const running = worker(urlOf(ownPort));
  await running.prints("Waiting for studies");
  server.signal("SIGSTOP");
  // By then it waits for an answer.
  await sleep(1000);
  expect(await running.kill("SIGTERM")).toBeNull();
  expect(running.output).toContain("Stopped in the middle of a step");
  await server.kill("SIGKILL");
});

test.each([
  ["a closed port", async () => urlOf(await freePort()), 1, /cannot be used: connect ECONNREFUSED/],
  ["a wrong password", () => urlOf(port, "hunter2!"), 1, /needs another password/],
  ["no password", () => `redis://127.0.0.1:${port}`, 1, /needs another password/],
  ["a database that does not exist", () => urlOf(port, PASSWORD, 99), 1, /out of range/],
  ["a password that is not encoded", () => `redis://:hunter2/#@127.0.0.1:${port}`, 2, /percent-encode/],
])("%s gives one line, without the password", async (_, makeUrl, status, message) => {
  const queue = await makeUrl();
  const run = worker(queue);
  expect(await run.status).toBe(status);
  expect(run.output.trim().split("\n")).toEqual([expect.stringMatching(message)]);
  const error = await runStudy(small, { queue }).catch((thrown) => thrown);
  expect(error.code).toBe(status === 1 ? "WORKER_FAILED" : "INVALID_OPTION");
  expect(run.output + inspect(error, { depth: null })).not.toContain("hunter2");
});
