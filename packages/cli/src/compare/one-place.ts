import {
  type Table,
  TesmoError,
  type TimeFrame,
  formatNumber,
  isNumeric,
  numericColumn,
  tableOf,
  warn,
  withoutNaN,
} from "@tesmo/core-series";
import { NothingToSelect, farValues } from "@tesmo/io";
import {
  FORMATS,
  type Located,
  type OpenDataset,
  type Position,
  openDataset,
  readerOptions,
} from "@tesmo/study/internal";

/** What a file says of the periods of its rows. */
type Declared = Pick<OpenDataset, "bounds" | "timeMethods">;

/** One column of one place. */
export interface PlaceRecord extends Declared {
  name: string;
  dataset: Located;
  table: Table;
  /** Where it came from, in words. */
  origin: string;
}

async function frameAt(dataset: Located, at?: Position): Promise<Declared & { frame: TimeFrame; place?: string }> {
  const alone = await FORMATS[dataset.format].readAlone?.(dataset, readerOptions(dataset), at);
  if (alone) return alone;
  // Words of --missing are meant for the tables beside it: netCDF holds only numbers.
  const open = await openDataset({ ...dataset, missing: dataset.missing?.filter((code) => typeof code === "number") });
  open.warnings?.forEach(warn);
  try {
    const { size } = open.grid;
    const { bounds, timeMethods } = open;
    const readAt = async (own: number) => ({
      frame: await open.read(own),
      bounds: bounds && (() => bounds(own)),
      timeMethods,
    });
    if (size === 1) return await readAt(open.grid.gpi[0]);
    const [nearest] = at ? open.grid.kNearest(...at, 1) : [];
    if (!nearest) {
      const advice = size > 0 ? "choose the nearest to a position with --at LON,LAT" : "check its options";
      throw new TesmoError("INVALID_OPTION", `${dataset.path} holds ${size} places; ${advice}`);
    }
    return {
      ...(await readAt(nearest.gpi)),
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

/** The file's frame, and the dataset with those entries of `select` that it has a column or dimension for. */
async function selectedFrame(
  dataset: Located,
  at?: Position,
): Promise<Awaited<ReturnType<typeof frameAt>> & { dataset: Located }> {
  try {
    return { ...(await frameAt(dataset, at)), dataset };
  } catch (error) {
    if (!(error instanceof NothingToSelect)) throw error;
    const entries = Object.entries(dataset.select ?? {}).filter(([key]) => !error.keys.includes(key));
    return selectedFrame({ ...dataset, select: Object.fromEntries(entries) }, at);
  }
}

/** Reads the file's column, by default its only one with numbers. A file of many places is read nearest to `at`. */
export async function readPlace(given: Located, at?: Position): Promise<Omit<PlaceRecord, "name">> {
  const { path, columns } = given;
  const { frame, place, dataset, ...declared } = await selectedFrame(given, at);
  const table = tableOf(frame);
  const name = columns?.[0] ?? onlyColumn(path, frame);
  const values = numericColumn(table, name, path);
  const format = FORMATS[dataset.format];
  const warning = format.warning?.(dataset, table);
  if (warning) warn(warning);
  if (format.mayHideCodes) warnOfFarValues(path, name, values);
  return {
    ...declared,
    dataset,
    table: { ...table, names: [name], columns: [values] },
    origin: [path, `column ${name}`, place ?? []].flat().join(", "),
  };
}
