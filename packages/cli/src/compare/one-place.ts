import {
  TesmoError,
  type TimeBound,
  type TimeFrame,
  type TimeSeries,
  dropMissing,
  formatNumber,
  isNumeric,
  numericColumn,
  seriesOf,
  tableOf,
  toInterval,
  warn,
  withoutNaN,
} from "@tesmo/core-series";
import { farValues } from "@tesmo/io";
import { FORMATS, type Located, openDataset, readerOptions } from "@tesmo/study/internal";
import { applySteps, stepsOf } from "@tesmo/validation";

/** A position in degrees. */
export type Position = readonly [lon: number, lat: number];

/** One column of one place, without its missing values. */
export interface PlaceRecord {
  series: TimeSeries;
  /** Where it came from, in words. */
  origin: string;
}

async function frameAt(dataset: Located, at?: Position): Promise<{ frame: TimeFrame; place?: string }> {
  const frame = await FORMATS[dataset.format].readAlone?.(dataset, readerOptions(dataset));
  if (frame) return { frame };
  // Words of --missing are meant for the tables beside it: netCDF holds only numbers.
  const open = await openDataset({ ...dataset, missing: dataset.missing?.filter((code) => typeof code === "number") });
  try {
    const { gpi } = open.grid;
    if (gpi.length === 1) return { frame: await open.read(gpi[0]) };
    const [nearest] = at ? open.grid.kNearest(...at, 1) : [];
    if (!nearest) {
      const advice = gpi.length > 0 ? "choose the nearest to a position with --at LON,LAT" : "check its options";
      throw new TesmoError("INVALID_OPTION", `${dataset.path} holds ${gpi.length} places; ${advice}`);
    }
    return {
      frame: await open.read(nearest.gpi),
      place: `gpi ${nearest.gpi}, ${formatNumber(nearest.distance / 1000, 3)} km away`,
    };
  } finally {
    open.close?.();
  }
}

function warnOfFarValues(path: string, name: string, values: Float64Array): void {
  const codes = farValues(values).join(",");
  if (codes)
    warn(`${path}: ${name} has ${codes}, far from its other values. If that is no value, give --missing ${codes}`);
}

/** The one column that has numbers in it. */
function onlyColumn(path: string, frame: TimeFrame): string {
  const { names, columns } = tableOf(frame);
  const filled = names.filter((_, i) => isNumeric(columns[i]) && withoutNaN(columns[i]).length > 0);
  if (filled.length === 1) return filled[0];
  if (filled.length > 1)
    throw new TesmoError(
      "INVALID_OPTION",
      `${path} has several columns of numbers (${filled.join(", ")}); name one for each file in --columns`,
    );
  throw new TesmoError("INVALID_DATA", `${path} has no column of numbers; tesmo inspect shows how it was read`);
}

/** Reads the file's column, by default its only one with numbers. A file of many places is read nearest to `at`. */
export async function readPlace(dataset: Located, at?: Position): Promise<PlaceRecord> {
  const { path, columns } = dataset;
  const { frame, place } = await frameAt(dataset, at);
  const table = tableOf(frame);
  const name = columns?.[0] ?? onlyColumn(path, frame);
  const values = numericColumn(table, name, path);
  const format = FORMATS[dataset.format];
  const warning = format.warning?.(dataset, table);
  if (warning) warn(warning);
  if (format.mayHideCodes) warnOfFarValues(path, name, values);
  return {
    series: seriesOf(dropMissing({ ...table, names: [name], columns: [values] }, "any")),
    origin: [path, `column ${name}`, place ?? []].flat().join(", "),
  };
}

/** A record after the steps that a study would give it. Missing values go, so that matching finds the nearest real one. */
export function prepare(
  series: TimeSeries,
  [start, end]: [TimeBound, TimeBound],
  method?: "moving" | "climatology",
): TimeSeries {
  const table = tableOf(series);
  const period = toInterval(start, end, "--period", table.zone);
  const { steps } = stepsOf(period, { columns: [...table.names], anomalies: method && { method } });
  return seriesOf(dropMissing(applySteps(steps, table), "any"));
}
