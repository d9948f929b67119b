import {
  type DataFrame,
  type Series,
  TesmoError,
  type TimeData,
  TimeFrame,
  TimeSeries,
  checkOptions,
  defineMethods,
  like,
  mapColumns,
  numbersOf,
  numericColumn,
  plainFrame,
  seriesWith,
  sliceInterval,
  tableOf,
} from "@tesmo/core-series";
import { ANOMALY_RULES, type AnomalyOptions, calcAnomaly, ownAnomaly, withNormals } from "./normals/anomaly.js";
import {
  CLIMATOLOGY_RULES,
  type ClimatologyOptions,
  calcClimatology,
  intervalOf,
  normalsOf,
  slotKindOf,
  slotLabels,
} from "./normals/climatology.js";
import { slotCount, slotsOf } from "./normals/slots.js";

/** The options of `.anomaly()`: those of `calcAnomaly`, and with `climatology: true`, those of `calcClimatology`. */
export interface AnomalyMethodOptions extends Omit<AnomalyOptions, "climatology">, ClimatologyOptions {
  /** A climatology to subtract, or `true` for the data's own. Without, the moving average is subtracted. */
  climatology?: Series | DataFrame | boolean;
}

declare module "@tesmo/core-series" {
  interface TimeSeries {
    /** The usual value for each day or month of the year, as by `calcClimatology`. */
    climatology(options?: ClimatologyOptions & { std?: false }): Series;
    /** With `std`, a frame that has the spread too. */
    climatology(options: ClimatologyOptions & { std: true }): DataFrame;

    /**
     * The series minus its moving average or a climatology, as by `calcAnomaly`. `climatology: true` makes the series'
     * own, counts leap days in one way in both steps, and takes `timespan` as the baseline, keeping all rows.
     */
    anomaly(options?: AnomalyMethodOptions & { returnClim?: false }): TimeSeries;
    /** With `returnClim`, a frame that has the climatology too. */
    anomaly(options: AnomalyMethodOptions & { returnClim: true }): TimeFrame;
  }

  interface TimeFrame {
    /** Each column's climatology, indexed by slot from 1. `std` adds `<column>_std`. */
    climatology(options?: ClimatologyOptions): DataFrame;
    /** Each column's anomaly, as for a series. */
    anomaly(options?: Omit<AnomalyMethodOptions, "returnClim">): TimeFrame;
  }
}

function seriesAnomaly(series: TimeSeries, options: AnomalyMethodOptions): TimeData {
  const { climatology, ...rest } = options;
  if (climatology !== true) return calcAnomaly(series, { ...rest, climatology: climatology || undefined });
  const table = tableOf(series);
  const { anomaly, normals, slots } = ownAnomaly("anomaly", table, numericColumn(table, 0, "anomaly"), options);
  return options.returnClim ? withNormals(table, anomaly, normals, slots) : seriesWith(table, anomaly);
}

function checkAnomalyOptions(options: AnomalyMethodOptions): void {
  checkOptions("anomaly", options, { ...ANOMALY_RULES, ...CLIMATOLOGY_RULES });
  const isOwn = options.climatology === true;
  const idle = Object.keys(options).find((name) =>
    isOwn ? name === "windowSize" || name === "minObs" : !(name in ANOMALY_RULES),
  );
  if (idle)
    throw new TesmoError(
      "INVALID_OPTION",
      `anomaly: ${idle} has no effect ${isOwn ? "with" : "without"} climatology: true`,
    );
}

defineMethods([TimeSeries], {
  climatology(options?: ClimatologyOptions) {
    return calcClimatology(this, options);
  },
  anomaly(options: AnomalyMethodOptions = {}) {
    checkAnomalyOptions(options);
    return seriesAnomaly(this, options);
  },
});

defineMethods([TimeFrame], {
  climatology(options: ClimatologyOptions = {}) {
    checkOptions("climatology", options, CLIMATOLOGY_RULES);
    const table = tableOf(this);
    const slots = slotsOf(table.time, table.zone, slotKindOf(options));
    const normals = table.names.map((name) =>
      normalsOf("climatology", table, numericColumn(table, name, "climatology"), slots, options),
    );
    const names = table.names.flatMap((name) => (options.std ? [name, `${name}_std`] : name));
    const columns = normals.flatMap(({ climatology, std }) => (std ? [climatology, std] : [climatology]));
    return plainFrame({ names, columns }, slotLabels(slotCount(slotKindOf(options))));
  },
  anomaly(options: AnomalyMethodOptions = {}) {
    checkAnomalyOptions(options);
    if (options.returnClim)
      throw new TesmoError("INVALID_OPTION", "anomaly: returnClim takes a series; use .column(name)");
    const whole = tableOf(this);
    const table =
      options.climatology === true
        ? whole
        : sliceInterval(whole, ...intervalOf("anomaly", options.timespan, whole.zone));
    const anomalyOf = (values: Float64Array, i: number): Float64Array =>
      numbersOf(seriesAnomaly(seriesWith({ ...table, names: [table.names[i]] }, values), options), "anomaly");
    return like(this, mapColumns(table, "anomaly", anomalyOf));
  },
});
