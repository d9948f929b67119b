import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { TesmoError, messageOf } from "@tesmo/core-series";
import type { Job, Worker } from "bullmq";
import { type Executor, WorkerLost } from "../executor.js";
import { threadExecutor } from "../thread-executor.js";
import { PREFIX } from "./board.js";
import type { Connection } from "./connection.js";
import { type Offer, type Reply, isBlock } from "./messages.js";
import { PART_BYTES, sendParcel } from "./parcels.js";

/** A killed worker's block is free again after this many milliseconds, and the coordinator's next check. */
const LOCK_DURATION = 8000;
const LOCK_RENEWAL = 2000;

/** A worker's side of one study. It takes jobs by hand, so that all its studies share one number of threads. */
export class ServedStudy {
  private readonly source: Worker;
  private readonly running = new Set<Promise<unknown>>();
  private executor?: Promise<Executor>;
  private isClosed = false;

  constructor(
    private readonly connection: Connection,
    private readonly id: string,
    private readonly offer: Offer,
    private readonly threads: number,
  ) {
    const options = { connection: connection.redis, prefix: PREFIX, lockDuration: LOCK_DURATION };
    this.source = new connection.bullmq.Worker(id, null, { ...options, skipStalledCheck: true });
    // The connection tells of a lasting failure.
    this.source.on("error", () => undefined);
  }

  /** The number of blocks that it is computing. */
  get load(): number {
    return this.running.size;
  }

  /** Begins the next block, if one waits, and calls back at its end. */
  async takeBlock(onEnd: () => void): Promise<boolean> {
    const token = randomUUID();
    const job: Job | undefined = await this.source.getNextJob(token, { block: false });
    if (!job) return false;
    const renewal = setInterval(() => void job.extendLock(token, LOCK_DURATION).catch(() => undefined), LOCK_RENEWAL);
    const work: Promise<unknown> = this.process(job, token)
      // The job has gone with its study or to another worker, or else it stalls and is given out again.
      .catch(() => undefined)
      .finally(() => {
        clearInterval(renewal);
        this.running.delete(work);
        onEnd();
      });
    this.running.add(work);
    return true;
  }

  /** Stops the threads, and hands their blocks back. */
  async close(): Promise<void> {
    this.isClosed = true;
    await (await this.executor)?.close();
    await this.connection.guard(Promise.all(this.running)).catch(() => undefined);
    void this.source.close(true);
  }

  private async replyWith({ buffer, byteOffset, byteLength }: Uint8Array): Promise<Reply> {
    const bytes = Buffer.from(buffer, byteOffset, byteLength);
    if (byteLength <= PART_BYTES) return { checkpoint: bytes.toString("base64") };
    return { parcel: await sendParcel(this.connection.redis, this.id, bytes) };
  }

  private async process(job: Job, token: string): Promise<unknown> {
    const block: unknown = job.data;
    // BullMQ marks a job that has stalled too often, and leaves failing it to the next worker.
    if (job.deferredFailure || !isBlock(block)) {
      const reason = job.deferredFailure ?? "the job is not a block";
      return job.moveToFailed(new this.connection.bullmq.UnrecoverableError(reason), token, false);
    }
    if (this.isClosed) return job.moveToWait(token);
    let reply: Reply;
    try {
      this.executor ??= threadExecutor(this.offer.study, this.threads, this.offer.pointTimeout);
      reply = await this.replyWith(await (await this.executor).run(block));
    } catch (error) {
      if (this.isClosed) return job.moveToWait(token);
      if (error instanceof WorkerLost) reply = { lost: error.message };
      else if (job.attemptsMade + 1 < job.opts.attempts!) return job.moveToFailed(error as Error, token, false);
      else {
        // No point is to blame, so this ends the run, as it would on threads.
        const code = error instanceof TesmoError ? error.code : "WORKER_FAILED";
        reply = { code, message: `On ${hostname()}: ${messageOf(error)}` };
      }
    }
    return job.moveToCompleted(reply, token, false);
  }
}
