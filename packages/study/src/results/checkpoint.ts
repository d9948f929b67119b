// A block's result as bytes: a checksum, a header in JSON, and then the numeric columns as float64, which JSON would spoil.
import { createHash } from "node:crypto";
import { type Column, isNumeric } from "@tesmo/core-series";
import type { Batch } from "./layout.js";
import type { Tally } from "./tally.js";
import { type TextRuns, fromRuns, toRuns } from "./text-runs.js";

/** A gpi and a key for each fit, and the fits' `xPerc` and `yPerc` end to end, all of one length. */
export type NewKnots = readonly [gpis: Float64Array, keys: readonly string[], values: Float64Array];

/** A point whose rows tell of a failure that another try may not meet. */
export interface LostPoint {
  gpi: number;
  cause: string;
  /** Its worker died or hung each time, which the point itself may have caused. */
  mayBeOwn?: boolean;
  /** Some of its rows have a result all the same. */
  hasResult?: boolean;
}

/** Everything that a block adds to a study. */
export interface BlockResult {
  cell: number;
  points: number;
  /** By table. */
  batches: Record<string, Batch>;
  tally: Tally;
  /** The points that have at least one row of status 0. */
  pointsWithResult: number;
  /** In a study with a CDF store, the knots that it lacked. */
  knots?: NewKnots;
  /** These add nothing to the tally. Release 0.1.0 wrote no such list. */
  lost?: LostPoint[];
  /** What the readers warned of while its points were read, if anything. */
  warnings?: string[];
}

const MAGIC = "tesmo-u1";
/** The format of a block with more than `MOST_PLAIN_TEXT` characters of text. It keeps text columns as runs. */
const MAGIC_OF_RUNS = "tesmo-u2";
/** The header is one string, and V8 has none of 2 ** 29 characters. */
const MOST_PLAIN_TEXT = 2 ** 27;
const CHECKSUM_END = MAGIC.length + 20;
const HEADER_START = CHECKSUM_END + 4;

/** A numeric column stands in the header as its length. */
type Outline = (number | readonly string[] | TextRuns)[];
type Header = Omit<BlockResult, "batches" | "knots"> & { batches: Record<string, Outline>; knots?: Outline };

const checksumOf = (bytes: Buffer): Buffer => createHash("sha1").update(bytes.subarray(CHECKSUM_END)).digest();

function mapValues<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

/** A text column's length in JSON, without any escapes. */
const plainLength = (column: Column): number =>
  isNumeric(column) ? 0 : column.reduce((total, text) => total + text.length + 3, 0);

export function encodeBlock(result: BlockResult, mostPlainText = MOST_PLAIN_TEXT): Uint8Array {
  const all = [...Object.values(result.batches).flat(), ...(result.knots ?? [])];
  const numbers = all.filter(isNumeric);
  const hasRuns = all.reduce((total, column) => total + plainLength(column), 0) > mostPlainText;
  const outline = (columns: readonly Column[]): Outline =>
    columns.map((column) => (isNumeric(column) ? column.length : hasRuns ? toRuns(column) : column));
  const [batches, knots] = [mapValues(result.batches, outline), result.knots && outline(result.knots)];
  const header = Buffer.from(JSON.stringify({ ...result, batches, knots } satisfies Header));
  const parts = numbers.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
  const bytes = Buffer.concat([Buffer.alloc(HEADER_START), header, ...parts]);
  bytes.write(hasRuns ? MAGIC_OF_RUNS : MAGIC);
  bytes.writeUInt32LE(header.length, CHECKSUM_END);
  checksumOf(bytes).copy(bytes, MAGIC.length);
  return bytes;
}

const asBuffer = ({ buffer, byteOffset, byteLength }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

/** Whether bytes begin as a checkpoint of a later format does. */
export function isNewerBlock(stored: Uint8Array): boolean {
  const magic = asBuffer(stored).toString("latin1", 0, MAGIC.length);
  return /^tesmo-u\d$/.test(magic) && magic > MAGIC_OF_RUNS;
}

/** Whether bytes are a whole checkpoint of a known format. */
export function isWholeBlock(stored: Uint8Array): boolean {
  const bytes = asBuffer(stored);
  return (
    [MAGIC, MAGIC_OF_RUNS].includes(bytes.toString("latin1", 0, MAGIC.length)) &&
    checksumOf(bytes).equals(bytes.subarray(MAGIC.length, CHECKSUM_END))
  );
}

export function decodeBlock(stored: Uint8Array): BlockResult {
  const bytes = asBuffer(stored);
  const headerEnd = HEADER_START + bytes.readUInt32LE(CHECKSUM_END);
  const header = JSON.parse(bytes.toString("utf8", HEADER_START, headerEnd)) as Header;
  const numbers = new Float64Array(new Uint8Array(bytes.subarray(headerEnd)).buffer);
  let next = 0;
  function restore(column: Outline[number]): Column {
    if (typeof column !== "number") return "runs" in column ? fromRuns(column) : column;
    next += column;
    return numbers.subarray(next - column, next);
  }
  const batches = mapValues(header.batches, (columns) => columns.map(restore));
  return { ...header, batches, knots: header.knots?.map(restore) as BlockResult["knots"] };
}
