import { posix } from "node:path";
import { constants, crc32, inflateRawSync } from "node:zlib";
import { explaining } from "@tesmo/core-series";
import { type Member, isMacFolder } from "./member.js";
import { MAX_MEMBER_BYTES, checkSize, readRange } from "./read.js";
import { namesOf } from "./zip-names.js";

// Offsets and signatures are those of PKWARE's APPNOTE, section 4.3.
const END_RECORD = Buffer.from("PK\x05\x06", "latin1");
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
const SEE_ZIP64 = 0xffffffff;
const [ZIP64_FIELD, UNICODE_PATH_FIELD] = [0x0001, 0x7075];
const UTF8_FLAG = 0x0800;
const [STORED, DEFLATED] = [0, 8];

interface Entry {
  name: string;
  latin1Name: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const uint64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

function readDirectory(zip: string): Buffer {
  const reach = 20 + 22 + 0xffff;
  const tail = readRange(zip, -reach, reach);
  const end = tail.lastIndexOf(END_RECORD, -22);
  if (end < 0) throw new Error("it is no zip, or is cut short");
  const isZip64 = end >= 20 && tail.readUInt32LE(end - 20) === ZIP64_LOCATOR;
  const record = isZip64 ? readRange(zip, uint64(tail, end - 12), 56) : tail.subarray(end);
  const size = isZip64 ? uint64(record, 40) : record.readUInt32LE(12);
  const directory = readRange(zip, isZip64 ? uint64(record, 48) : record.readUInt32LE(16), size);
  if (directory.length < size) throw new Error("its list of files is cut short");
  return directory;
}

/** The content of one of an entry's extra fields. */
function extraField(extra: Buffer, id: number): Buffer | undefined {
  for (let at = 0, end; at + 4 <= extra.length; at = end) {
    end = at + 4 + extra.readUInt16LE(at + 2);
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, end);
  }
}

function readZip64Sizes(entry: Entry, extra: Buffer): void {
  const sizes = extraField(extra, ZIP64_FIELD);
  if (!sizes) return;
  const large = (["size", "packedSize", "offset"] as const).filter((field) => entry[field] === SEE_ZIP64);
  large.forEach((field, i) => (entry[field] = uint64(sizes, 8 * i)));
}

function* entriesOf(directory: Buffer): Generator<Entry> {
  for (let at = 0; at < directory.length;) {
    if (directory.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new Error("its list of files is damaged");
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const extra = directory.subarray(nameEnd, extraEnd);
    const isFlagged = (directory.readUInt16LE(at + 8) & UTF8_FLAG) !== 0;
    const entry = {
      ...namesOf(directory.subarray(at + 46, nameEnd), isFlagged, extraField(extra, UNICODE_PATH_FIELD)),
      isEncrypted: (directory[at + 8] & 1) === 1,
      method: directory.readUInt16LE(at + 10),
      checksum: directory.readUInt32LE(at + 16),
      packedSize: directory.readUInt32LE(at + 20),
      size: directory.readUInt32LE(at + 24),
      offset: directory.readUInt32LE(at + 42),
    };
    readZip64Sizes(entry, extra);
    yield entry;
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
}

function readPacked(zip: string, entry: Entry, length: number, limit?: number): Buffer {
  if (entry.isEncrypted) throw new Error("it is encrypted");
  if (entry.method !== STORED && entry.method !== DEFLATED)
    throw new Error("it is packed by another method than deflate");
  const header = readRange(zip, entry.offset, 30);
  if (header.length < 30 || header.readUInt32LE(0) !== LOCAL_HEADER) throw new Error("its header is damaged");
  const start = entry.offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  return readRange(zip, start, Math.min(length, entry.packedSize), limit);
}

function unpackHead(zip: string, entry: Entry, length: number): Buffer {
  if (entry.method === STORED) return readPacked(zip, entry, length);
  for (let packed = 512; ; packed *= 2) {
    const bytes = inflateRawSync(readPacked(zip, entry, packed), {
      finishFlush: constants.Z_SYNC_FLUSH,
      maxOutputLength: MAX_MEMBER_BYTES,
    });
    if (bytes.length >= length || packed >= entry.packedSize) return bytes.subarray(0, length);
  }
}

function unpack(zip: string, entry: Entry, limit: number): Buffer {
  const packed = readPacked(zip, entry, Infinity, limit);
  // Inflating into one chunk of the stated size copies nothing, and stops a member that is larger than it states.
  const room = Math.max(entry.size + 1, constants.Z_MIN_CHUNK);
  const bytes = entry.method === STORED ? packed : inflateRawSync(packed, { chunkSize: room, maxOutputLength: room });
  if (bytes.length !== entry.size || crc32(bytes) !== entry.checksum) throw new Error("its checksum is wrong");
  return bytes;
}

const unpacking = <Result>(path: string, work: () => Result): Result =>
  explaining("FILE_UNREADABLE", `Cannot unpack ${path}`, work);

/** A file in a zip. */
export interface ZipMember extends Member {
  /** Its path inside the zip. */
  readonly pathInZip: string;
  /** That path for a reader that takes a name as Latin-1 unless the zip marks it as UTF-8. */
  readonly latin1Path: string;
  /** Its length once unpacked, as the zip states it. */
  readonly size: number;
}

/**
 * The files of a zip, without those in the folder that macOS adds. Each is read from disk on demand, and refused if it
 * is larger than `limit` bytes. The one last unpacked is kept, since a `read` often follows a `tail`.
 */
export function zipMembers(zip: string, limit = MAX_MEMBER_BYTES): ZipMember[] {
  let latest: { entry: Entry; bytes: Buffer } | undefined;
  const entries = unpacking(zip, () => [...entriesOf(readDirectory(zip))]);
  const files = entries.filter(({ name }) => !name.endsWith("/") && !isMacFolder(posix.dirname(name)));
  return files.map((entry) => {
    const path = `${zip}/${entry.name}`;
    const read = (): Buffer => {
      checkSize(path, entry.size, limit);
      if (latest?.entry !== entry) latest = { entry, bytes: unpacking(path, () => unpack(zip, entry, limit)) };
      return latest.bytes;
    };
    return {
      path,
      pathInZip: entry.name,
      latin1Path: entry.latin1Name,
      folder: posix.dirname(entry.name),
      name: posix.basename(entry.name),
      size: entry.size,
      head: (length) => unpacking(path, () => unpackHead(zip, entry, length)),
      tail: (length) => read().subarray(-length),
      read,
    };
  });
}
