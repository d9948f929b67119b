import { createHash, randomUUID } from "node:crypto";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TesmoError, warn } from "@tesmo/core-series";
import type { Job, Queue } from "bullmq";
import type { RunPlan } from "../../results/run-record.js";
import { type Executor, WorkerLost } from "../executor.js";
import type { Block } from "../blocks.js";
import { isServed, renew, sweep, takeRefusals } from "./board.js";
import { type Connection, connect } from "./connection.js";
import { JobLimit, MOST_JOBS } from "./job-limit.js";
import { takeLostJobs } from "./lost-jobs.js";
import { type Offer, isBlock, readReply } from "./messages.js";
import { takeParcel } from "./parcels.js";
import { type Posting, openPosting } from "./posting.js";

/** Bounds the results that are held at once. */
const RESULTS_AT_ONCE = 16;
const POLL_INTERVAL = 50;
/** How often, in milliseconds, to look for jobs that Redis has lost. */
const AUDIT_INTERVAL = 1000;
/** After this many milliseconds without a worker, the user is told. */
const PATIENCE = 10_000;
/** A result that is lost this often is more than Redis has room for. */
const MOST_LOST_RESULTS = 5;

interface Request {
  block: Block;
  isRetry: boolean;
  isSent: boolean;
  lostResults: number;
  settle(outcome: Uint8Array | Error): void;
}

/** Asks for the queue's state over and over, since an event could be missed while the connection is down. */
class QueueExecutor implements Executor {
  readonly capacity = MOST_JOBS;
  /** By job id. */
  private readonly requests = new Map<string, Request>();
  private readonly askedBlocks = new Set<number>();
  private readonly limit = new JobLimit();
  private readonly ended: Promise<void>;
  private jobCount = 0;
  private lastServed = performance.now();
  private lastAudit = performance.now();
  private hasLostJobs = false;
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
      this.enlist({
        block,
        isRetry: this.askedBlocks.has(block.index),
        isSent: false,
        lostResults: 0,
        settle: (outcome) => (outcome instanceof Uint8Array ? fulfil(outcome) : reject(outcome)),
      });
      this.askedBlocks.add(block.index);
    });
  }

  close(): Promise<void> {
    this.stop(new TesmoError("ABORTED", "The queue was closed"));
    return this.ended;
  }

  /** Each sending has a job id of its own, so that nothing left of an earlier one can pass for it. */
  private enlist(request: Request): void {
    this.requests.set(`block-${request.block.index}-${this.jobCount++}`, request);
  }

  private stop(reason: Error): void {
    this.stopReason ??= reason;
    for (const request of this.requests.values()) request.settle(this.stopReason);
    this.requests.clear();
  }

  private async exchange(): Promise<void> {
    while (!this.stopReason) {
      const { id, queue } = await this.livePosting();
      await this.send(queue);
      await this.heedWorkers(id);
      await this.audit(queue);
      if ((await this.collect(id, queue)) === 0) await sleep(POLL_INTERVAL);
    }
    await this.posting?.withdraw();
    // A snapshot can bring back an earlier posting of this run.
    await sweep(this.connection.redis, this.owner);
  }

  /** Offers the study anew if Redis has lost it, or swept it while this process was suspended. */
  private async livePosting(): Promise<Posting> {
    if (this.posting && (await renew(this.connection.redis, this.posting.id))) return this.posting;
    if (this.posting) this.noteLoss();
    await this.posting?.withdraw();
    await sweep(this.connection.redis, this.owner);
    for (const request of this.requests.values()) request.isSent = false;
    this.posting = await openPosting(this.connection, this.owner, this.offer);
    return this.posting;
  }

  private async send(queue: Queue): Promise<void> {
    const waiting = [...this.requests].filter(([, { isSent }]) => !isSent);
    const unsent = waiting.slice(0, Math.max(0, this.limit.current - (this.requests.size - waiting.length)));
    if (unsent.length === 0) return;
    for (const [, request] of unsent) request.isSent = true;
    // A lost block's points come one after another, so each goes to the front.
    await queue.addBulk(
      unsent.map(([jobId, { block, isRetry }]) => ({ name: "block", data: block, opts: { jobId, lifo: isRetry } })),
    );
  }

  /** A loss in Redis is no fault of a block's points, so the block goes again whole. */
  private sendAgain(jobId: string): void {
    const request = this.requests.get(jobId);
    if (!request) return;
    this.requests.delete(jobId);
    this.enlist({ ...request, isSent: false });
    if (!this.hasLostJobs)
      warn(
        `Redis at ${this.connection.place} has lost jobs, which are sent again. If it has not restarted, set its maxmemory-policy to noeviction.`,
      );
    this.hasLostJobs = true;
  }

  private noteLoss(): void {
    this.limit.noteLoss();
    if (!this.limit.isHopeless) return;
    const advice = "give it more memory, and set its maxmemory-policy to noeviction";
    throw new TesmoError("WORKER_FAILED", `Redis at ${this.connection.place} keeps losing the study's jobs; ${advice}`);
  }

  private async audit(queue: Queue): Promise<void> {
    if (performance.now() - this.lastAudit < AUDIT_INTERVAL) return;
    const sent = [...this.requests].flatMap(([jobId, { isSent }]) => (isSent ? jobId : []));
    const lost = await takeLostJobs(this.connection.redis, queue, sent);
    for (const jobId of lost) this.sendAgain(jobId);
    if (lost.length > 0) this.noteLoss();
    this.lastAudit = performance.now();
  }

  /** What a job that has ended came to; `undefined` if Redis has lost its block or its result. */
  private async outcomeOf(id: string, job: Job<unknown, unknown>): Promise<Uint8Array | Error | undefined> {
    const [{ data, returnvalue, failedReason }, request] = [job, this.requests.get(job.id!)];
    if (!isBlock(data)) return undefined;
    if (!returnvalue) return new WorkerLost(`was lost (${failedReason})`);
    const outcome = await readReply(returnvalue, (parcel) => takeParcel(this.connection.redis, id, parcel));
    if (outcome || !request || ++request.lostResults < MOST_LOST_RESULTS) return outcome;
    const problem = `Redis at ${this.connection.place} has lost a block's result ${MOST_LOST_RESULTS} times`;
    return new TesmoError("WORKER_FAILED", `${problem}; give it more memory`);
  }

  /** Settles the jobs that have ended and removes them. Gives their number. */
  private async collect(id: string, queue: Queue): Promise<number> {
    const jobs = (await queue.getJobs(["completed", "failed"], 0, RESULTS_AT_ONCE - 1, true)).filter(Boolean);
    for (const job of jobs) {
      const outcome = await this.outcomeOf(id, job);
      if (outcome) {
        this.requests.get(job.id!)?.settle(outcome);
        this.limit.noteResult();
      } else this.sendAgain(job.id!);
      this.requests.delete(job.id!);
    }
    await Promise.all(jobs.map((job) => queue.remove(job.id!)));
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
