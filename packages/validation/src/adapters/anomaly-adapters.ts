import { CLIMATOLOGY_RULES, type ClimatologyOptions, lookUp, movingAnomaly, ownAnomaly } from "@tesmo/climatology";
import { type Duration, type Table, numericColumn, toMilliseconds, withColumn } from "@tesmo/core-series";
import { type AdapterOptions, type AnyReader, BasicAdapter } from "./basic-adapter.js";

/** The options of {@link AnomalyAdapter}. */
export interface AnomalyAdapterOptions extends AdapterOptions {
  /** The full width of the moving average. Default 35 days. */
  windowSize?: Duration;
  /** The columns to replace. Default all. */
  columns?: string[];
}

/** Replaces each value by its departure from the mean of the values within half of `windowSize` of it. */
export class AnomalyAdapter extends BasicAdapter<AnomalyAdapterOptions> {
  constructor(reader: AnyReader, options: AnomalyAdapterOptions = {}) {
    super(reader, options, { windowSize: "a duration", columns: "a list of names" });
    toMilliseconds(options.windowSize ?? 35, "AnomalyAdapter: windowSize");
  }

  protected override adapt(table: Table): Table {
    const { windowSize, columns = table.names } = this.options;
    const anomalyOf = (name: string) =>
      movingAnomaly("AnomalyAdapter", table.time, numericColumn(table, name, "AnomalyAdapter"), windowSize);
    return columns.reduce((adapted, name) => withColumn(adapted, name, anomalyOf(name)), table);
  }
}

/** The options of {@link AnomalyClimAdapter}. `timespan` limits the climatology only. */
export interface AnomalyClimAdapterOptions extends AdapterOptions, ClimatologyOptions {
  /** The columns to replace. Default all. */
  columns?: string[];
  /** Adds `{column}_climatology`. Default false. */
  returnClim?: boolean;
}

/** Replaces each value by its departure from its column's own `calcClimatology`, with one count of days in both steps. */
export class AnomalyClimAdapter extends BasicAdapter<AnomalyClimAdapterOptions> {
  constructor(reader: AnyReader, options: AnomalyClimAdapterOptions = {}) {
    super(reader, options, { ...CLIMATOLOGY_RULES, columns: "a list of names", returnClim: "true or false" });
    // Wrong values of the options show now, not at each read.
    const none = new Float64Array(0);
    ownAnomaly("AnomalyClimAdapter", { time: none, zone: "UTC", names: [], columns: [] }, none, options);
  }

  protected override adapt(table: Table): Table {
    const { columns = table.names, returnClim } = this.options;
    return columns.reduce((adapted, name) => {
      const { anomaly, normals, slots } = ownAnomaly(
        "AnomalyClimAdapter",
        table,
        numericColumn(table, name, "AnomalyClimAdapter"),
        this.options,
      );
      const replaced = withColumn(adapted, name, anomaly);
      return returnClim ? withColumn(replaced, `${name}_climatology`, lookUp(normals.climatology, slots)) : replaced;
    }, table);
  }
}
