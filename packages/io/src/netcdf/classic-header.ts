import { type HasAttributes, type NumberType, widthOf } from "./container.js";
import { decodeText, fromBigEndian } from "./stored-bytes.js";

/** By the fourth byte of a file: the width of its counts, and of its offsets. */
const VERSIONS = new Map([
  [1, { format: "classic" as const, countBytes: 4, offsetBytes: 4 }],
  [2, { format: "64-bit offset" as const, countBytes: 4, offsetBytes: 8 }],
  [5, { format: "64-bit data" as const, countBytes: 8, offsetBytes: 8 }],
]);

/** By their code, from 1. Those after `float64` belong to the 64-bit data format. */
const TYPES = [
  ...(["int8", "char", "int16", "int32", "float32", "float64"] as const),
  ...(["uint8", "uint16", "uint32", "int64", "uint64"] as const),
];

const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
/** The netCDF library's own bound. */
const MAX_RANK = 1024;

export interface Dimension {
  readonly name: string;
  /** 0 marks the record dimension. */
  readonly length: number;
}

export interface DeclaredVariable extends HasAttributes {
  readonly name: string;
  readonly type: NumberType | "char";
  readonly dimensions: readonly Dimension[];
  /** Where its first value is in the file. */
  readonly begin: number;
}

export interface ClassicHeader extends HasAttributes {
  readonly format: "classic" | "64-bit offset" | "64-bit data";
  /** Unknown if the file was written as a stream. */
  readonly records: number | undefined;
  readonly dimensions: readonly Dimension[];
  readonly variables: readonly DeclaredVariable[];
}

/** Names, attributes and variables all take a multiple of 4 bytes. */
export const padded = (bytes: number): number => 4 * Math.ceil(bytes / 4);

/** Parses the header of a netCDF-3 file, whose next bytes `take` gives. Throws an `Error` that says what is wrong. */
export function parseClassicHeader(take: (length: number) => Buffer): ClassicHeader {
  const version = VERSIONS.get(take(4)[3]);
  if (!version) throw new Error("it is not a netCDF file of a known version");
  const { format, countBytes, offsetBytes } = version;
  const damaged = (problem: string) => new Error(`its header is damaged: ${problem}`);
  const integer = (bytes: number) => (bytes === 4 ? take(4).readUInt32BE() : Number(take(8).readBigUInt64BE()));
  const takePadded = (length: number) => take(padded(length)).subarray(0, length);

  function readName(): string {
    const name = decodeText(takePadded(integer(countBytes)));
    if (name === "") throw damaged("a name is empty");
    return name;
  }

  function readType(owner: string) {
    const code = integer(4);
    if (code < 1 || code > TYPES.length) throw damaged(`${owner} has the unknown type ${code}`);
    return TYPES[code - 1];
  }

  function readList<Item>(kind: keyof typeof TAGS, readItem: (name: string) => Item): Map<string, Item> {
    const [tag, count] = [integer(4), integer(countBytes)];
    if (tag !== TAGS[kind] && (tag !== 0 || count !== 0)) throw damaged(`a list of ${kind} is not in its place`);
    const items = new Map<string, Item>();
    for (let i = 0; i < count; i++) {
      const name = readName();
      if (items.has(name) && kind !== "attributes") throw damaged(`two ${kind} are named ${name}`);
      items.set(name, readItem(name));
    }
    return items;
  }

  function readAttributes(): HasAttributes {
    const values = readList("attributes", (name) => {
      const type = readType(name);
      const bytes = takePadded(integer(countBytes) * widthOf(type));
      return { type, value: type === "char" ? decodeText(bytes) : fromBigEndian(new Uint8Array(bytes).buffer, type) };
    });
    return {
      attribute(name) {
        const value = values.get(name)?.value;
        return typeof value === "object" ? Array.from(value) : value;
      },
      attributeType: (name) => values.get(name)?.type,
    };
  }

  const records = integer(countBytes);
  const dimensions = [...readList("dimensions", (name) => ({ name, length: integer(countBytes) })).values()];
  if (dimensions.filter(({ length }) => length === 0).length > 1) throw damaged("two dimensions are unlimited");
  const globals = readAttributes();
  const variables = readList("variables", (name): DeclaredVariable => {
    const rank = integer(countBytes);
    if (rank > MAX_RANK) throw damaged(`${name} has ${rank} dimensions`);
    const own = Array.from({ length: rank }, (_, axis) => {
      const dimension = dimensions.at(integer(countBytes));
      if (!dimension) throw damaged(`${name} lies along a dimension that is not there`);
      if (dimension.length === 0 && axis > 0) throw damaged(`the unlimited dimension is not the first of ${name}`);
      return dimension;
    });
    const attributes = readAttributes();
    const type = readType(name);
    // The stated size overflows at 4 GiB, and the shape gives it anyway.
    take(countBytes);
    return { name, type, dimensions: own, begin: integer(offsetBytes), ...attributes };
  });
  const isStream = records === 2 ** (8 * countBytes) - 1;
  return {
    format,
    records: isStream ? undefined : records,
    dimensions,
    variables: [...variables.values()],
    ...globals,
  };
}
