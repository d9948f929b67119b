import { createGunzip } from "node:zlib";
import { TesmoError, messageOf, show } from "@tesmo/core-series";
import { checkSize } from "../files.js";
import { zipMembers } from "../ismn/zip.js";

export type Compression = "gzip" | "zip" | "bzip2" | "xz";

/** The largest text, unpacked. */
export const MAX_TEXT_BYTES = 512 * 2 ** 20;
/** Past this size, text may be only `MAX_RATIO` times its packed size, so that a bomb is refused early. */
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

/** Takes the next piece of text, and how many packed bytes were used so far. */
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

function unzip(path: string): Buffer {
  const files = zipMembers(path).filter(({ name, folder }) => /^[^.]/.test(name) && !folder.includes("__MACOSX"));
  if (files.some(({ name }) => name === "[Content_Types].xml" || name === "mimetype")) {
    throw new TesmoError("FILE_UNREADABLE", `${path} is a workbook or a document, not a table in text`);
  }
  const tables = files.filter(({ name }) => !/^(read_?me|licen[cs]e)|\.(pdf|html?|xml|json|md)$/i.test(name));
  if (files.length === 1 || tables.length === 1) return (tables.at(0) ?? files[0]).read();
  const found = tables.length === 0 ? "no table" : `${tables.length} files, ${show(tables.map(({ name }) => name))}`;
  throw new TesmoError("FILE_UNREADABLE", `${path} holds ${found}; unpack it and name one file`);
}

/** @internal The content of a file, unpacked if its first bytes show that it is packed. */
export async function decompress(path: string, packed: Buffer): Promise<{ bytes: Buffer; compression?: Compression }> {
  const compression = SIGNATURES.find(([signature]) => signature.test(packed.toString("hex", 0, 8)))?.[1];
  if (!compression) return { bytes: packed };
  if (compression === "zip") return { bytes: unzip(path), compression };
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    await { gzip: gunzip, bzip2: bunzip, xz: unxz }[compression](packed, (chunk, used) => {
      size += chunk.length;
      checkSize(`${path}, unpacked,`, size, MAX_TEXT_BYTES);
      if (size > Math.max(FREE_BYTES, MAX_RATIO * used)) {
        const limit = `the limit of ${MAX_RATIO} times its size`;
        throw new TesmoError(
          "LIMIT_EXCEEDED",
          `${path} unpacks to more than ${limit}; if you trust it, unpack it first`,
        );
      }
      chunks.push(chunk);
    });
  } catch (cause) {
    if (cause instanceof TesmoError) throw cause;
    throw new TesmoError("FILE_UNREADABLE", `Cannot unpack ${path} as ${compression}: ${messageOf(cause)}`, { cause });
  }
  return { bytes: Buffer.concat(chunks), compression };
}
