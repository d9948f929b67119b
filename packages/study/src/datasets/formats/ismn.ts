// Downloads from the International Soil Moisture Network.
import { type Table, isNumeric } from "@tesmo/core-series";
import { io, isStationFile, listArchive } from "@tesmo/io";
import { about, names, number, pair, text, word } from "../../definition/shape.js";
import type { StudyDataset } from "../../definition/study.js";
import { type Described, listOf, optionalCovers, positionsOf, rangeOf } from "./description.js";
import type { Format, OpenDataset } from "./format.js";
import { joinSensors } from "./joined-sensors.js";
import { sampleOf } from "./sample-point.js";

const METADATA_TYPES = {
  network: "text",
  station: "text",
  instrument: "text",
  depthFrom: "number",
  depthTo: "number",
  elevation: "number",
  landCover2010: "number",
  climate: "text",
  saturation: "number",
  clayFraction: "number",
  sandFraction: "number",
  siltFraction: "number",
  organicCarbon: "number",
} as const;

/** The flags of values that are out of range (C) or doubtful (D). */
const BAD_FLAG = /[CD]\d/;

async function holds(path: string, isFolder: boolean): Promise<boolean> {
  if (!isFolder && !/\.zip$/i.test(path)) return isStationFile(path);
  return (await listArchive(path)).some(({ name }) => isStationFile(name));
}

async function open({ path, flags, sensors, keep }: StudyDataset, options: object): Promise<OpenDataset> {
  const reader = await io.openIsmn(path, options);
  const each: OpenDataset = {
    ...reader,
    defaultColumn: reader.columns[0],
    metadataTypes: METADATA_TYPES,
    metadata: (gpi) => ({ ...reader.facts(gpi), start: undefined, end: undefined }),
    absence: (_, inPeriod) => flags && `no row with flag ${flags.join(" or ")}${inPeriod}`,
    stationOf(gpi) {
      const { network, station } = reader.stationOf(gpi);
      return { name: station, site: `${network}\n${station}` };
    },
  };
  return sensors === "station" ? joinSensors(each, keep) : each;
}

function warning({ path, flags }: StudyDataset, { columns: [, found] }: Table): string | undefined {
  const count = flags || isNumeric(found) ? 0 : found.filter((flag) => BAD_FLAG.test(flag)).length;
  if (count > 0) return `${path}: ${count} rows flagged as doubtful or out of range count; --flags G,U leaves them out`;
}

async function describe(dataset: StudyDataset, options: object): Promise<Described> {
  const reader = await io.openIsmn(dataset.path, options);
  const sensors = Array.from(reader.grid.gpi, (gpi) => reader.metadata(gpi));
  const { facts, columns, table } = sampleOf(reader);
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
    optional: optionalCovers(table),
    notes: hasGood ? [] : ["The sample has no row flagged G; old downloads mark usable rows with U."],
  };
}

const readerKeys = {
  variable: about("ISMN: the variable's name or code. Default soil_moisture.", text),
  depth: about("ISMN: only sensors wholly inside [from, to], in metres.", pair(number())),
  depthTop: about("ISMN: only sensors whose top is inside [from, to], in metres.", pair(number())),
  networks: about("ISMN: only these networks.", names),
  flags: about("ISMN: only rows whose every flag is listed, such as [G].", names),
};

const placeKeys = {
  sensors: about(
    "ISMN: a point for each sensor (the default), or their mean for each station.",
    word(["each", "station"]),
  ),
};

export const ismn: Format = { holds, readerKeys, placeKeys, open, describe, warning };
