import { type Grid, type Table, TesmoError, type TimeFrame } from "@tesmo/core-series";
import { io } from "@tesmo/io";
import { type ParsedTest, parseTest } from "../definition/row-test.js";
import { READER_OPTIONS } from "../definition/schema.js";
import type { KeyPath } from "../definition/shape.js";
import type { ResolvedDataset, StudyDataset } from "../definition/study.js";
import { openTables } from "./open-tables.js";

/** Facts about a point, which go into the tables if it is one of the spatial reference. */
export type Metadata = Record<string, number | string | undefined>;

/** A dataset's files, whatever their format. */
export interface OpenDataset {
  readonly grid: Grid;
  readonly columns: readonly string[];
  /** The column to validate if the study names none. */
  readonly defaultColumn?: string;
  readonly units: Readonly<Record<string, string>>;
  /** The metadata's names, and whether each is a number or text. */
  readonly metadataTypes?: Readonly<Record<string, "number" | "text">>;
  /** The files that were left out, and why. */
  readonly skipped?: readonly { file: string; reason: string }[];
  /** All its rows, if they are at hand, so that columns and tests can be checked for their types. */
  readonly sample?: Table;
  /** Why a point has no rows at all, if that is known. */
  absence?(gpi: number): string | undefined;
  read(gpi: number): TimeFrame | Promise<TimeFrame>;
  metadata?(gpi: number): Metadata;
  close?(): void;
}

/** A dataset whose format is known. */
export type Located = StudyDataset & Pick<ResolvedDataset, "format">;

const ISMN_METADATA = {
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

/** The columns that a dataset's keys name, each with its key. */
export function columnsInUse(dataset: StudyDataset): { column: string; key: KeyPath; test?: ParsedTest }[] {
  const { columns = [], timeOffset: { fields = [], baseTimeField = [] } = {} } = dataset;
  const tested = (key: "keep" | "drop") =>
    (dataset[key] ?? []).map(parseTest).map((test, i) => ({ column: test.columnName, key: [key, i], test }));
  return [
    ...columns.map((column, i) => ({ column, key: ["columns", i] })),
    ...[fields, baseTimeField].flat().map((column) => ({ column, key: ["timeOffset"] })),
    ...tested("keep"),
    ...tested("drop"),
  ];
}

/** The keys of a dataset that its reader takes. */
export function readerOptions(dataset: Located): object {
  return Object.fromEntries(Object.entries(dataset).filter(([key]) => key in READER_OPTIONS[dataset.format]));
}

async function openIsmn(dataset: Located): Promise<OpenDataset> {
  const reader = await io.openIsmn(dataset.path, readerOptions(dataset));
  const metadata = (gpi: number): Metadata => ({ ...reader.facts(gpi), start: undefined, end: undefined });
  return { ...reader, defaultColumn: reader.columns[0], metadataTypes: ISMN_METADATA, metadata };
}

async function openNetcdf(dataset: Located): Promise<OpenDataset> {
  const open = (variables?: string[]) => io.openNetcdf(dataset.path, { ...readerOptions(dataset), variables });
  // Inflating variables is most of the cost of reading, so only those in use are asked for.
  const wanted =
    (dataset.columns ?? dataset.drop?.[0])
      ? [...new Set(columnsInUse(dataset).map(({ column }) => column))]
      : undefined;
  const reader = await open(wanted).catch((error: unknown) => {
    // Opened whole, it tells which columns there are.
    if (error instanceof TesmoError && error.code === "UNKNOWN_COLUMN") return open();
    throw error;
  });
  const { grid, columns, units } = reader;
  const defaultColumn = columns.length === 1 ? columns[0] : undefined;
  return { grid, columns, units, defaultColumn, read: (gpi) => reader.read(gpi), close: () => reader.close() };
}

export function openDataset(dataset: Located): Promise<OpenDataset> {
  if (dataset.format === "ismn") return openIsmn(dataset);
  if (dataset.format === "netcdf") return openNetcdf(dataset);
  return openTables(dataset, readerOptions(dataset));
}
