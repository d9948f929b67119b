// Times and texts in Parquet as other programs store them. The files are synthetic.
import { join } from "node:path";
import { TimeFrame, io } from "tesmo";
import { fileWith, folderWith, plain, withWarnings } from "./scratch-files.js";

/** A file of these columns, each an element of the schema with its data, and pandas' notes on the first. */
async function parquet(columns: any[], note?: object): Promise<string> {
  const { parquetWriteBuffer } = await import("hyparquet-writer");
  const name = columns[0].name;
  const notes = { index_columns: [name], columns: [{ field_name: name, ...note }] };
  const bytes = parquetWriteBuffer({
    schema: [
      { name: "root", num_children: columns.length },
      ...columns.map((column) => ({ ...column, data: undefined, repetition_type: "REQUIRED" })),
    ],
    columnData: columns.map(({ name, data }) => ({ name, data })),
    kvMetadata: note && [{ key: "pandas", value: JSON.stringify(notes) }],
  });
  return fileWith("t.parquet", new Uint8Array(bytes));
}

const DATE = { name: "date", type: "INT32", converted_type: "DATE", data: [18809, 18809] };
const VALUES = { name: "v", type: "DOUBLE", data: [1, 2] };
const NOON = { name: "t", type: "INT64", converted_type: "TIMESTAMP_MILLIS", data: [BigInt(Date.UTC(2021, 6, 1, 12))] };
const clock = (unit: string, perHour: bigint) => ({
  type: "INT64",
  logical_type: { type: "TIME", isAdjustedToUTC: false, unit },
  data: [6n * perHour, 18n * perHour],
});

test.each([
  ["TIME in milliseconds", { type: "INT32", converted_type: "TIME_MILLIS", data: [21_600_000, 64_800_000] }],
  ["TIME in microseconds", clock("MICROS", 3_600_000_000n)],
  ["TIME in nanoseconds", clock("NANOS", 3_600_000_000_000n)],
  ["text", { type: "BYTE_ARRAY", converted_type: "UTF8", data: ["06:00", "18:00"] }],
  ["hours", { type: "INT32", data: [6, 18] }],
])("a date takes its time of day from %s beside it", async (_, column) => {
  const path = await parquet([DATE, { name: "time", ...column }, VALUES]);
  const expected = { time: ["2021-07-01T06:00", "2021-07-01T18:00"], v: [1, 2] };
  expect(plain(await io.readParquet(path))).toEqual(expected);
  expect(plain(await io.readParquet(path, { time: ["date", "time"] }))).toEqual(expected);
  const [dates] = await withWarnings(() => io.readParquet(path, { columns: ["time"] }));
  expect([dates.columns, dates.time[1] % 86_400_000]).toEqual([["time"], 0]);
});

test("an old timestamp is on the clock of zone if pandas notes none, and an instant otherwise", async () => {
  const read = async (note?: object) =>
    plain(await io.readParquet(await parquet([NOON], note), { zone: "Europe/Vienna" })).time;
  expect(await read({ pandas_type: "datetime", metadata: null })).toEqual(["2021-07-01T10:00"]);
  expect(await read()).toEqual(["2021-07-01T12:00"]);
});

test.each([
  ["+05:30", "+05:30"],
  ["pytz.FixedOffset(-240)", "-04:00"],
  ["BST", "Asia/Dhaka"],
  ["tzlocal()", "UTC"],
])("the noted zone %s is %s", async (timezone, zone) => {
  expect(
    (await io.readParquet(await parquet([NOON], { pandas_type: "datetimetz", metadata: { timezone } }))).zone,
  ).toBe(zone);
});

test.each(["parquet", "xlsx"])("a fixed offset reads back from %s", async (suffix) => {
  const path = join(folderWith({}), `t.${suffix}`);
  await io.writeTimeSeries(TimeFrame.from({ time: [1e12], columns: { v: [1] }, zone: "UTC+1" }), path);
  const frame = await io.readTimeSeries(path);
  expect([frame.zone, frame.time[0]]).toEqual(["+01:00", 1e12]);
});

test.each([
  ["M", 605, "2020-06-01T00:00"],
  ["Y-SEP", 41, "2010-10-01T00:00"],
  ["A-DEC", -1, "1969-01-01T00:00"],
  ["Q-MAR", 201, "2019-07-01T00:00"],
  ["W-SUN", 2612, "2020-01-13T00:00"],
  ["W-WED", 2612, "2020-01-16T00:00"],
  ["3h", 438_294, "2020-01-01T06:00"],
])("the period %s number %i starts at %s", async (frequency, ordinal, start) => {
  const path = await parquet([{ name: "p", type: "INT64", data: [BigInt(ordinal)] }], {
    numpy_type: `period[${frequency}]`,
  });
  expect(plain(await io.readParquet(path)).time).toEqual([start]);
});

test("periods of an unknown frequency are refused", async () => {
  const path = await parquet([{ name: "p", type: "INT64", data: [1n] }], { numpy_type: "period[B]" });
  await expect(io.readParquet(path)).rejects.toThrow(/frequency "B".*to_timestamp/);
});

test("bytes of a fixed length are text", async () => {
  const flag = { name: "flag", type: "FIXED_LEN_BYTE_ARRAY", type_length: 2, data: [new TextEncoder().encode("D1")] };
  expect(plain(await io.readParquet(await parquet([NOON, flag]))).flag).toEqual(["D1"]);
});

test("a row without a valid time is refused, so that no value gets another row's time", async () => {
  const clocks = { name: "time", type: "BYTE_ARRAY", converted_type: "UTF8", data: ["06:00", "dusk"] };
  await expect(io.readParquet(await parquet([DATE, clocks, VALUES]), { time: ["date", "time"] })).rejects.toThrow(
    /valid time/,
  );
  const path = await parquet([
    { ...DATE, data: [2 ** 31 - 1, 18809] },
    { ...clocks, data: ["06:00", "07:00"] },
    VALUES,
  ]);
  await expect(io.readParquet(path, { time: ["date", "time"] })).rejects.toThrow(/row 1: "date" has no valid time/);
});

test("a minimum behind the hour is no minute, and named positions are read beside columns", async () => {
  const others = ["hour", "min", "max", "x", "y"].map((name) => ({
    name,
    type: "INT32",
    data: name === "hour" ? [1, 2] : [5, 5],
  }));
  const reader = await io.openTable(await parquet([DATE, ...others]), { columns: ["max"], lon: "x", lat: "y" });
  expect(plain(await reader.read(0))).toEqual({ time: ["2021-07-01T01:00", "2021-07-01T02:00"], max: [5, 5] });
});
