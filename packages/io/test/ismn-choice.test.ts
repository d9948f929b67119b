import { io } from "tesmo";
import { fileWith, folderWith, plain, withWarnings } from "./scratch-files.js";

const nameOf = (code: string, from = 0, to = 0, network = "My-Net") =>
  `X_${network}_Mill_${code}_${from.toFixed(6)}_${to.toFixed(6)}_Probe_20200101_20200102.stm`;
const PLACE = "X My_Net Mill 43.5 2.25 112.00";
const sensor = (rest = "0.25 G M") => `${PLACE} 0.00 0.00 Probe\n2020/01/01 00:00 ${rest}\n`;
const ceopSep = (rest: string) => `2020/01/01 00:00 2020/01/01 00:00 ${PLACE} 0.00 0.00 ${rest}\n`.repeat(2);

test.each([
  ["sm", "soil_moisture", "soil_moisture"],
  ["fc", "field_capacity", "fc"],
  ["sa_h", "sand_fraction", "sa_h"],
])("the variable %s is also %s, and is called as it was chosen", async (code, name, inFile) => {
  const path = fileWith(nameOf(code), sensor());
  expect((await io.readIsmnFile(path)).metadata).toMatchObject({ station: "Mill", variable: inFile });
  for (const variable of [code, name]) {
    const reader = await io.openIsmn(path, { variable });
    expect([reader.metadata(0).variable, plain(reader.read(0))[variable]]).toEqual([variable, [0.25]]);
  }
});

test("a code also chooses among the variables of a ceop file", async () => {
  const path = fileWith("old.stm", `2020/01/01 00:00 2020/01/01 00:00 ${PLACE} - 0.10 12.5 U 0.25 U`);
  const reader = await io.openIsmn(path, { variable: "ts" });
  expect([reader.units, plain(reader.read(0)).ts]).toEqual([{ ts: "°C" }, [12.5]]);
});

describe.each([sensor, ceopSep])("in format %#", (content) => {
  const read = async (rest: string) => plain((await io.readIsmnFile(fileWith(nameOf("sm"), content(rest)))).data);

  test("the provider's flag is the rest of the line", async () => {
    expect((await read("0.25 G Too  wet >= 1.5,OK ")).soil_moisture_orig_flag.at(-1)).toBe("Too  wet >= 1.5,OK");
  });

  test.each(["0 25 G M", "0.25 G M 2020/01/01 01:00 0.5 G M"])("%j is damage, and no long flag", async (rest) => {
    await expect(read(rest)).rejects.toThrow(/line \d: it has \d+ fields/);
  });
});

const archive = folderWith({
  ...{ [nameOf("sm", 0, 0.05)]: sensor(), [nameOf("sm", 0.05, 0.05)]: sensor() },
  ...{ [nameOf("sm", 0, 0.08)]: sensor(), [nameOf("sm", 0.06, 0.08)]: sensor() },
  [nameOf("ts", 0, 0, "Cold")]: sensor().replace("My_Net", "Cold"),
});
const choose = (options: object) => withWarnings(async () => (await io.openIsmn(archive, options)).grid.gpi.length);

test("depthTop goes by a sensor's top alone, and holds together with depth", async () => {
  expect(await choose({ depth: [0, 0.05] })).toEqual([2, []]);
  expect(await choose({ depthTop: [0, 0.05] })).toEqual([3, []]);
  expect(await choose({ depthTop: [0, 0], depth: [0, 0.05] })).toEqual([1, []]);
  await expect(choose({ depthTop: [1, 0] })).rejects.toThrow(/depthTop must be \[from, to\]/);
});

test("- and _ are the same in a network, and only one that no file has gives a warning", async () => {
  expect(await choose({ networks: ["My-Net", "Cold"] })).toEqual([4, []]);
  expect(await choose({ networks: ["My_Net", "Far"] })).toEqual([
    4,
    [expect.stringMatching(/"Far". It has Cold, My_Net/)],
  ]);
});

test.each([
  [{ variable: "p", depth: [5, 6] }, /option variable: "p"/],
  [{ variable: "soil_moistur" }, /no variable "soil_moistur".*soil_moisture/],
  [{ depth: [5, 6], networks: ["Cold"] }, /option depth:/],
  [{ depth: [0, 0.05], depthTop: [5, 6] }, /option depthTop:/],
  [{ depth: [0, 0.05], networks: ["Cold"] }, /option networks:/],
])("%j leaves no sensor, and the warning names the option that removed the last", async (options, message) => {
  expect(await choose(options)).toEqual([0, [expect.stringMatching(message)]]);
});
