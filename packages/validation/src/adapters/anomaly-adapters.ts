import { CLIMATOLOGY_RULES, type ClimatologyOptions, lookUp, movingAnomaly, ownAnomaly } from "@tesmo/climatology";
import { type Duration, type Table, numericColumn, toMilliseconds, withColumn } from "@tesmo/core-series";
import { type AdapterOptions, type AnyReader, BasicAdapter } from "./basic-adapter.js";

/** The options of {@link AnomalyAdapter}. */
export interface AnomalyAdapterOptions extends AdapterOptions {
  /** The full width of the moving average. Default 35 days. */
  windowSize?: Duration;
  /** A window with fewer values than this, the row's own included, gives NaN. Default 1. */
  minObs?: number;
  /** The columns to replace. Default all. */
  columns?: string[];
}

/** What {@link AnomalyAdapter} does to a table. A wrong window throws at once. */
export function movingAnomalies({ windowSize, minObs, columns }: AnomalyAdapterOptions): (table: Table) => Table {
  const where = "AnomalyAdapter";
  toMilliseconds(windowSize ?? 35, `${where}: windowSize`);
  return (table) => {
    const anomalyOf = (name: string) =>
      movingAnomaly(where, table.time, numericColumn(table, name, where), { windowSize, minObs });
    return (columns ?? table.names).reduce((adapted, name) => withColumn(adapted, name, anomalyOf(name)), table);
  };
}

/** Replaces each value by its departure from the mean of the values within half of `windowSize` of it. */
export class AnomalyAdapter extends BasicAdapter<AnomalyAdapterOptions> {
  private readonly anomaliesOf: (table: Table) => Table;

  constructor(reader: AnyReader, options: AnomalyAdapterOptions = {}) {
    super(reader, options, { windowSize: "a duration", minObs: "an integer from 0", columns: "a list of names" });
    this.anomaliesOf = movingAnomalies(this.options);
  }

  protected override adapt(table: Table): Table {
    return this.anomaliesOf(table);
  }
}

/** The options of {@link AnomalyClimAdapter}. `timespan` limits the climatology only. */
export interface AnomalyClimAdapterOptions extends AdapterOptions, ClimatologyOptions {
  /** The columns to replace. Default all. */
  columns?: string[];
  /** Adds `{column}_climatology`. Default false. */
  returnClim?: boolean;
}

/** What {@link AnomalyClimAdapter} does to a table. Wrong values of the options throw at once. */
export function climatologyAnomalies(options: AnomalyClimAdapterOptions): (table: Table) => Table {
  const where = "AnomalyClimAdapter";
  const none = new Float64Array(0);
  ownAnomaly(where, { time: none, zone: "UTC", names: [], columns: [] }, none, options);
  return (table) =>
    (options.columns ?? table.names).reduce((adapted, name) => {
      const { anomaly, normals, slots } = ownAnomaly(where, table, numericColumn(table, name, where), options);
      const replaced = withColumn(adapted, name, anomaly);
      if (!options.returnClim) return replaced;
      return withColumn(replaced, `${name}_climatology`, lookUp(normals.climatology, slots));
    }, table);
}

/** Replaces each value by its departure from its column's own `calcClimatology`, with one count of days in both steps. */
export class AnomalyClimAdapter extends BasicAdapter<AnomalyClimAdapterOptions> {
  private readonly anomaliesOf: (table: Table) => Table;

  constructor(reader: AnyReader, options: AnomalyClimAdapterOptions = {}) {
    super(reader, options, { ...CLIMATOLOGY_RULES, columns: "a list of names", returnClim: "true or false" });
    this.anomaliesOf = climatologyAnomalies(this.options);
  }

  protected override adapt(table: Table): Table {
    return this.anomaliesOf(table);
  }
}
