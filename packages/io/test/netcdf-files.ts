import { tableOf } from "@tesmo/core-series";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createNetcdf4 } from "../src/netcdf/netcdf4-create.js";

const root = mkdtempSync(join(tmpdir(), "tesmo-netcdf-"));
afterAll(() => rmSync(root, { recursive: true }));

export const newFolder = () => mkdtempSync(join(root, "case-"));
export const newPath = () => join(newFolder(), "series.nc");

/** Writes a file from variables given as `[type, "dimension dimension", values, attributes]`. */
export async function makeFile(lengths: Record<string, number>, variables: Record<string, any[]>, path = newPath()) {
  await createNetcdf4(path, {
    dimensions: Object.fromEntries(Object.entries(lengths).map(([name, length]) => [name, { length }])),
    variables: new Map(
      Object.entries(variables).map(([name, [type, along, values, attributes]]) => [
        name,
        { type, dimensions: along.split(" ").filter(Boolean), values, attributes },
      ]),
    ),
  });
  return path;
}

/** A frame as plain lists. */
export function plain(frame: any): Record<string, unknown[]> {
  const { time, names, columns } = tableOf(frame);
  return { time: [...time], ...Object.fromEntries(names.map((name, i) => [name, [...columns[i]]])) };
}
