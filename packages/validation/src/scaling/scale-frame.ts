import {
  type DataFrame,
  type NamedColumns,
  TesmoError,
  checkOptions,
  columnPosition,
  columnsOf,
  contentsOf,
  isTimeData,
  like,
  numericColumn,
  plainFrame,
  tableOf,
  withColumn,
} from "@tesmo/core-series";
import { SCALING_METHODS, SCALING_RULES, type ScalingMethod, type ScalingOptions, checkScaling } from "./fits.js";
import { scaleValues } from "./scale-values.js";

/** The options of {@link scale}. Those of another method than the chosen one are ignored. */
export interface ScaleOptions extends ScalingOptions {
  /** Default `"linreg"`. */
  method?: ScalingMethod;
  /** The column that the others are scaled to. Default the first. */
  reference?: string;
  /** The same by position, from 0. Give one of the two. */
  referenceIndex?: number;
}

/** The options of {@link addScaled}. */
export interface AddScaledOptions extends ScalingOptions {
  /** Default `"linreg"`. */
  method?: ScalingMethod;
  /** The column to scale. Default the first. */
  labelIn?: string;
  /** The column to scale it to. Default the second. */
  labelScale?: string;
}

function withColumns<Frame extends DataFrame>(frame: Frame, { names, columns }: NamedColumns): Frame {
  const given: unknown = frame;
  if (isTimeData(given)) return like(given, { ...tableOf(given), names, columns }) as DataFrame as Frame;
  return plainFrame({ names, columns }, contentsOf(frame).index) as Frame;
}

export function columnAt(table: NamedColumns, position: number, where: string): Float64Array {
  if (position in table.columns) return numericColumn(table, position, where);
  throw new TesmoError(
    "INVALID_OPTION",
    `${where}: no column at position ${position}; there are ${table.names.length}`,
  );
}

/** A frame of the same kind, with every column scaled, each by itself, to the reference column. */
export function scale<Frame extends DataFrame>(frame: Frame, options: ScaleOptions = {}): Frame {
  checkOptions("scale", options, {
    method: SCALING_METHODS,
    reference: "text",
    referenceIndex: "an integer from 0",
    ...SCALING_RULES,
  });
  const { method = "linreg", reference: name, referenceIndex: position, ...rest } = options;
  checkScaling("scale", method, rest);
  if (name !== undefined && position !== undefined)
    throw new TesmoError("INVALID_OPTION", "scale: give reference or referenceIndex, not both");
  const table = columnsOf(frame, "scale");
  const referenceIndex = name === undefined ? (position ?? 0) : columnPosition(table, name, "scale");
  const reference = columnAt(table, referenceIndex, "scale");
  const columns = table.columns.map((_, i) =>
    i === referenceIndex ? reference : scaleValues(method, columnAt(table, i, "scale"), reference, rest),
  );
  return withColumns(frame, { ...table, columns });
}

/** A frame of the same kind, with one column scaled to another and added, or replaced, as `<labelIn>_scaled_<method>`. */
export function addScaled<Frame extends DataFrame>(frame: Frame, options: AddScaledOptions = {}): Frame {
  const where = "addScaled";
  checkOptions(where, options, { method: SCALING_METHODS, labelIn: "text", labelScale: "text", ...SCALING_RULES });
  const { method = "linreg", labelIn, labelScale, ...rest } = options;
  checkScaling(where, method, rest);
  const table = columnsOf(frame, where);
  const [source, reference] = [labelIn, labelScale].map((name, position) =>
    name === undefined ? columnAt(table, position, where) : numericColumn(table, name, where),
  );
  const name = `${labelIn ?? table.names[0]}_scaled_${method}`;
  return withColumns(frame, withColumn(table, name, scaleValues(method, source, reference, rest)));
}
