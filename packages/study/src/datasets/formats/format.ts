// What each format of data provides.
import type { Grid, Periods, Table, TimeFrame } from "@tesmo/core-series";
import type { Preparation } from "@tesmo/validation";
import { type Shape, about, byName, either, list, number, text } from "../../definition/shape.js";
import type { StudyDataset } from "../../definition/study.js";
import type { Described } from "./description.js";

/** Facts about a point, which go into the tables if it is one of the spatial reference. */
export type Metadata = Record<string, number | string | undefined>;

/** A position in degrees. */
export type Position = readonly [lon: number, lat: number];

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
  /** What its reader warned of while it was opened. */
  readonly warnings?: readonly string[];
  /** Why release 0.1.0 read other rows from it. Stored runs are compared by these sentences, so none may be reworded. */
  readonly corrections?: readonly string[];
  /** All its rows, if they are at hand, so that columns and tests can be checked for their types. */
  readonly sample?: Table;
  /** It applies `keep` itself, to rows that have these columns. */
  readonly keptColumns?: readonly string[];
  /** What `cell_methods` says of time, such as `mean` or `point`, by column. */
  readonly timeMethods?: ReadonlyMap<string, string | undefined>;
  /** The period of each row of a point, if its files give them. */
  bounds?: (gpi: number) => Periods;
  /** A point's station, if the data names them. The sensors of one station share a `site`. */
  stationOf?: (gpi: number) => { name: string; site?: string };
  absence?: Preparation["absence"];
  read(gpi: number): TimeFrame | Promise<TimeFrame>;
  metadata?(gpi: number): Metadata;
  close?(): void;
}

/** A kind of time series on disk. Its methods get a dataset, and as `options` those of its keys that are `readerKeys`. */
export interface Format {
  /** Whether a file or folder holds it. */
  holds(path: string, isFolder: boolean): boolean | Promise<boolean>;
  /** A key that only this format has, and that spares the detection. */
  impliedBy?: keyof StudyDataset;
  /** Its reader's options. They are keys of a study, and flags of `inspect` and `compare`. */
  readerKeys: Record<string, Shape>;
  /** Further keys of a study, which say where its places are. */
  placeKeys?: Record<string, Shape>;
  open(dataset: StudyDataset, options: object): Promise<OpenDataset>;
  describe(dataset: StudyDataset, options: object): Promise<Described>;
  /** Reads one place without needing a position, as `compare` does. `place` says which, if it had to choose by `at`. */
  readAlone?(dataset: StudyDataset, options: object, at?: Position): Promise<{ frame: TimeFrame; place?: string }>;
  /** What `compare` should say of the rows that it has read, if anything. */
  warning?(dataset: StudyDataset, table: Table): string | undefined;
  /** Its files may hold an undeclared code for no value, such as −9999, and its reader does not warn of that. */
  mayHideCodes?: boolean;
}

/** The key `missing`, which several formats take. */
export const missing = about(
  "Values that mean missing, beside those that the file declares.",
  list(either(number(), text)),
);

/** The key `select`, which several formats take. */
export const select = about(
  "A value for each further dimension of netCDF, such as { level: 850 }, or for columns of a table, such as { variable: sm }.",
  byName(either(number(), text)),
);
