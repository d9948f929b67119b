import { isUtf8 } from "node:buffer";
import { TesmoError, show, warn } from "@tesmo/core-series";
import { type Compression, compressionOf, decompress, readBytes, zipMembers } from "@tesmo/files";
import { CR, LF, asBuffer, lineNumberAt } from "./ascii.js";

/** The largest text, unpacked. */
const MAX_TEXT_BYTES = 512 * 2 ** 20;
const MAX_LINE_BYTES = 4 * 2 ** 20;
const BYTE_ORDER_MARKS = {
  efbbbf: "utf-8",
  fffe0000: "utf-32le",
  "0000feff": "utf-32be",
  fffe: "utf-16le",
  feff: "utf-16be",
};
const END_OF_FILE = 0x1a;

/** The content of the one table in a zip. */
function unzip(path: string): Buffer {
  const files = zipMembers(path).filter(({ name }) => !name.startsWith("."));
  if (files.some(({ name }) => name === "[Content_Types].xml" || name === "mimetype")) {
    throw new TesmoError("FILE_UNREADABLE", `${path} is a workbook or a document, not a table in text`);
  }
  const tables = files.filter(({ name }) => !/^(read_?me|licen[cs]e)|\.(pdf|html?|xml|json|md)$/i.test(name));
  if (files.length === 1 || tables.length === 1) return (tables.at(0) ?? files[0]).read();
  const found = tables.length === 0 ? "no table" : `${tables.length} files, ${show(tables.map(({ name }) => name))}`;
  throw new TesmoError("FILE_UNREADABLE", `${path} holds ${found}; unpack it and name one file`);
}

/** The encoding that the first bytes show, if any. UTF-16 shows in the zero halves of ASCII characters too. */
function evidentEncoding(bytes: Buffer): string | undefined {
  const lead = bytes.toString("hex", 0, 4);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => lead.startsWith(mark));
  if (marked) return marked[1];
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 2000);
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 4 || Math.min(...zeros) > sample.length / 20) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

async function toUtf8(bytes: Buffer, encoding: string, path: string): Promise<Buffer> {
  if (/^utf-?8(-sig)?$/i.test(encoding)) {
    if (isUtf8(bytes)) return bytes.toString("hex", 0, 3) === "efbbbf" ? bytes.subarray(3) : bytes;
    throw new TesmoError("FILE_UNREADABLE", `${path} is not valid UTF-8; set encoding, for example to "latin1"`);
  }
  const { default: iconv } = await import("iconv-lite");
  // As in browsers: files called Latin-1 use the characters that Windows added to it.
  const name = /^(latin-?1|iso-?8859-1)$/i.test(encoding) ? "windows-1252" : encoding;
  if (!iconv.encodingExists(name)) {
    const known = '"utf-8", "latin1", "utf-16le" or "shift_jis"';
    throw new TesmoError("INVALID_OPTION", `The encoding ${show(encoding)} is unknown; use a name such as ${known}`);
  }
  return Buffer.from(iconv.decode(bytes, name));
}

function checkLineLengths(path: string, text: Buffer): void {
  for (let start = 0; start + MAX_LINE_BYTES < text.length;) {
    const reach = text.subarray(start, start + MAX_LINE_BYTES + 1);
    const end = reach.includes(LF) ? reach.lastIndexOf(LF) : reach.lastIndexOf(CR);
    if (end < 0) {
      const problem = `it is longer than the limit of ${MAX_LINE_BYTES / 2 ** 20} MiB`;
      throw new TesmoError("LIMIT_EXCEEDED", `${path}, line ${lineNumberAt(text, start)}: ${problem}`);
    }
    start += end + 1;
  }
}

/** @internal A text file, unpacked and as UTF-8, without a byte order mark. A mark overrules `encoding`. */
export async function decodeFile(
  path: string,
  encoding?: string,
): Promise<{ bytes: Buffer; encoding: string; compression?: Compression }> {
  let bytes = asBuffer(await readBytes(path, MAX_TEXT_BYTES));
  const compression = compressionOf(bytes);
  if (compression === "zip") bytes = unzip(path);
  else if (compression) bytes = await decompress(path, bytes, compression, MAX_TEXT_BYTES);
  const stated = evidentEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? "utf-8" : undefined);
  const text = await toUtf8(bytes, stated ?? "latin1", path);
  if (text.subarray(0, 8192).includes(0)) {
    throw new TesmoError("FILE_UNREADABLE", `${path} is a binary file, not a table in text; save it as CSV`);
  }
  checkLineLengths(path, text);
  if (!stated)
    warn(
      `${path} is not UTF-8 and was read as Windows-1252. Set encoding ("latin1" for this, or one such as "cp1251", "gbk" or "shift_jis") to be sure`,
    );
  return {
    bytes: text.at(-1) === END_OF_FILE ? text.subarray(0, -1) : text,
    encoding: stated ?? "windows-1252",
    ...(compression && { compression }),
  };
}

/** @internal The bytes of {@link decodeFile}. */
export async function readText(path: string, encoding?: string): Promise<Buffer> {
  return (await decodeFile(path, encoding)).bytes;
}
