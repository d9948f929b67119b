// The keys by which coordinators and workers find each other. All of a study's keys begin with `tesmo:ID:`.
import type { Redis } from "ioredis";

export const PREFIX = "tesmo";
/** A hash of the studies that have keys, from id to owner. Redis drops it with its last field. */
const STUDIES = `${PREFIX}:studies`;
/** A study whose coordinator is silent for this many milliseconds is abandoned. */
const LEASE = 60_000;
const PRESENCE = 10_000;
const STUDY_ID = /^[0-9a-f-]{36}$/;

const keyOf = (id: string, name: "offer" | "served" | "refusals" | `part-${string}` | "*"): string =>
  `${PREFIX}:${id}:${name}`;

/** Workers write only while the study is on offer, so that they cannot bring back a key of one that has ended. */
async function writeIfOffered(
  redis: Redis,
  id: string,
  command: string,
  key: string,
  ...values: (string | number | Buffer)[]
) {
  const script = `if redis.call("EXISTS", KEYS[1]) == 1 then redis.call(ARGV[1], KEYS[2], unpack(ARGV, 2)) end`;
  await redis.eval(script, 2, keyOf(id, "offer"), key, command, ...values);
}

/** Makes a study known to the workers. `owner` is the same for a run and for its resumption. */
export async function post(redis: Redis, id: string, owner: string, offer: string): Promise<void> {
  await redis.set(keyOf(id, "offer"), offer, "PX", LEASE);
  await redis.hset(STUDIES, id, owner);
}

/** Extends a study's lease. False if the lease has run out, or Redis has lost a key by which workers find the study. */
export async function renew(redis: Redis, id: string): Promise<boolean> {
  const answers = await Promise.all([redis.pexpire(keyOf(id, "offer"), LEASE), redis.hexists(STUDIES, id)]);
  return answers.every((answer) => answer === 1);
}

/** Removes every key of a study, BullMQ's too. */
export async function erase(redis: Redis, id: string): Promise<void> {
  await redis.del(keyOf(id, "offer"));
  // A worker may move a job during the first scan; once the jobs are gone, it has nothing to write to.
  for (;;) {
    const found: string[][] = [];
    for await (const keys of redis.scanStream({ match: keyOf(id, "*"), count: 1000 })) found.push(keys as string[]);
    if (found.every((keys) => keys.length === 0)) break;
    await redis.unlink(found.flat());
  }
  await redis.hdel(STUDIES, id);
}

/** Erases the studies that are abandoned or belong to `formerOwner`, and gives the ids of the rest. */
export async function sweep(redis: Redis, formerOwner?: string): Promise<string[]> {
  const live: string[] = [];
  for (const [id, owner] of Object.entries(await redis.hgetall(STUDIES))) {
    if (!STUDY_ID.test(id)) continue;
    if (owner !== formerOwner && (await redis.exists(keyOf(id, "offer")))) live.push(id);
    else await erase(redis, id);
  }
  return live;
}

export const readOffer = (redis: Redis, id: string): Promise<string | null> => redis.get(keyOf(id, "offer"));

export const markServed = (redis: Redis, id: string): Promise<void> =>
  writeIfOffered(redis, id, "SET", keyOf(id, "served"), 1, "PX", PRESENCE);

/** Whether a worker has lately stood ready for the study. */
export const isServed = async (redis: Redis, id: string): Promise<boolean> =>
  (await redis.exists(keyOf(id, "served"))) === 1;

export const partKey = (id: string, name: string): string => keyOf(id, `part-${name}`);

export const putPart = (redis: Redis, id: string, name: string, bytes: Buffer): Promise<void> =>
  writeIfOffered(redis, id, "SET", partKey(id, name), bytes);

export const addRefusal = (redis: Redis, id: string, refusal: string): Promise<void> =>
  writeIfOffered(redis, id, "SADD", keyOf(id, "refusals"), refusal);

/** Some of the refusals that have not been taken yet. */
export const takeRefusals = (redis: Redis, id: string): Promise<string[]> => redis.spop(keyOf(id, "refusals"), 100);
