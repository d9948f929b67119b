import { randomUUID } from "node:crypto";
import type { Queue } from "bullmq";
import { PREFIX, erase, post } from "./board.js";
import type { Connection } from "./connection.js";
import type { Offer } from "./messages.js";

/** A study on offer, with a BullMQ queue of its own. */
export interface Posting {
  readonly id: string;
  readonly queue: Queue;
  /** Stops writing to Redis, without needing to reach it. */
  close(): Promise<void>;
  /** Closes, and removes the study's keys. */
  withdraw(): Promise<void>;
}

const ATTEMPTS = 3;
const STALLED_INTERVAL = 2000;

/** Offers a study under a new id, so that nothing of an earlier run can pass for a result of this one. */
export async function openPosting({ redis, bullmq }: Connection, owner: string, offer: Offer): Promise<Posting> {
  const id = randomUUID();
  await post(redis, id, owner, JSON.stringify(offer));
  const shared = { connection: redis, prefix: PREFIX };
  const queue = new bullmq.Queue(id, {
    ...shared,
    defaultJobOptions: { attempts: ATTEMPTS, stackTraceLimit: 0 },
    // Nobody reads the events, and they would keep a copy of each result.
    streams: { events: { maxLen: 1 } },
  });
  // The check for stalled jobs writes keys even on an empty queue, so it runs here and not on the workers.
  const checker = new bullmq.Worker(id, null, { ...shared, stalledInterval: STALLED_INTERVAL, maxStalledCount: 1 });
  // The connection tells of a lasting failure.
  queue.on("error", () => undefined);
  checker.on("error", () => undefined);
  await checker.startStalledCheckTimer();
  const close = async (): Promise<void> => void (await Promise.all([checker.close(true), queue.close()]));
  return {
    id,
    queue,
    close,
    async withdraw() {
      await Promise.all([queue.waitUntilReady(), checker.waitUntilReady()]);
      await close();
      await erase(redis, id);
    },
  };
}
