// Inputs cross to Python as raw float64, so both sides get the same bits.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export function writeArray(folder, name, values) {
  writeFileSync(join(folder, `${name}.f64`), Float64Array.from(values));
}

export function readArray(folder, name) {
  return new Float64Array(new Uint8Array(readFileSync(join(folder, `${name}.f64`))).buffer);
}
