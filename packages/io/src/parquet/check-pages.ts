// The library takes a page on trust: it ignores the checksum, and loops for ever if a length is missing from the header.
import { crc32 } from "node:zlib";
import type { ColumnMetaData } from "hyparquet";

/** A structure of Parquet's Thrift definition, whose fields go by number: `field_1`, `field_2`, … */
type Struct = Record<string, unknown>;

/** Whether the first `count` fields are integers from 0, as all that are required of these headers must be. */
function hasCounts(struct: Struct, count: number): boolean {
  const values = Array.from({ length: count }, (_, i) => struct[`field_${i + 1}`]);
  return values.every((value) => Number.isInteger(value) && (value as number) >= 0);
}

/** Throws unless a column chunk's pages have whole headers, no more values than the chunk, and any checksum right. */
export async function checkPages(file: ArrayBuffer, chunk: ColumnMetaData): Promise<void> {
  const { deserializeTCompactProtocol } = await import("hyparquet/src/thrift.js");
  const name = chunk.path_in_schema.join(".");
  const reader = { view: new DataView(file), offset: Number(chunk.dictionary_page_offset || chunk.data_page_offset) };
  for (let left = Number(chunk.num_values); left > 0;) {
    const page = deserializeTCompactProtocol(reader);
    const [version1, version2] = [page.field_5, page.field_8] as (Struct | undefined)[];
    left -= Number((version1 ?? version2)?.field_1 ?? 0);
    const isWhole =
      hasCounts(page, 3) && (!version1 || hasCounts(version1, 2)) && (!version2 || hasCounts(version2, 6));
    if (!isWhole || left < 0) throw new Error(`a page of ${name} has a damaged header`);
    const [length, checksum] = [page.field_3 as number, page.field_4 as number | undefined];
    if (checksum !== undefined && crc32(new Uint8Array(file, reader.offset, length)) !== checksum >>> 0)
      throw new Error(`a page of ${name} does not match its checksum`);
    reader.offset += length;
  }
}
