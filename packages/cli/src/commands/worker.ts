import { availableParallelism } from "node:os";
import { loadServer } from "@tesmo/study/internal";
import { type Command, countFlag, requiredFlag } from "../command.js";
import { interruption } from "../interruption.js";

export const worker: Command = {
  usage: "--queue URL",
  summary: "Computes for the studies on a queue, until it is stopped.",
  takes: [0, 0],
  flags: {
    queue: { value: "URL", help: "The Redis that tesmo validate --queue was given." },
    workers: { value: "N", help: "The number of threads. Default: one a core." },
  },
  async run(_, flags) {
    const url = requiredFlag(flags, "queue");
    const threads = countFlag(flags, "workers", 1024) ?? availableParallelism();
    const { serve } = await loadServer();
    await serve(url, {
      threads,
      signal: interruption("Any blocks that this worker held are given out again"),
      log: (line) => console.error(line),
    });
  },
};
