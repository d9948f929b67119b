import { isIP } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { TesmoError, messageOf } from "@tesmo/core-series";
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import manifest from "../../../package.json" with { type: "json" };
import { type RedisAddress, parseRedisUrl } from "./redis-address.js";

/** An open Redis, which reconnects in silence. */
export interface Connection {
  readonly redis: Redis;
  readonly bullmq: typeof BullMq;
  /** Host and port, for messages. */
  readonly place: string;
  /** The work's outcome, or a `TesmoError` once Redis fails it or has long been silent. For long tasks, not each command. */
  guard<Result>(work: Promise<Result>): Promise<Result>;
  close(): void;
}

const SECONDS_TO_CONNECT = 5;
const MOST_SILENT_SECONDS = 15;
const RECONNECT_DELAY = 500;

async function loadLibraries(): Promise<[typeof BullMq, typeof Redis]> {
  try {
    return [await import("bullmq"), (await import("ioredis")).Redis];
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    const { bullmq, ioredis } = manifest.peerDependencies;
    const command = `npm install bullmq@${bullmq} ioredis@${ioredis}`;
    throw new TesmoError("WORKER_FAILED", `A queue needs two more packages; add them with: ${command}`, { cause });
  }
}

/** Only an error's words are kept, since ioredis attaches the failed command, which may be the login. */
function reasonOf(error: unknown, { password }: RedisAddress): string {
  const reason = messageOf(error instanceof AggregateError ? error.errors[0] : error)
    .replace(/, with args beginning.*/s, "")
    .replace(/\.?\s*$/, "");
  return password ? reason.replaceAll(password, "***") : reason;
}

/** Calls back when pings go unanswered for long. It counts ticks, so a busy or sleeping process does not blame Redis. */
function watchSilence(redis: Redis, onSilence: () => void): NodeJS.Timeout {
  let silentFor = 0;
  return setInterval(() => {
    if (++silentFor > MOST_SILENT_SECONDS) return onSilence();
    redis.ping().then(
      () => (silentFor = 0),
      () => undefined,
    );
  }, 1000);
}

/** Connects and logs in, or throws within seconds. No error holds the password. */
export async function connect(url: string): Promise<Connection> {
  const address = parseRedisUrl(url);
  const { isEncrypted, ...options } = address;
  const { host, port, db } = address;
  const place = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  const failure = (what: string, error: unknown): TesmoError =>
    new TesmoError("WORKER_FAILED", `Redis at ${place} ${what}: ${reasonOf(error, address)}`);
  const [bullmq, Client] = await loadLibraries();
  let isOpen = false;
  const redis = new Client({
    ...options,
    tls: isEncrypted ? { servername: isIP(host) ? undefined : host } : undefined,
    lazyConnect: true,
    maxRetriesPerRequest: null,
    disconnectTimeout: 0,
    retryStrategy: () => (isOpen ? RECONNECT_DELAY : null),
  });
  let firstError: unknown;
  redis.on("error", (error) => (firstError ??= error));
  try {
    await Promise.race([
      // By itself, ioredis would stay in database 0 if the one asked for does not exist.
      redis.connect().then(() => redis.select(db)),
      sleep(SECONDS_TO_CONNECT * 1000, undefined, { ref: false }).then(() => {
        throw new Error(`no answer in ${SECONDS_TO_CONNECT} s`);
      }),
    ]);
  } catch (error) {
    redis.disconnect();
    const cause = firstError ?? error;
    throw failure(/NOAUTH|WRONGPASS/.test(messageOf(cause)) ? "needs another password" : "cannot be used", cause);
  }
  isOpen = true;

  let watchdog: NodeJS.Timeout;
  const lost = new Promise<never>((_, reject) => {
    watchdog = watchSilence(redis, () => reject(failure("was lost", `no answer in ${MOST_SILENT_SECONDS} s`)));
  });
  lost.catch(() => undefined);
  return {
    redis,
    bullmq,
    place,
    guard: (work) =>
      Promise.race([work, lost]).catch((error: unknown) => {
        throw error instanceof TesmoError ? error : failure("failed", error);
      }),
    close() {
      isOpen = false;
      clearInterval(watchdog);
      redis.disconnect();
    },
  };
}
