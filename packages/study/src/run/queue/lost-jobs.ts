// Redis loses jobs, or parts of them, when it restarts from a snapshot or evicts keys. BullMQ does not notice.
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";

/**
 * A job is sound if it is awaited, has its data, and stands in one of BullMQ's lists. All others are taken out of those
 * lists. It is one script, so that no job can move between two looks. ARGV is the start of the keys, then the awaited ids.
 */
const AUDIT = `
  local base, awaited, sound, lost = ARGV[1], {}, {}, {}
  for i = 2, #ARGV do awaited[ARGV[i]] = true end
  local function isSound(id)
    sound[id] = awaited[id] and redis.call("HEXISTS", base .. id, "data") == 1
    if not sound[id] then redis.call("UNLINK", base .. id) end
    return sound[id]
  end
  for _, state in ipairs({ "wait", "active" }) do
    for _, id in ipairs(redis.call("LRANGE", base .. state, 0, -1)) do
      if not isSound(id) then redis.call("LREM", base .. state, 0, id) end
    end
  end
  for _, state in ipairs({ "completed", "failed", "delayed" }) do
    for _, id in ipairs(redis.call("ZRANGE", base .. state, 0, -1)) do
      if not isSound(id) then redis.call("ZREM", base .. state, id) end
    end
  end
  for id in pairs(awaited) do
    if not sound[id] then
      redis.call("UNLINK", base .. id)
      lost[#lost + 1] = id
    end
  end
  return lost`;

/** Gives those of the awaited jobs that can never end. It removes what is left of them, and any job that nobody awaits. */
export const takeLostJobs = (redis: Redis, queue: Queue, awaited: readonly string[]): Promise<string[]> =>
  redis.eval(AUDIT, 0, queue.toKey(""), ...awaited) as Promise<string[]>;
