import { type TimeFrame, frameOf, numericColumn, tableOf } from "@tesmo/core-series";
import type { Job } from "../calculators/calculator.js";
import { JOB_ENTRY, type SampleTable, entryOf, lastingFrame, offerToJobs } from "../calculators/job-entry.js";
import { type ScalingMethod, type ScalingOptions, checkScaling, scaleSample } from "../scaling/fits.js";
import { columnAt } from "../scaling/scale-frame.js";
import { scaleValues } from "../scaling/scale-values.js";
import { Sample } from "../statistics/sample.js";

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

  /** @internal One sample in the units of another; nothing if there is no mapping. */
  [JOB_ENTRY](source: Sample, reference: Sample): Sample | undefined {
    if (source.scaled?.reference !== reference)
      source.scaled = { reference, result: scaleSample(this.method, source, reference, this.options) };
    return source.scaled.result;
  }
}
offerToJobs(DefaultScaler.prototype, "scale");

/** Gives a job's table to any scaler. A column that has no mapping has no sample. */
export async function scaleInJob(
  scaler: Scaler,
  table: Required<SampleTable>,
  referenceIndex: number,
  job: Job,
): Promise<{ time: Float64Array; samples: (Sample | undefined)[] }> {
  const entry = entryOf<DefaultScaler[typeof JOB_ENTRY], Scaler>(scaler, "scale");
  if (entry) {
    const reference = table.samples[referenceIndex];
    const samples = table.samples.map((own) => (own === reference ? own : entry.call(scaler, own, reference)));
    return { time: table.time, samples };
  }
  const scaled = tableOf(await scaler.scale(lastingFrame(table), referenceIndex, job), "The result");
  return {
    time: scaled.time,
    samples: table.names.map((name) => new Sample(numericColumn(scaled, name, "the result"))),
  };
}
