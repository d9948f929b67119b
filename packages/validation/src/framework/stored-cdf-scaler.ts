import { TesmoError, type TimeFrame, checkOptions, frameOf, tableOf, toFloat64 } from "@tesmo/core-series";
import type { Job } from "../calculators/calculator.js";
import { CDF_RULES, type CdfOptions } from "../scaling/cdf-knots.js";
import { CDFMatching } from "../scaling/cdf-matching.js";
import { COARSE_PERCENTILES } from "../scaling/fits.js";
import { type Knots, applyMapping, knotsAscend, piecewiseLinear } from "../scaling/mapping.js";
import { columnAt } from "../scaling/scale-frame.js";
import type { Scaler } from "./scaler.js";

/** The knots of one point, by `{column}_{target}`. */
export type KnotEntries = Record<string, Knots>;

/** @internal The key of the knots that map one column onto another. */
export const knotKey = (column: string, target: string): string => `${column}_${target}`;

/** Where knots are kept, such as `io.cdfStore(folder, grid)`. */
export interface KnotStore {
  /** The entries of a point, if it has any. */
  load(gpi: number): KnotEntries | null | undefined | Promise<KnotEntries | null | undefined>;
  /** Gets all of the point's entries, old and new. */
  save(gpi: number, entries: KnotEntries): unknown;
}

/** The options of {@link CDFStoreParamsScaler}; those of the fit have the defaults of `CDFMatching`. */
export interface StoredCdfOptions extends CdfOptions {
  /** Knots to start with, by gpi. */
  parameters?: Record<number, KnotEntries>;
  /** Default: memory. */
  store?: KnotStore;
}

function memoryStore(): KnotStore {
  const points = new Map<number, KnotEntries>();
  return { load: (gpi) => points.get(gpi), save: (gpi, entries) => points.set(gpi, entries) };
}

/**
 * CDF matching whose knots are kept for each gpi, so that a fit to one period can be applied to another. Knots that
 * exist are used whatever the data; others are fitted, at the percentiles 0, 5, 10, 30, 50, 70, 90, 95 and 100 unless
 * `percentiles` or `nbins` is given, and stored.
 */
export class CDFStoreParamsScaler implements Scaler {
  private readonly matching: CDFMatching;
  private readonly store: KnotStore;
  private readonly initial: Record<number, KnotEntries>;

  constructor(options: StoredCdfOptions = {}) {
    const where = "CDFStoreParamsScaler";
    checkOptions(where, options, { ...CDF_RULES, parameters: "an object", store: "an object" });
    const { parameters = {}, store = memoryStore(), ...fit } = options;
    if (typeof store.load !== "function" || typeof store.save !== "function") {
      throw new TesmoError(
        "INVALID_OPTION",
        `${where}: store needs the methods load and save; await it if it is a promise`,
      );
    }
    this.matching = new CDFMatching({
      ...fit,
      percentiles: fit.percentiles ?? (fit.nbins ? undefined : COARSE_PERCENTILES),
    });
    this.store = store;
    this.initial = { ...parameters };
  }

  async scale(frame: TimeFrame, referenceIndex: number, { gpi }: Job): Promise<TimeFrame> {
    const table = tableOf(frame, "scale: the frame");
    const stored = (await this.loadParameters(gpi)) ?? {};
    const fitted = this.fit(frame, referenceIndex, stored);
    // Knots that map nothing would fail the point for good, even once it has data.
    const usable = Object.entries(fitted).filter(([, knots]) => piecewiseLinear(knots));
    if (usable.length > 0 || gpi in this.initial) await this.storeParameters(gpi, Object.fromEntries(usable));
    const columns = table.names.map((name, i) => {
      if (i === referenceIndex) return table.columns[i];
      const key = knotKey(name, table.names[referenceIndex]);
      const knots = checkedKnots(stored[key] ?? fitted[key], `${key} of gpi ${gpi}`);
      return applyMapping(piecewiseLinear(knots), columnAt(table, i, "scale"));
    });
    return frameOf({ ...table, columns });
  }

  /** The knots of every column to the one at `referenceIndex`, without storing them. */
  calcParameters(frame: TimeFrame, referenceIndex: number): KnotEntries {
    return this.fit(frame, referenceIndex, {});
  }

  /** A point's entries; `null` if it has none. */
  async loadParameters(gpi: number): Promise<KnotEntries | null> {
    const entries = { ...(await this.store.load(gpi)), ...this.initial[gpi] };
    return Object.keys(entries).length > 0 ? entries : null;
  }

  /** Adds to a point's entries, replacing those of the same keys. */
  async storeParameters(gpi: number, entries: KnotEntries): Promise<void> {
    await this.store.save(gpi, { ...(await this.loadParameters(gpi)), ...entries });
    delete this.initial[gpi];
  }

  private fit(frame: TimeFrame, referenceIndex: number, known: KnotEntries): KnotEntries {
    const table = tableOf(frame, "calcParameters: the frame");
    const reference = columnAt(table, referenceIndex, "calcParameters");
    const entries: KnotEntries = {};
    table.names.forEach((name, i) => {
      const key = knotKey(name, table.names[referenceIndex]);
      if (i === referenceIndex || key in known) return;
      const { xPerc, yPerc } = this.matching.fit(columnAt(table, i, "calcParameters"), reference);
      entries[key] = { xPerc, yPerc };
    });
    return entries;
  }
}

function checkedKnots(knots: Knots, what: string): Knots {
  const [xPerc, yPerc] = [knots.xPerc, knots.yPerc].map((values) => toFloat64(values, `The knots ${what}`));
  if (xPerc.length === yPerc.length && knotsAscend(xPerc)) return { xPerc, yPerc };
  throw new TesmoError("INVALID_DATA", `The knots ${what} need an ascending xPerc, and a yPerc of the same length`);
}
