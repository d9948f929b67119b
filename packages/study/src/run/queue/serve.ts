import { hostname } from "node:os";
import { messageOf, warn } from "@tesmo/core-series";
import type { Abortable } from "@tesmo/validation";
import { addRefusal, markServed, readOffer, sweep } from "./board.js";
import { type Connection, connect } from "./connection.js";
import { acceptOffer } from "./messages.js";
import { ServedStudy } from "./served-study.js";

/** How often, in milliseconds, an idle worker asks for a block, and any worker for new studies. */
const POLL_INTERVAL = 100;
const SURVEY_INTERVAL = 500;

export interface ServeOptions {
  /** The most blocks at once, over all studies. */
  threads: number;
  signal: Abortable;
  log: (line: string) => void;
}

class Server {
  /** By id, the one whose turn is next first. */
  private readonly served = new Map<string, ServedStudy>();
  private refused = new Set<string>();
  private isStopped = false;
  private wake = (): void => undefined;

  constructor(
    private readonly connection: Connection,
    private readonly options: ServeOptions,
  ) {}

  async run(): Promise<void> {
    let lastSurvey = -Infinity;
    while (!this.options.signal.aborted && !this.isStopped) {
      if (performance.now() - lastSurvey >= SURVEY_INTERVAL) {
        await this.survey();
        lastSurvey = performance.now();
      }
      if (!(await this.takeBlock())) await this.rest();
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(Array.from(this.served.values(), (study) => study.close()));
  }

  private rest(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
      setTimeout(resolve, POLL_INTERVAL);
    });
  }

  private async takeBlock(): Promise<boolean> {
    const studies = [...this.served];
    if (studies.reduce((total, [, { load }]) => total + load, 0) >= this.options.threads) return false;
    for (const [id, study] of studies) {
      this.served.delete(id);
      this.served.set(id, study);
      if (await study.takeBlock(() => this.wake())) return true;
    }
    return false;
  }

  /** Leaves the studies that have ended, and joins the new ones. */
  private async survey(): Promise<void> {
    const live = await sweep(this.connection.redis);
    this.refused = new Set(live.filter((id) => this.refused.has(id)));
    for (const [id, study] of this.served) {
      if (live.includes(id)) continue;
      this.served.delete(id);
      await study.close();
      this.options.log(`Study ${id} has ended.`);
    }
    for (const id of live) {
      if (!this.served.has(id) && !this.refused.has(id)) await this.join(id);
      if (this.served.has(id)) await markServed(this.connection.redis, id);
    }
  }

  private async join(id: string): Promise<void> {
    const text = await readOffer(this.connection.redis, id);
    if (text === null) return;
    try {
      const offer = await acceptOffer(text);
      if (this.isStopped) return;
      this.served.set(id, new ServedStudy(this.connection, id, offer, this.options.threads));
      this.options.log(`Serving study ${id}.`);
    } catch (error) {
      const refusal = `A worker on ${hostname()} refuses study ${id}: ${messageOf(error)}`;
      this.refused.add(id);
      warn(refusal);
      await addRefusal(this.connection.redis, id, refusal);
    }
  }
}

/** Computes the blocks of all studies on a Redis, in turn, until the signal aborts. Unfinished blocks are handed back. */
export async function serve(url: string, options: ServeOptions): Promise<void> {
  const connection = await connect(url);
  const server = new Server(connection, options);
  options.log(`Waiting for studies on Redis at ${connection.place}.`);
  try {
    await connection.guard(server.run());
  } finally {
    await server.stop().finally(() => connection.close());
  }
}
