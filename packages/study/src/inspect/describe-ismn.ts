import { io } from "@tesmo/io";
import { type Located, readerOptions } from "../datasets/open-dataset.js";
import { type Described, listOf, positionsOf, rangeOf } from "./description.js";
import { sampleOf } from "./sample-point.js";

export async function describeIsmn(dataset: Located): Promise<Described> {
  const reader = await io.openIsmn(dataset.path, readerOptions(dataset));
  const sensors = Array.from(reader.grid.gpi, (gpi) => reader.metadata(gpi));
  const { facts, columns } = sampleOf(reader);
  const days = sensors
    .flatMap(({ start, end }) => (start && end ? [start, end] : []).map((day) => day.toISOString()))
    .sort();
  const hasGood = columns?.some(({ name, content }) => name === reader.columns[1] && /\bG \(/.test(content));
  return {
    facts: {
      format: `ISMN, ${listOf(sensors.map(({ format }) => format)) || "no sensor of this variable"}`,
      variable: reader.columns[0],
      networks: listOf(sensors.map(({ network }) => network)),
      stations: listOf(sensors.map(({ station }) => station)),
      sensors: positionsOf(reader.grid),
      "depths in m": listOf(sensors.map(({ depthFrom, depthTo }) => rangeOf(Float64Array.of(depthFrom, depthTo)))),
      "all periods": days.length > 0 ? `${days[0].slice(0, 10)} to ${days[days.length - 1].slice(0, 10)}` : undefined,
      "left out": listOf(reader.skipped.map(({ file }) => file)) || undefined,
      ...facts,
    },
    columns,
    keys: { columns: [reader.columns[0]], flags: [hasGood ? "G" : "U"] },
    notes: hasGood ? [] : ["The sample has no row flagged G; old downloads mark usable rows with U."],
  };
}
