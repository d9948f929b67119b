// What travels through Redis. Either side checks what it receives.
import { type ErrorCode, TesmoError } from "@tesmo/core-series";
import { loadStudy } from "../../definition/load.js";
import { resolveStudy } from "../../resolve/resolve.js";
import type { ResolvedStudy } from "../../definition/study.js";
import { isWholeBlock } from "../../results/checkpoint.js";
import { inputChanges, listChanges } from "../../results/run-changes.js";
import { type InputFile, VERSION } from "../../results/run-record.js";
import { WorkerLost } from "../executor.js";
import { inputsOf } from "../run-plan.js";
import type { Block } from "../blocks.js";
import { type Parcel, isParcel } from "./parcels.js";

/** A study as a coordinator offers it. */
export interface Offer {
  /** Of tesmo. */
  version: string;
  study: ResolvedStudy;
  inputs: InputFile[];
  /** In milliseconds. */
  pointTimeout: number;
}

/** A job's result: a checkpoint in base64 or as a parcel, the fate of a lost thread, or an error that ends the run. */
export type Reply =
  { checkpoint: string } | { parcel: Parcel } | { lost: string } | { code: ErrorCode; message: string };

/** The offer, with its study checked as any other. Throws the reason why this process must not serve it. */
export async function acceptOffer(text: string): Promise<Offer> {
  const { version, study: given, inputs, pointTimeout } = { ...(JSON.parse(text) as Offer) };
  if (version !== VERSION) throw new Error(`the worker has tesmo ${VERSION}, and the coordinator ${version}`);
  // Text would be taken for the path of a study file.
  if (typeof given !== "object" || !given || "href" in given || !Array.isArray(inputs) || !(pointTimeout > 0))
    throw new Error("what Redis holds is not a study");
  const { study, opened } = await resolveStudy(await loadStudy(given));
  for (const open of opened.values()) open.close?.();
  const changes = inputChanges(inputs, inputsOf(study));
  if (changes.length > 0) throw new Error(`the worker's files differ from the coordinator's:${listChanges(changes)}`);
  return { version, study, inputs, pointTimeout };
}

export function isBlock(data: unknown): data is Block {
  const { index, cell, gpis } = { ...(data as Block) };
  return Array.isArray(gpis) && gpis.length > 0 && [index, cell, ...gpis].every(Number.isInteger);
}

/** The checkpoint in a reply, or the error that it stands for; `undefined` if Redis has lost a part of its parcel. */
export async function readReply(
  reply: unknown,
  take: (parcel: Parcel) => Promise<Buffer | undefined>,
): Promise<Uint8Array | Error | undefined> {
  const { checkpoint, parcel, lost, code, message } = { ...(reply as Record<string, unknown>) };
  if (typeof lost === "string") return new WorkerLost(lost);
  if (typeof code === "string" && typeof message === "string") return new TesmoError(code as ErrorCode, message);
  const bytes = isParcel(parcel)
    ? await take(parcel)
    : typeof checkpoint === "string" && Buffer.from(checkpoint, "base64");
  if (bytes === undefined) return undefined;
  return bytes && isWholeBlock(bytes) ? bytes : new WorkerLost("sent a damaged result");
}
