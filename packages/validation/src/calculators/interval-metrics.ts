import type { Rules } from "@tesmo/core-series";
import {
  type Autocorrelation,
  blockLengthFor,
  checkAutocorrelation,
  effectiveSize,
  persistence,
} from "../statistics/autocorrelation.js";
import type { BootstrapSettings } from "../statistics/bootstrap.js";
import type { Sample } from "../statistics/sample.js";
import { type Job, type MetricRecord, Status } from "./calculator.js";
import { type CalculatorOptions, MetadataMetrics } from "./metadata-metrics.js";
import { BOOTSTRAP_MIN_OBS, EXPLAIN, tooFewRows } from "./reasons.js";

/** The options of the calculators that give confidence intervals. */
export interface IntervalCalculatorOptions extends CalculatorOptions {
  /** Adds limits from 1000 resamples. Default false. */
  bootstrapCis?: boolean;
  /** One minus their confidence level. Default 0.05. */
  bootstrapAlpha?: number;
  /** With `bootstrapCis` and fewer rows than this, the status is 2 and every metric NaN. Default 100. */
  bootstrapMinObs?: number;
  /** Corrects the limits for persistence, and adds the effective sample size `n_eff`. Default false. */
  autocorrelation?: Autocorrelation;
  /** Makes the resamples repeatable. It is mixed with the job's gpi and the datasets' names. Default none. */
  seed?: number;
}

function isTooShortToBootstrap(rows: number, options: IntervalCalculatorOptions): boolean {
  return options.bootstrapCis === true && rows < (options.bootstrapMinObs ?? BOOTSTRAP_MIN_OBS);
}

/** What the pairwise and triple calculators share. */
export abstract class IntervalMetrics<Options extends IntervalCalculatorOptions> extends MetadataMetrics<Options> {
  /** @internal */
  constructor(options: Options, ownRules: Rules<Omit<Options, keyof IntervalCalculatorOptions>>) {
    const rules = {
      bootstrapCis: "true or false",
      bootstrapAlpha: "a number between 0 and 1",
      bootstrapMinObs: "an integer from 0",
      autocorrelation: "anything",
      seed: "an integer",
    };
    super(options, { ...ownRules, ...rules } as Rules<Omit<Options, keyof CalculatorOptions>>);
    checkAutocorrelation(new.target.name, options.autocorrelation);
  }

  /** @internal */
  override [EXPLAIN](fields: MetricRecord, subset?: string): string | undefined {
    const isShort =
      fields.status === Status.CALCULATION_FAILED && isTooShortToBootstrap(Number(fields.n_obs), this.options);
    return isShort ? tooFewRows(fields, this.options, subset) : super[EXPLAIN](fields, subset);
  }

  /** @internal Puts the counts and their status into a record. With enough rows, tells how to draw intervals. */
  protected prepare(
    record: MetricRecord,
    job: Job,
    names: string[],
    samples: Sample[],
  ): { independentRows: number; settings: BootstrapSettings } | undefined {
    const { bootstrapAlpha: alpha, autocorrelation = false, seed } = this.options;
    const n = samples[0].size;
    if (this.counted(record, n) && isTooShortToBootstrap(n, this.options)) record.status = Status.CALCULATION_FAILED;
    const rho = record.status === Status.OK ? persistence(samples, autocorrelation) : NaN;
    if (autocorrelation !== false) record.n_eff = effectiveSize(n, rho);
    if (record.status !== Status.OK) return undefined;
    const settings = {
      alpha,
      blockLength: blockLengthFor(n, rho),
      seed: seed === undefined ? undefined : [seed, job.gpi, ...names],
    };
    return { independentRows: effectiveSize(n, rho), settings };
  }
}
