// A global cube of daily images in netCDF-3, all of whose values are zero. Most file systems store no bytes for those.
import { truncateSync, writeFileSync } from "node:fs";

const [DIMENSIONS, VARIABLES, ATTRIBUTES] = [10, 11, 12];
const [CHAR, FLOAT, DOUBLE] = [2, 5, 6];

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const text = (value) => Buffer.concat([words(value.length), Buffer.from(value), Buffer.alloc(-value.length & 3)]);

/** Writes the variable `sm`, with pixels of `degrees`, for some days from 1 January 2020. */
export function writeCube(path, degrees, days) {
  const centres = (span) =>
    Array.from({ length: Math.round(span / degrees) }, (_, i) => (i + 0.5) * degrees - span / 2);
  const axes = Object.entries({
    time: Array.from({ length: days }, (_, day) => day),
    lat: centres(180),
    lon: centres(360),
  });
  const stored = axes.map(([, values]) => Buffer.from(Float64Array.from(values).buffer).swap64());
  const units = [words(ATTRIBUTES, 1), text("units"), words(CHAR), text("days since 2020-01-01")];

  function header(length) {
    const begin = (variable) => stored.slice(0, variable).reduce((sum, bytes) => sum + bytes.length, length);
    return Buffer.concat([
      Buffer.from("CDF\x01"),
      words(0, DIMENSIONS, 3),
      ...axes.flatMap(([name, values]) => [text(name), words(values.length)]),
      words(0, 0, VARIABLES, 4),
      ...axes.flatMap(([name], i) => [
        text(name),
        words(1, i),
        ...(name === "time" ? units : [words(0, 0)]),
        words(DOUBLE, stored[i].length, begin(i)),
      ]),
      text("sm"),
      words(3, 0, 1, 2, 0, 0, FLOAT, 2 ** 32 - 1, begin(3)),
    ]);
  }

  const head = Buffer.concat([header(header(0).length), ...stored]);
  writeFileSync(path, head);
  truncateSync(path, head.length + axes.reduce((bytes, [, values]) => bytes * values.length, 4));
}
