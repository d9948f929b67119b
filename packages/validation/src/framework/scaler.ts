import { type TimeFrame, frameOf, tableOf } from "@tesmo/core-series";
import type { Job } from "../calculators/calculator.js";
import { type ScalingMethod, type ScalingOptions, checkScaling, scaleSample } from "../scaling/fits.js";
import { columnAt } from "../scaling/scale-frame.js";
import { scaleValues } from "../scaling/scale-values.js";
import { type JobSamples, sharedSample } from "../statistics/sample.js";

/** Brings matched series into one of them's units. Any object of this shape may be given to `Validation`. */
export interface Scaler {
  /** The frame with every column scaled to the one at `referenceIndex`. Columns are `NAME`, or `NAME.column`. */
  scale(frame: TimeFrame, referenceIndex: number, job: Job): TimeFrame | Promise<TimeFrame>;
}

/** `scaling.scale` with one method, and that method's defaults unless options are given. */
export class DefaultScaler implements Scaler {
  private readonly options: ScalingOptions;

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
    if (source.scaled?.by === this && source.scaled.reference === reference) return source.scaled.values;
    const scaled = scaleSample(this.method, source, reference, this.options);
    if (!scaled?.isFinite) return values.map(() => NaN);
    source.scaled = { by: this, reference, values: (source.memory as JobSamples).share(scaled) };
    return scaled.values;
  }
}
