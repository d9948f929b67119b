import fc from "fast-check";
import { zipSync } from "fflate";
import { writeFileSync } from "node:fs";
import { io } from "tesmo";
import { damaged, readsOrRefuses } from "./damaged-bytes.js";
import { fileWith, folderWith, plain, withWarnings } from "./scratch-files.js";

const nameOf = (station: string, code = "sm", depths = "0.050800_0.050800") =>
  `X_My-Net_${station}_${code}_${depths}_Probe_(A)_19500101_20250101.stm`;
const PLACE = "X My_Net Old_Mill 43.5 2.25 112.00";
const LINES = ["2020/01/01 00:00 0.25 G 007", "2020/01/01 01:00 -999.99 C02,D04", "2020/01/01 02:00 0.5 D04 M"];
const SENSOR = [`${PLACE} 0.05 0.05 Probe A`, ...LINES].join("\n");
const CEOP = ["0.10 12.5 U 0.25 U", "0.20 -999.99 M 0.5 U"]
  .map((values) => `2020/01/01 00:00 2020/01/01 00:05 ${PLACE} - ${values}`)
  .join("\r");
const DATA = {
  time: ["2020-01-01T00:00", "2020-01-01T01:00", "2020-01-01T02:00"],
  soil_moisture: [0.25, NaN, 0.5],
  soil_moisture_flag: ["G", "C02,D04", "D04"],
  soil_moisture_orig_flag: ["007", "", "M"],
};
const zipOf = (files: Record<string, string>, level: 0 | 6 = 6) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Uint8Array.from(Buffer.from(text))])),
      { level },
    ),
  );

/** The same zip, with the place of its directory in a Zip64 record. */
function asZip64(zip: Buffer): Buffer {
  const end = zip.length - 22;
  const records = Buffer.alloc(76);
  records.writeUInt32LE(0x06064b50, 0);
  zip.copy(records, 40, end + 12, end + 16);
  zip.copy(records, 48, end + 16, end + 20);
  records.writeUInt32LE(0x07064b50, 56);
  records.writeUInt32LE(end, 64);
  return Buffer.concat([zip.subarray(0, end), records, Buffer.from(zip.subarray(end)).fill(0xff, 8, 20)]);
}

test("the name gives station, depth and instrument; the content gives network and position", async () => {
  const { metadata } = await io.readIsmnFile(fileWith(nameOf("OldMill"), SENSOR));
  expect(metadata).toEqual({
    ...{ format: "header_values", network: "My_Net", station: "OldMill", instrument: "Probe_(A)" },
    ...{ variable: "soil_moisture", lat: 43.5, lon: 2.25, elevation: 112, depthFrom: 0.0508, depthTo: 0.0508 },
    ...{ start: new Date("2020-01-01T00:00Z"), end: new Date("2020-01-01T02:00Z") },
  });
});

test("a renamed file falls back on its content", async () => {
  const { metadata, data } = await io.readIsmnFile(fileWith("mine.stm", SENSOR));
  expect(metadata).toMatchObject({ station: "Old_Mill", instrument: "Probe A", variable: undefined, depthTo: 0.05 });
  expect(plain(data).value).toEqual(DATA.soil_moisture);
});

test("both formats give the same rows, with any blanks and line ends", async () => {
  const repeated = LINES.map((line) => `${line.slice(0, 16)} 2019/12/31 23:59 ${PLACE} 0.05 0.05${line.slice(16)}`);
  const shape = [
    fc.constantFrom(SENSOR, repeated.join("\n")),
    fc.stringMatching(/^[ \t]{1,3}$/),
    fc.stringMatching(/^ ?[\r\n]{1,3}$/),
  ] as const;
  await fc.assert(
    fc.asyncProperty(...shape, async (text, blank, end) => {
      const file = fileWith(nameOf("A"), text.replaceAll(" ", blank).replaceAll("\n", end));
      expect(plain((await io.readIsmnFile(file)).data)).toEqual(DATA);
    }),
  );
});

test("a ceop file is a long table, and a sensor for each variable and depth with a value", async () => {
  const file = fileWith("X_Net_MIL_20200101_20200102.stm", CEOP);
  const { metadata, data } = await io.readIsmnFile(file);
  expect(metadata).toMatchObject({ format: "ceop", depthFrom: 0.1, depthTo: 0.2 });
  expect(plain(data)).toMatchObject({ depth: [0.1, 0.2], soil_temperature: [12.5, NaN], soil_moisture: [0.25, 0.5] });
  expect(plain((await io.openIsmn(file)).read(1)).soil_moisture).toEqual([0.5]);
  expect((await io.openIsmn(file, { variable: "soil_temperature" })).grid.gpi).toHaveLength(1);
});

test.each([
  ["2020/02/30 00:00 0.1 G", /line 5: .* is no time/],
  ["2020/02/01 00:00 0,1 G", /line 5: "0,1"/],
  ["2020/02/01 00:00 0.1", /line 5: it has 3 fields/],
  ["x".repeat(2000), /line 5: it is longer than 1024/],
])("a line that does not fit is named (%#)", async (line, message) => {
  await expect(io.readIsmnFile(fileWith(nameOf("A"), `${SENSOR}\r\n${line}`))).rejects.toThrow(message);
});

const ARCHIVE = {
  [`top/${nameOf("Ab")}`]: SENSOR,
  [`top/${nameOf("AB", "sm", "0.200000_0.500000")}`]: SENSOR,
  [`top/${nameOf("AB", "ts")}`]: "another variable is never opened",
  [`__MACOSX/${nameOf("AA")}`]: "",
  [`top/._${nameOf("AA")}`]: "",
  "top/X_My-Net_AB_static_variables.csv":
    'saturation;;0.00;0.30;0.4;30";HWSD\nsaturation;;0.30;1.00;0.5;;HWSD\nclimate classification;;;;Cfb;;koeppen_geiger_2007',
};

describe.each([
  ["folder", () => folderWith(ARCHIVE)],
  ["zip", () => fileWith("a.zip", zipOf(ARCHIVE))],
  ["stored zip", () => fileWith("a.zip", zipOf(ARCHIVE, 0))],
  ["Zip64", () => fileWith("a.zip", asZip64(zipOf(ARCHIVE)))],
])("a %s", (_, make) => {
  test("has its sensors in order, each with its own station's site", async () => {
    const reader = await io.openIsmn(make());
    expect([[...reader.grid.gpi], reader.skipped, reader.units]).toEqual([[0, 1], [], { soil_moisture: "m³/m³" }]);
    expect(reader.metadata(0)).toMatchObject({ station: "AB", climate: "Cfb", saturation: 0.5 });
    expect(reader.metadata(1)).toMatchObject({ climate: undefined, end: new Date("2020-01-01T02:00Z") });
    expect(plain(reader.read(1))).toEqual(DATA);
    expect(() => reader.read(2)).toThrow(/no gpi 2/);
  });

  test("keeps sensors wholly inside the depths, and rows whose every code is listed", async () => {
    const reader = await io.openIsmn(make(), { depth: [0, 0.3], flags: ["G", "D04"] });
    expect([reader.grid.gpi.length, plain(reader.read(0)).soil_moisture]).toEqual([1, [0.25, 0.5]]);
  });
});

test("a bad header is skipped with a warning, and a bad body fails only its own read", async () => {
  const folder = folderWith({ [nameOf("A")]: "junk", [nameOf("B")]: `${SENSOR}\n2020/01`, [nameOf("C")]: SENSOR });
  const [reader, warnings] = await withWarnings(() => io.openIsmn(folder));
  expect(reader.skipped).toEqual([
    { file: expect.stringContaining(nameOf("A")), reason: expect.stringContaining("line 1") },
  ]);
  expect(warnings).toEqual([expect.stringContaining(nameOf("A"))]);
  expect(reader.metadata(0)).toMatchObject({ station: "B", end: undefined });
  expect(() => reader.read(0)).toThrow(`${nameOf("B")}, line 5`);
  expect(plain(reader.read(1))).toEqual(DATA);
});

test("a zip that is altered, oversized or cut short is refused", async () => {
  const zip = zipOf({ [nameOf("A")]: SENSOR }, 0);
  const readFirst = async (bytes: Buffer) => (await io.openIsmn(fileWith("a.zip", bytes))).read(0);
  const [altered, oversized] = [Buffer.from(zip), Buffer.from(zip)];
  altered.write("9", zip.indexOf("0.25 G"));
  oversized.writeUInt32LE(2 ** 30, zip.indexOf("PK\x01\x02") + 24);
  await expect(readFirst(altered)).rejects.toThrow(/checksum/);
  await expect(readFirst(oversized)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  await expect(readFirst(zip.subarray(0, -30))).rejects.toThrow(/cut short/);
});

test("a folder without station files is refused", async () => {
  await expect(io.openIsmn(folderWith({ "a.txt": "" }))).rejects.toThrow(/no ISMN station file/);
});

test.each([
  ["station file", nameOf("A"), Buffer.from(SENSOR)],
  ["ceop file", "old.stm", Buffer.from(CEOP)],
  ["zip", "a.zip", zipOf(ARCHIVE)],
  ["stored Zip64", "a.zip", asZip64(zipOf(ARCHIVE, 0))],
])("a damaged %s gives rows or a TesmoError with its path", async (_, name, original) => {
  const path = fileWith(name, "");
  const outcomes = new Set();
  const readAll = async () => {
    const reader = await io.openIsmn(path);
    reader.grid.gpi.forEach((gpi) => void [reader.metadata(gpi), reader.read(gpi)]);
  };
  const property = fc.asyncProperty(damaged(original), async (bytes) => {
    writeFileSync(path, bytes);
    outcomes.add(await readsOrRefuses(path, readAll));
    if (name.endsWith(".stm")) outcomes.add(await readsOrRefuses(path, () => io.readIsmnFile(path)));
  });
  await withWarnings(() => fc.assert(property, { seed: 4, numRuns: 400 }));
  expect(outcomes.size).toBe(2);
});

test("non-breaking spaces, which look like blanks, are named as the cause", async () => {
  const path = fileWith("a.stm", SENSOR.replaceAll(" ", "\u00a0"));
  await expect(io.readIsmnFile(path)).rejects.toThrow(/line 1: .* non-breaking spaces/);
});
