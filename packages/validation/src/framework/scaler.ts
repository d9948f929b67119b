import { type TimeFrame, frameOf, tableOf } from "@tesmo/core-series";
import type { Job } from "../calculators/calculator.js";
import { FITS, type ScalingMethod, type ScalingOptions, checkScaling } from "../scaling/fits.js";
import { columnAt } from "../scaling/scale-frame.js";
import { scaleValues } from "../scaling/scale-values.js";
import { type Sample, shareAsColumn, sharedSample } from "../statistics/sample.js";

/** Brings matched series into one of them's units. Any object of this shape may be given to `Validation`. */
export interface Scaler {
  /** The frame with every column scaled to the one at `referenceIndex`. Columns are `NAME`, or `NAME.column`. */
  scale(frame: TimeFrame, referenceIndex: number, job: Job): TimeFrame | Promise<TimeFrame>;
}

/** `scaling.scale` with one method, and that method's defaults unless options are given. */
export class DefaultScaler implements Scaler {
  private readonly options: ScalingOptions;
  /** Within a job, one column meets one target in several combinations. Entries go when the job's samples do. */
  private readonly scaled = new WeakMap<Sample, { reference: Sample; values: Float64Array }>();

  constructor(
    readonly method: ScalingMethod,
    options: ScalingOptions = {},
  ) {
    checkScaling("DefaultScaler", method, options);
    this.options = { ...options };
  }

  scale(frame: TimeFrame, referenceIndex: number): TimeFrame {
    const table = tableOf(frame, "scale: the frame");
    const reference = columnAt(table, referenceIndex, "scale");
    const columns = table.columns.map((column, i) =>
      i === referenceIndex ? column : this.scaleColumn(columnAt(table, i, "scale"), reference),
    );
    return frameOf({ ...table, columns });
  }

  private scaleColumn(values: Float64Array, target: Float64Array): Float64Array {
    const [source, reference] = [sharedSample(values), sharedSample(target)];
    if (!source || !reference) return scaleValues(this.method, values, target, this.options);
    const known = this.scaled.get(source);
    if (known?.reference === reference) return known.values;
    const mapping = FITS[this.method]({ source, reference, paired: () => [source, reference] }, this.options);
    const scaled = mapping ? shareAsColumn(mapping(source)) : values.map(() => NaN);
    this.scaled.set(source, { reference, values: scaled });
    return scaled;
  }
}
