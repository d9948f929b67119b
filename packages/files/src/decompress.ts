import { createGunzip } from "node:zlib";
import { TesmoError, explained, loadingWasm } from "@tesmo/core-series";
import { checkSize } from "./read.js";

export type Compression = "gzip" | "zip" | "bzip2" | "xz";

/** Past this size, the content may be only `MAX_RATIO` times its packed size, so that a bomb is refused early. */
const FREE_BYTES = 32 * 2 ** 20;
const MAX_RATIO = 200;
const CHUNK = 2 ** 18;
const SIGNATURES: [RegExp, Compression][] = [
  [/^1f8b/, "gzip"],
  [/^504b(0304|0506)/, "zip"],
  [/^425a683[1-9](314159|177245)/, "bzip2"],
  [/^fd377a585a00/, "xz"],
];
const BZIP2_END = 0x177245385090n;
const XZ_JOINT = Buffer.from("YZ\xfd7zXZ\0", "latin1");

/** Takes the next unpacked piece, and how many packed bytes were used so far. */
type Sink = (chunk: Uint8Array, used: number) => void;

async function gunzip(packed: Buffer, sink: Sink): Promise<void> {
  const stream = createGunzip({ chunkSize: CHUNK }).end(packed);
  for await (const chunk of stream) sink(chunk as Buffer, stream.bytesWritten);
}

async function bunzip(packed: Buffer, sink: Sink): Promise<void> {
  // The decoder takes a file that is cut between two blocks for whole. The end mark is not aligned to bytes.
  const tail = BigInt(`0x${packed.subarray(-11).toString("hex")}`);
  const marks = Array.from({ length: 8 }, (_, padding) => BigInt.asUintN(48, tail >> BigInt(32 + padding)));
  if (!marks.includes(BZIP2_END)) throw new Error("it is cut short");
  const { default: bzip } = await import("seek-bzip");
  let chunk = Buffer.allocUnsafe(CHUNK);
  let length = 0;
  const writeByte = (byte: number): void => {
    chunk[length++] = byte;
    if (length < CHUNK) return;
    sink(chunk, packed.length);
    [chunk, length] = [Buffer.allocUnsafe(CHUNK), 0];
  };
  bzip.decode(packed, { writeByte }, true);
  sink(chunk.subarray(0, length), packed.length);
}

async function unxz(packed: Buffer, sink: Sink): Promise<void> {
  const { default: xz } = await import("xz-decompress");
  // Joined files are one stream after another, and the decoder stops at the end of the first.
  for (let start = 0; start < packed.length;) {
    const joint = packed.indexOf(XZ_JOINT, start);
    const part = packed.subarray(start, joint < 0 ? packed.length : joint + 2);
    if (part.toString("latin1", part.length - 2) !== "YZ") throw new Error("it is cut short");
    start += part.length;
    for await (const chunk of new xz.XzReadableStream(new Blob([Uint8Array.from(part)]).stream())) {
      sink(chunk.slice(), packed.length);
    }
  }
}

const unxzIfRoom: typeof unxz = (packed, sink) =>
  loadingWasm({ name: "the xz library", bytes: [2 ** 20, 2 ** 32] }, () => unxz(packed, sink));

/** How a file is packed, by its first bytes; `undefined` if it is not. */
export function compressionOf(bytes: Buffer): Compression | undefined {
  return SIGNATURES.find(([signature]) => signature.test(bytes.toString("hex", 0, 8)))?.[1];
}

/** The bytes of the file at `path`, unpacked. Throws past `limit` bytes, or if they grow suspiciously fast. */
export async function decompress(
  path: string,
  packed: Buffer,
  compression: Exclude<Compression, "zip">,
  limit: number,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    await { gzip: gunzip, bzip2: bunzip, xz: unxzIfRoom }[compression](packed, (chunk, used) => {
      size += chunk.length;
      checkSize(`${path}, unpacked,`, size, limit);
      if (size > Math.max(FREE_BYTES, MAX_RATIO * used)) {
        const problem = `${path} unpacks to more than the limit of ${MAX_RATIO} times its size`;
        throw new TesmoError("LIMIT_EXCEEDED", `${problem}; if you trust it, unpack it first`);
      }
      chunks.push(chunk);
    });
  } catch (cause) {
    throw explained("FILE_UNREADABLE", `Cannot unpack ${path} as ${compression}`, cause);
  }
  return Buffer.concat(chunks);
}
