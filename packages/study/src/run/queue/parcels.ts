// A job's result is JSON, so one string, and neither V8 nor Redis has one above 512 MiB. A large checkpoint goes beside it.
import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { partKey, putPart, renew } from "./board.js";

/** Names a checkpoint that lies in Redis in numbered parts. */
export interface Parcel {
  name: string;
  parts: number;
}

/** Small enough that no command keeps Redis, or the pings on the same connection, waiting. */
export const PART_BYTES = 2 ** 20;

export function isParcel(data: unknown): data is Parcel {
  const { name, parts } = { ...(data as Parcel) };
  return typeof name === "string" && Number.isInteger(parts) && parts > 0;
}

/** Stores bytes among the keys of the study `id`. */
export async function sendParcel(redis: Redis, id: string, bytes: Buffer): Promise<Parcel> {
  const parcel = { name: randomUUID(), parts: Math.ceil(bytes.length / PART_BYTES) };
  for (let i = 0; i < parcel.parts; i++)
    await putPart(redis, id, `${parcel.name}-${i}`, bytes.subarray(i * PART_BYTES, (i + 1) * PART_BYTES));
  return parcel;
}

/** Takes a parcel out of Redis; `undefined` if a part is lost. */
export async function takeParcel(redis: Redis, id: string, { name, parts }: Parcel): Promise<Buffer | undefined> {
  const found: Buffer[] = [];
  for (let i = 0; i < parts; i++) {
    const key = partKey(id, `${name}-${i}`);
    // On a slow network, a large parcel takes longer than the study's lease.
    const [part] = await Promise.all([redis.getBuffer(key), redis.unlink(key), renew(redis, id)]);
    if (part) found.push(part);
  }
  return found.length === parts ? Buffer.concat(found) : undefined;
}
