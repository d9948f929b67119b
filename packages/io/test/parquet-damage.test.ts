import { readFileSync } from "node:fs";
import { DataFrame, frameOf } from "@tesmo/core-series";
import { io } from "@tesmo/io";
import { parquetMetadata } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { fileWith, plain, withWarnings } from "./scratch-files.js";

async function parquetOf(frame: any) {
  const path = fileWith("a.parquet", "");
  await io.toParquet(frame, path);
  return path;
}

test("damage to a page's header gives a frame or an error that names the file", async () => {
  const columns = [Float64Array.of(1, NaN, 3)];
  const whole = readFileSync(
    await parquetOf(frameOf({ time: Float64Array.of(0, 1, 2), zone: "UTC", names: ["v"], columns })),
  );
  const start = Number(
    parquetMetadata(new Uint8Array(whole).buffer).row_groups[0].columns[1].meta_data.data_page_offset,
  );
  const errors = [];
  for (let at = start; at < start + 21; at++) {
    await io.readParquet(fileWith("a.parquet", whole.with(at, whole[at] ^ 0xff))).catch((error) => errors.push(error));
  }
  expect(errors.length).toBeGreaterThan(10);
  for (const { message } of errors) expect(message).toMatch(/a\.parquet is damaged/);
});

test("a value that no longer matches its page's checksum is refused", async () => {
  // One row, with the value 1.5, as pyarrow writes it with write_page_checksum and no compression.
  const whole = Buffer.from(
    `
    UEFSMRUAFRwVHBWo5Nu1BBwVAhUAFQYVBhwAAAACAAAAAgEAAAAAAAAAABUAFRwVHBW4/sGVCRwVAhUAFQYVBhwAAAACAAAAAgEAAAAAAAD4
    PxUEGTw1ABgGc2NoZW1hFQQAFQQlAhgBdCUSTIwSHBwAAAAAABUKJQIYAXYAFgIZHBksJgAcFQQZJQYAGRgBdBUAFgIWThZOJghJHBUAFQAV
    AgA8KQYZJgACAAAAJgAcFQoZJQYAGRgBdhUAFgIWThZOJlZJHBUAFQAVAgA8KQYZJgACAAAAFpwBFgImCBacAQAoIHBhcnF1ZXQtY3BwLWFy
    cm93IHZlcnNpb24gMjUuMC4wGSwcAAAcAAAAvAAAAFBBUjE=`,
    "base64",
  );
  expect(plain(await io.readParquet(fileWith("a.parquet", whole))).v).toEqual([1.5]);
  const damaged = whole.with(whole.indexOf(Buffer.from(Float64Array.of(1.5).buffer)), 1);
  await expect(io.readParquet(fileWith("a.parquet", damaged))).rejects.toThrow(/page of v does not match its checksum/);
});

test("integers that a float cannot hold give one warning a column", async () => {
  const columnData = [
    { name: "time", data: [new Date(0), new Date(1)] },
    { name: "exact", data: [1n, 2n ** 60n] },
    { name: "id", data: [2n ** 53n + 1n, 2n ** 53n + 3n] },
  ];
  const path = fileWith("a.parquet", Buffer.from(parquetWriteBuffer({ columnData })));
  const [, warnings] = await withWarnings(() => io.readParquet(path));
  expect(warnings).toEqual([expect.stringMatching(/"id" has integers beyond 2⁵³, such as 9007199254740993/)]);
});

test("with times as text, a record that starts with # is data, and records count from 1", async () => {
  const frame = (last: string) => new DataFrame({ id: ["#1", "b"], day: ["2020-01-13", last] });
  expect(plain(await io.readParquet(await parquetOf(frame("2020-01-14")))).id).toEqual(["#1", "b"]);
  await expect(io.readParquet(await parquetOf(frame("2020-13-45")))).rejects.toThrow(/row 2:/);
});
