// Small synthetic netCDF-3 files, in the form that `makeFile` takes.
import { jest } from "@jest/globals";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { io } from "tesmo";
import { classicFile } from "./classic-files.js";
import { newFolder } from "./netcdf-files.js";

export const HOUR = 3_600_000;
export const MS = { units: "milliseconds since 1970-01-01" };
export const HOURS = { units: "hours since 1970-01-01" };
export const REFERENCE = { ...HOURS, standard_name: "forecast_reference_time" };
export const EAST = { units: "degrees_east" };
export const NORTH = { units: "degrees_north" };

export const range = (length: number) => Array.from({ length }, (_, i) => i);
export const numbers = (along: string, values: number[], attributes = {}) => ["float64", along, values, attributes];
export const place = (lon = 1, lat = 2) => ({ lon: numbers("", [lon]), lat: numbers("", [lat]) });

/** Texts as an array of characters, padded to `width` bytes. */
export function texts(along: string, values: string[], width: number, attributes = {}) {
  const bytes = values.flatMap((text) => [...Buffer.concat([Buffer.from(text)], width)]);
  return ["char", along, bytes, attributes];
}

type Content = [lengths: Record<string, number>, variables: Record<string, any[]>];

export function folderOf(files: Record<string, Content>): string {
  const folder = newFolder();
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), classicFile(...content, { version: 5 }));
  return folder;
}

export const open = (lengths: Content[0], variables: Content[1], options = {}) =>
  io.openNetcdf(join(folderOf({ "a.nc": [lengths, variables] }), "a.nc"), options);

/** The warnings of each test, which are not printed. */
export function collectWarnings(): string[] {
  const warnings: string[] = [];
  let spy: any;
  beforeEach(() => {
    warnings.length = 0;
    spy = jest.spyOn(process, "emitWarning").mockImplementation((text) => void warnings.push(String(text)));
  });
  afterEach(() => spy.mockRestore());
  return warnings;
}
