import { type Table, type TimeFrame, frameOf, tableOf } from "@tesmo/core-series";
import type { Job } from "../calculators/calculator.js";
import { type ScalingMethod, type ScalingOptions, checkScaling, scaleSample } from "../scaling/fits.js";
import { columnAt } from "../scaling/scale-frame.js";
import { scaleValues } from "../scaling/scale-values.js";
import { type JobSamples, sharedSample } from "../statistics/job-samples.js";
import type { Sample } from "../statistics/sample.js";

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
      i === referenceIndex ? column : scaleValues(this.method, columnAt(table, i, "scale"), reference, this.options),
    );
    return frameOf({ ...table, columns });
  }

  /** @internal The same for a table of a job's samples. The results lie in the job's memory, so no user may get them. */
  scaleInJob(table: Table, referenceIndex: number, samples: JobSamples): TimeFrame {
    const reference = sharedSample(columnAt(table, referenceIndex, "scale"))!;
    const columns = table.columns.map((column, i) =>
      i === referenceIndex ? column : this.scaledColumn(sharedSample(column as Float64Array)!, reference, samples),
    );
    return frameOf({ ...table, columns });
  }

  private scaledColumn(source: Sample, reference: Sample, samples: JobSamples): Float64Array {
    if (source.scaled?.reference === reference) return source.scaled.values;
    const scaled = scaleSample(this.method, source, reference, this.options);
    if (!scaled?.isFinite) return source.values.map(() => NaN);
    source.scaled = { reference, values: samples.share(scaled) };
    return scaled.values;
  }
}
