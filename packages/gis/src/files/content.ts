// A dataset's bytes and text, from disk or out of its archive, for what is not left to GDAL.
import { createReadStream } from "node:fs";
import { readFile, readdir } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { pipeline } from "node:stream";
import { createGunzip, gunzipSync } from "node:zlib";
import { TesmoError } from "@tesmo/core-series";
import { type ZipMember, zipMembers } from "@tesmo/files";
import { isSidecar } from "./formats.js";
import type { Located } from "./locate.js";

const CHUNK_BYTES = 2 ** 16;
/** The most that is taken out of an archive into memory. */
const MOST_UNPACKED = 2 ** 30;

const tooLarge = (path: string) =>
  new TesmoError("LIMIT_EXCEEDED", `${path} unpacks to more than ${MOST_UNPACKED / 2 ** 30} GiB; unpack it first`);

/** The name and content of the wanted files of a zip. */
function unzip(path: string, isWanted: (member: ZipMember) => boolean): [string, Uint8Array][] {
  const members = zipMembers(path, MOST_UNPACKED).filter(isWanted);
  if (members.reduce((total, { size }) => total + size, 0) > MOST_UNPACKED) throw tooLarge(path);
  return members.map((member) => [member.name, member.read()]);
}

function gunzip(path: string, bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED });
  } catch (cause) {
    throw (cause as { code?: string }).code === "ERR_BUFFER_TOO_LARGE" ? tooLarge(path) : cause;
  }
}

export async function contentOf({ path, archive, member }: Located): Promise<Uint8Array> {
  if (archive === "zip") return unzip(path, ({ pathInZip }) => pathInZip === member).at(-1)?.[1] ?? new Uint8Array();
  const bytes = await readFile(path);
  return archive === "gz" ? gunzip(path, bytes) : bytes;
}

export function* inChunks(bytes: Uint8Array): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield Buffer.from(bytes.subarray(at, at + CHUNK_BYTES));
}

/** {@link contentOf} in pieces. Only a member of a zip is held whole. */
export async function* chunksOf(file: Located): AsyncGenerator<Buffer> {
  if (file.archive === "zip") {
    yield* inChunks(await contentOf(file));
    return;
  }
  const stream = createReadStream(file.path, { highWaterMark: CHUNK_BYTES });
  // A failure reaches the reader through the stream itself.
  yield* file.archive ? pipeline(stream, createGunzip(), () => undefined) : stream;
}

/** The name and content of each sidecar. A `.gz` has none. */
export async function sidecarsOf({ path, archive, member, fileName }: Located): Promise<[string, Uint8Array][]> {
  if (archive === "gz") return [];
  if (archive === "zip")
    return unzip(path, ({ folder, name }) => folder === posix.dirname(member!) && isSidecar(name, fileName));
  const names = (await readdir(dirname(path))).filter((name) => isSidecar(name, fileName));
  return Promise.all(names.map(async (name) => [name, await readFile(join(dirname(path), name))]));
}

/** The encoding that a byte-order mark states, if there is one. */
export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** Text without its byte-order mark, which overrules `encoding`. */
export function decodeText(bytes: Uint8Array, encoding = "utf-8"): string {
  const decoder = new TextDecoder(markedEncoding(bytes) ?? encoding, { fatal: true });
  try {
    return decoder.decode(bytes);
  } catch (cause) {
    if ((cause as { code?: string }).code !== "ERR_ENCODING_INVALID_ENCODED_DATA") throw cause;
    throw new Error(`its text is not ${decoder.encoding.toUpperCase()}; give its encoding, such as "CP1252"`, {
      cause,
    });
  }
}
