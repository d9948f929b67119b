import { readFileSync } from "node:fs";
import { DataFrame, frameOf } from "@tesmo/core-series";
import { io } from "@tesmo/io";
import { parquetMetadata } from "hyparquet";
import { fileWith, plain } from "./scratch-files.js";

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

test("with times as text, a record that starts with # is data, and records count from 1", async () => {
  const frame = (last: string) => new DataFrame({ id: ["#1", "b"], day: ["2020-01-13", last] });
  expect(plain(await io.readParquet(await parquetOf(frame("2020-01-14")))).id).toEqual(["#1", "b"]);
  await expect(io.readParquet(await parquetOf(frame("2020-13-45")))).rejects.toThrow(/row 2:/);
});
