import { fstatSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { fileError, withDescriptor } from "@tesmo/files";
import { type ClassicHeader, type DeclaredVariable, padded, parseClassicHeader } from "./classic-header.js";
import { type Container, type Slab, type Variable, sizeOf, widthOf } from "./container.js";
import { changeGuard } from "./file-version.js";
import { checkLimit } from "./limits.js";
import { fromBigEndian } from "./stored-bytes.js";

const WINDOW_BYTES = 2 ** 16;
/** Pieces that start closer together than this are cheaper to read with the gaps between them. */
const NEAR_BYTES = 2 ** 13;

function readExactly(file: number, target: Uint8Array, position: number): void {
  for (let done = 0; done < target.length;) {
    const count = readSync(file, target, done, target.length - done, position + done);
    if (count === 0) throw new Error("it is truncated");
    done += count;
  }
}

/** Gives pieces of a file that end by `end`, asked for in rising order, reading ahead. */
function windowOn(file: number, end: number): (position: number, length: number) => Buffer {
  let [window, start] = [Buffer.alloc(0), 0];
  return (position, length) => {
    if (position + length > start + window.length) {
      window = Buffer.allocUnsafe(Math.max(length, Math.min(WINDOW_BYTES, end - position)));
      readExactly(file, window, (start = position));
    }
    return window.subarray(position - start, position - start + length);
  };
}

function readHeader(path: string, file: number) {
  const { size } = fstatSync(file);
  const pieceAt = windowOn(file, size);
  let headerEnd = 0;
  const header = parseClassicHeader((length) => {
    if (headerEnd + length > size) throw new Error("it is truncated or damaged: its header runs past its end");
    checkLimit(path, headerEnd + length, "bytes of header");
    return pieceAt((headerEnd += length) - length, length);
  });
  return { header, headerEnd, size };
}

const hasRecords = ({ dimensions }: DeclaredVariable): boolean => dimensions.at(0)?.length === 0;

/** The bytes of a variable, or of one record of it, without padding. */
const extentOf = ({ type, dimensions }: DeclaredVariable): number =>
  widthOf(type) * sizeOf(dimensions.map(({ length }) => length || 1));

/** The size and number of a file's records. Throws unless the variables lie one after another within the file. */
function measureRecords({ variables, records: stated }: ClassicHeader, headerEnd: number, size: number) {
  const inOrder = variables.toSorted((a, b) => Number(hasRecords(a)) - Number(hasRecords(b)) || a.begin - b.begin);
  const recorded = inOrder.filter(hasRecords);
  // The records of a lone record variable are not padded.
  const recordBytes =
    recorded.length === 1 ? extentOf(recorded[0]) : recorded.reduce((sum, each) => sum + padded(extentOf(each)), 0);
  let end = headerEnd;
  for (const variable of inOrder) {
    const next = variable.begin + extentOf(variable);
    const spills = stated !== 0 && hasRecords(variable) && next > recorded[0].begin + recordBytes;
    if (variable.begin < end || spills) throw new Error(`its header is damaged: ${variable.name} overlaps other data`);
    end = next;
  }
  const records = stated ?? (recorded.length > 0 ? Math.max(0, Math.floor((size - end) / recordBytes) + 1) : 0);
  for (const variable of inOrder) {
    if (hasRecords(variable) && records === 0) continue;
    const needed = variable.begin + extentOf(variable) + (hasRecords(variable) ? (records - 1) * recordBytes : 0);
    if (needed > size) throw new Error(`it is truncated: ${variable.name} needs ${needed} bytes, and it has ${size}`);
  }
  return { records, recordBytes };
}

/** The bytes of a slab of the values at `begin`, which are `width` bytes each and `strides` bytes apart. */
function readSlab(file: number, begin: number, width: number, strides: readonly number[], { start, count }: Slab) {
  const bytes = new Uint8Array(width * sizeOf(count));
  // The last dimensions make one piece, as far as they are whole.
  let [outer, pieceBytes] = [count.length, width];
  while (outer > 0 && (strides[outer - 1] === pieceBytes || count[outer - 1] === 1)) pieceBytes *= count[--outer];
  let position = start.reduce((sum, first, axis) => sum + first * strides[axis], begin);
  const end = count.reduce((sum, length, axis) => sum + (length - 1) * strides[axis], position + width);
  const pieceAt = outer > 0 && strides[outer - 1] < NEAR_BYTES ? windowOn(file, end) : undefined;
  const steps = count.map(() => 0);
  for (let done = 0; done < bytes.length; done += pieceBytes) {
    if (pieceAt) bytes.set(pieceAt(position, pieceBytes), done);
    else readExactly(file, bytes.subarray(done, done + pieceBytes), position);
    for (let axis = outer - 1; axis >= 0; axis--) {
      position += strides[axis];
      if (++steps[axis] < count[axis]) break;
      position -= count[axis] * strides[axis];
      steps[axis] = 0;
    }
  }
  return bytes.buffer;
}

/** A netCDF-3 file: classic, 64-bit offset or 64-bit data (CDF-5). Values stay on disk until they are asked for. */
export function openClassicContainer(path: string): Container {
  const absolute = resolve(path);
  const checkUnchanged = changeGuard(absolute);
  function withFile<Result>(read: (file: number) => Result): Result {
    try {
      checkUnchanged();
      return withDescriptor(absolute, read);
    } catch (cause) {
      throw fileError(path, cause);
    }
  }

  const { header, records, recordBytes } = withFile((file) => {
    const { header, headerEnd, size } = readHeader(path, file);
    return { header, ...measureRecords(header, headerEnd, size) };
  });

  function variableOf(declared: DeclaredVariable): Variable {
    const { name, type, dimensions, begin } = declared;
    const shape = dimensions.map(({ length }) => length || records);
    const width = widthOf(type);
    const whole = { start: shape.map(() => 0), count: shape };
    function bytesOf(slab: Slab): ArrayBuffer {
      checkLimit(path, width * sizeOf(slab.count), "bytes to unpack at once", name);
      const strides = shape.map((_, axis) => width * sizeOf(shape.slice(axis + 1)));
      if (hasRecords(declared)) strides[0] = recordBytes;
      return withFile((file) => readSlab(file, begin, width, strides, slab));
    }
    return {
      name,
      type,
      dimensions: dimensions.map((dimension) => dimension.name),
      attribute: (attribute) => declared.attribute(attribute),
      attributeType: (attribute) => declared.attributeType?.(attribute),
      read: (slab = whole) => fromBigEndian(bytesOf(slab), type),
      readIntegers: () => Buffer.from(bytesOf(whole)).swap64().buffer,
    };
  }

  return {
    path,
    format: header.format,
    dimensions: new Map(header.dimensions.map(({ name, length }) => [name, length || records])),
    variables: new Map(header.variables.map((declared) => [declared.name, variableOf(declared)])),
    attribute: (name) => header.attribute(name),
  };
}
