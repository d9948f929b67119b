import { createHash, randomUUID } from "node:crypto";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TesmoError, warn } from "@tesmo/core-series";
import type { Queue } from "bullmq";
import type { RunPlan } from "../../results/run-record.js";
import { type Executor, WorkerLost } from "../executor.js";
import type { Block } from "../blocks.js";
import { isServed, renew, sweep, takeRefusals } from "./board.js";
import { type Connection, connect } from "./connection.js";
import { type Offer, readReply } from "./messages.js";
import { type Posting, openPosting } from "./posting.js";

const MOST_IN_FLIGHT = 1024;
/** Bounds the results that are held at once. */
const RESULTS_AT_ONCE = 16;
const POLL_INTERVAL = 50;
/** After this many milliseconds without a worker, the user is told. */
const PATIENCE = 10_000;

interface Request {
  block: Block;
  isRetry: boolean;
  isSent: boolean;
  settle(outcome: Uint8Array | Error): void;
}

/** Asks for the queue's state over and over, since an event could be missed while the connection is down. */
class QueueExecutor implements Executor {
  readonly capacity = MOST_IN_FLIGHT;
  /** By job id. */
  private readonly requests = new Map<string, Request>();
  private readonly askedBlocks = new Set<number>();
  private readonly ended: Promise<void>;
  private jobCount = 0;
  private lastServed = performance.now();
  private posting?: Posting;
  private stopReason?: Error;

  constructor(
    private readonly connection: Connection,
    private readonly owner: string,
    private readonly offer: Offer,
  ) {
    this.ended = connection
      .guard(this.exchange())
      .catch(async (error: Error) => {
        this.stop(error);
        // A Redis that is full still lets keys be removed.
        if (this.posting) await connection.guard(this.posting.withdraw()).catch(() => undefined);
        void this.posting?.close().catch(() => undefined);
      })
      .finally(() => connection.close());
  }

  run(block: Block): Promise<Uint8Array> {
    return new Promise((fulfil, reject) => {
      if (this.stopReason) return reject(this.stopReason);
      this.requests.set(`block-${block.index}-${this.jobCount++}`, {
        block,
        isRetry: this.askedBlocks.has(block.index),
        isSent: false,
        settle: (outcome) => (outcome instanceof Uint8Array ? fulfil(outcome) : reject(outcome)),
      });
      this.askedBlocks.add(block.index);
    });
  }

  close(): Promise<void> {
    this.stop(new TesmoError("ABORTED", "The queue was closed"));
    return this.ended;
  }

  private stop(reason: Error): void {
    this.stopReason ??= reason;
    for (const request of this.requests.values()) request.settle(this.stopReason);
    this.requests.clear();
  }

  private async exchange(): Promise<void> {
    await sweep(this.connection.redis, this.owner);
    while (!this.stopReason) {
      const { id, queue } = await this.livePosting();
      await this.send(queue);
      await this.heedWorkers(id);
      if ((await this.collect(queue)) === 0) await sleep(POLL_INTERVAL);
    }
    await this.posting?.withdraw();
    await sweep(this.connection.redis);
  }

  /** Offers the study anew if Redis has lost it, or swept it while this process was suspended. */
  private async livePosting(): Promise<Posting> {
    if (this.posting && (await renew(this.connection.redis, this.posting.id))) return this.posting;
    await this.posting?.withdraw();
    for (const request of this.requests.values()) request.isSent = false;
    this.posting = await openPosting(this.connection, this.owner, this.offer);
    return this.posting;
  }

  private async send(queue: Queue): Promise<void> {
    const unsent = [...this.requests].filter(([, { isSent }]) => !isSent);
    if (unsent.length === 0) return;
    for (const [, request] of unsent) request.isSent = true;
    // A lost block's points come one after another, so each goes to the front.
    await queue.addBulk(
      unsent.map(([jobId, { block, isRetry }]) => ({ name: "block", data: block, opts: { jobId, lifo: isRetry } })),
    );
  }

  /** Settles the jobs that have ended and removes them. Gives their number. */
  private async collect(queue: Queue): Promise<number> {
    const jobs = (await queue.getJobs(["completed", "failed"], 0, RESULTS_AT_ONCE - 1, true)).filter(Boolean);
    for (const { id, returnvalue, failedReason } of jobs) {
      const outcome = returnvalue ? readReply(returnvalue) : new WorkerLost(`was lost (${failedReason})`);
      this.requests.get(id!)?.settle(outcome);
      this.requests.delete(id!);
    }
    await Promise.all(jobs.map(({ id }) => queue.remove(id!)));
    return jobs.length;
  }

  private async heedWorkers(id: string): Promise<void> {
    const { redis, place } = this.connection;
    const [refusals, hasWorker] = await Promise.all([takeRefusals(redis, id), isServed(redis, id)]);
    refusals.forEach((refusal) => warn(refusal));
    if (hasWorker) this.lastServed = performance.now();
    if (performance.now() - this.lastServed < PATIENCE) return;
    warn(`No worker serves this study on Redis at ${place}. It waits for one: tesmo worker --queue URL`);
    this.lastServed = Infinity;
  }
}

/** Leaves blocks to `tesmo worker`, through the Redis at `url`. What a killed run into `out` left there is removed. */
export async function queueExecutor(url: string, plan: RunPlan, pointTimeout: number, out?: string): Promise<Executor> {
  const { versions, study, inputs, shard } = plan;
  const run = JSON.stringify([out === undefined ? randomUUID() : resolve(out), study, shard]);
  const owner = createHash("sha256").update(run).digest("hex");
  return new QueueExecutor(await connect(url), owner, { version: versions.tesmo, study, inputs, pointTimeout });
}
