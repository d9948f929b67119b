import { TimeFrame, io } from "tesmo";
import { containerOpener } from "../src/netcdf/open-container.js";
import { newPath, plain } from "./netcdf-files.js";
import { withWarnings } from "./scratch-files.js";

/** Writes one location, and gives the file's variables and the columns as they read back. */
async function written(columns: Record<string, any[]>, options: object) {
  const path = newPath();
  const data = TimeFrame.from({ time: Object.values(columns)[0].map((_, i) => i), columns });
  await io.writeNetcdf(path, [{ gpi: 1, lon: 2, lat: 3, data }], options);
  return { variables: (await containerOpener())(path).variables, back: plain((await io.openNetcdf(path)).read(1)) };
}

async function column(values: any[], attributes: object) {
  const { variables, back } = await written({ v: values }, { attributes: { v: attributes } });
  const variable = variables.get("v")!;
  const attribute = (name: string) => [variable.attributeType!(name), variable.attribute(name)];
  return { type: variable.type, stored: [...variable.read()], attribute, back: back.v };
}

test.each([
  ["sm", "locationIndex"],
  ["locationIndex", "location_index"],
])("beside a column %s, the index is called %s", async (name, index) => {
  const { variables, back } = await written({ [name]: [5, 6] }, { layout: "indexed" });
  expect([variables.get(index)!.attribute("instance_dimension"), back[name]]).toEqual(["locations", [5, 6]]);
});

test.each([-9999, "-9999", [-9999, -1]])("the missing_value %j is the fill value, and stands for NaN", async (code) => {
  const { stored, attribute, back } = await column([1, NaN], { missing_value: code });
  expect([stored, attribute("_FillValue"), back]).toEqual([
    [1, -9999],
    ["float64", [-9999]],
    [1, NaN],
  ]);
});

test("codes and ranges take the column's type, also if they are given as text", async () => {
  const { attribute } = await column([1, 2], {
    flag_values: "1b, 2b",
    valid_range: [0, 9],
    note: "1 2",
    levels: [1, 2],
  });
  expect(["flag_values", "valid_range", "note", "levels"].map(attribute)).toEqual([
    ["float64", [1, 2]],
    ["float64", [0, 9]],
    ["string", "1 2"],
    ["float64", [1, 2]],
  ]);
  expect((await column(["1", "2"], { flag_values: "1 2" })).attribute("flag_values")).toEqual(["string", "1 2"]);
});

test.each([
  [[5, NaN], "int32"],
  [[2 ** 31, NaN], "int64"],
  [[-2147483647, NaN], "int64"],
])("with flag_masks, %j is stored as %s and reads back the same", async (values, type) => {
  const found = await column(values, { flag_masks: "1 4" });
  expect([found.type, found.attribute("flag_masks"), found.back]).toEqual([type, [type, [1, 4]], values]);
});

test("flags that are not whole stay floats, with a warning", async () => {
  const [{ type, back }, warnings] = await withWarnings(() => column([1, 1.5], { flag_masks: [1, 2] }));
  expect([type, back, warnings]).toEqual(["float64", [1, 1.5], [expect.stringMatching(/"v" has flag_masks, but 1.5/)]]);
});

test.each([[[]], [[1, "2"]], [Array(4097).fill(1)]])("list %# is no list of 1 to 4096 numbers", async (list) => {
  await expect(column([1], { levels: list })).rejects.toThrow(/attributes.v.levels must be/);
});

test("the longest list that is allowed can be written", async () => {
  expect((await column([1], { levels: Array(4096).fill(1) })).attribute("levels")[1]).toHaveLength(4096);
});
