import { NUMBER_TYPES, widthOf } from "../src/netcdf/container.js";

const CODES = "int8 char int16 int32 float32 float64 uint8 uint16 uint32 int64 uint64".split(" ");
const pad = (bytes: Buffer) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);

function encode(type: any, values: number[]): Buffer {
  if (type === "char") return Buffer.from(values);
  const array = type.endsWith("int64")
    ? BigInt64Array.from(values, BigInt)
    : new (NUMBER_TYPES as any)[type].array(values);
  const [bytes, width] = [Buffer.from(array.buffer), widthOf(type)];
  return width === 1 ? bytes : (bytes as any)[`swap${8 * width}`]();
}

/** The bytes of a netCDF-3 file, from variables in the form that `makeFile` takes. */
export function classicFile(
  lengths: Record<string, number>,
  variables: Record<string, any[]>,
  { version = 1, unlimited = "", streaming = false } = {},
): Buffer {
  const word = (value: number) => encode("int32", [value]);
  const count = (value: number) => encode(version === 5 ? "int64" : "int32", [value]);
  const text = (value: string) => [count(Buffer.byteLength(value)), pad(Buffer.from(value))];
  const list = (tag: number, entries: [string, any][], item: (value: any, name: string) => Buffer[]) => [
    word(entries.length > 0 ? tag : 0),
    count(entries.length),
    ...entries.flatMap(([name, value]) => [...text(name), ...item(value, name)]),
  ];
  const attribute = (value: any) =>
    typeof value === "string"
      ? [word(2), ...text(value)]
      : [word(6), count([value].flat().length), encode("float64", [value].flat())];

  const records = lengths[unlimited] ?? 0;
  const names = Object.keys(variables);
  const recorded = names.filter((name) => unlimited && variables[name][1].split(" ")[0] === unlimited);
  const fixed = names.filter((name) => !recorded.includes(name));
  const piece = (name: string, record = 0) => {
    const [type, , values] = variables[name];
    const size = values.length / (recorded.includes(name) ? records : 1);
    const bytes = encode(type, values.slice(record * size, (record + 1) * size));
    return recorded.join() === name ? bytes : pad(bytes);
  };
  const order = [...fixed, ...recorded];
  const before = (name: string) => order.slice(0, order.indexOf(name)).reduce((sum, at) => sum + piece(at).length, 0);
  const header = (length: number) =>
    Buffer.concat([
      Buffer.from([67, 68, 70, version]),
      count(streaming ? -1 : records),
      ...list(10, Object.entries(lengths), (size, name) => [count(name === unlimited ? 0 : size)]),
      ...list(12, [], attribute),
      ...list(11, Object.entries(variables), ([type, along, , attributes = {}], name) => {
        const ids = along
          .split(" ")
          .filter(Boolean)
          .map((each: string) => count(Object.keys(lengths).indexOf(each)));
        return [
          count(ids.length),
          ...ids,
          ...list(12, Object.entries(attributes), attribute),
          word(CODES.indexOf(type) + 1),
          count(pad(piece(name)).length),
          encode(version === 1 ? "int32" : "int64", [length + before(name)]),
        ];
      }),
    ]);
  return Buffer.concat([
    header(header(0).length),
    ...fixed.map((name) => piece(name)),
    ...Array.from({ length: records }, (_, record) => recorded.map((name) => piece(name, record))).flat(),
  ]);
}
