import type { Dataset } from "h5wasm/node";
import { type Container, sizeOf, unwritten } from "./container.js";
import { openHdf5Container } from "./hdf5-container.js";
import { closeReadHandle } from "./hdf5-handle.js";
import { type Hdf5, loadHdf5, withMemory } from "./hdf5-library.js";
import { hyperslab } from "./hdf5-values.js";
import { type FileDefinition, type Values, dataOf, withOpenFile, writeVariables } from "./netcdf4-create.js";

/** h5wasm has no call that writes a slab of strings, so they go to HDF5 as a table of addresses. */
function writeStrings(hdf5: Hdf5, dataset: Dataset, start: number[], count: number[], texts: readonly string[]): void {
  const encoded = texts.map((text) => Buffer.from(`${text}\0`));
  const bytes = encoded.reduce((sum, { length }) => sum + 4 + length, 0);
  withMemory(hdf5, bytes, (address) => {
    const heap = hdf5.Module.HEAPU8;
    const table = new Uint32Array(heap.buffer, address, texts.length);
    for (let i = 0, next = address + table.byteLength; i < texts.length; next += encoded[i++].length) {
      heap.set(encoded[i], (table[i] = next));
    }
    const [counts, starts, strides] = hyperslab({ start, count });
    hdf5.Module.set_dataset_data(dataset.file_id, dataset.path, counts, starts, strides, BigInt(address));
  });
}

/** The entries to write in each variable that grows. All is checked before the file is touched. */
function planAppend({ dimensions, variables }: Container, additions: ReadonlyMap<string, Values>) {
  const shapeOf = (name: string) => variables.get(name)!.dimensions.map((axis) => dimensions.get(axis)!);
  const rowShape = (name: string) => shapeOf(name).slice(1);
  const growth = new Map<string, number>();
  for (const [name, values] of additions) {
    const dimension = variables.get(name)?.dimensions.at(0);
    if (dimension === undefined) throw new Error(`it has no variable ${name} to append to`);
    const rows = values.length / sizeOf(rowShape(name));
    if (!Number.isInteger(rows) || rows !== (growth.get(dimension) ?? rows)) {
      throw new Error(`the ${values.length} values for ${name} do not fit the others along ${dimension}`);
    }
    growth.set(dimension, rows);
  }
  return [...variables.values()].flatMap((variable) => {
    const { name, type } = variable;
    const rows = growth.get(variable.dimensions[0]);
    if (!rows || type === "char") return [];
    const count = [rows, ...rowShape(name)];
    const start = count.map((_, axis) => (axis === 0 ? dimensions.get(variable.dimensions[0])! : 0));
    // HDF5 would read an element that was left out as 0.
    const values = additions.get(name) ?? unwritten(variable, sizeOf(count));
    if ((typeof values[0] === "string") !== (type === "string"))
      throw new Error(`${name} holds values of type ${type}`);
    return [{ name, type, start, count, data: dataOf(type, values) }];
  });
}

/**
 * Appends values, by variable, along unlimited first dimensions, in place. A variable on such a dimension that gets
 * none grows by fill values. For an append that cannot be left half done, copy the file within `writeAtomically`.
 */
export async function appendNetcdf4(path: string, additions: ReadonlyMap<string, Values>): Promise<void> {
  const hdf5 = await loadHdf5();
  const plan = planAppend(openHdf5Container(hdf5, path), additions);
  closeReadHandle();
  withOpenFile(hdf5, path, "a", (file) => {
    const fixed = plan.find(({ name }) => (file.get(name) as Dataset).metadata.maxshape![0] < 2 ** 32 - 1);
    if (fixed) throw new Error(`the first dimension of ${fixed.name} is not unlimited`);
    for (const { name, type, start, count, data } of plan) {
      const dataset = file.get(name) as Dataset;
      dataset.resize(count.map((length, axis) => start[axis] + length));
      if (type === "string") writeStrings(hdf5, dataset, start, count, data as unknown as string[]);
      else dataset.write_slice([[start[0], start[0] + count[0]]], data);
    }
  });
}

/** Adds variables, in place, on dimensions that the file has. `dimensions` must give their present lengths. */
export async function extendNetcdf4(path: string, definition: Omit<FileDefinition, "attributes">): Promise<void> {
  const hdf5 = await loadHdf5();
  closeReadHandle();
  withOpenFile(hdf5, path, "a", (file) => writeVariables(file, definition));
}
