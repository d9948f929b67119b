import { CalendarCursor, type TimeFrame, median } from "@tesmo/core-series";
import { plainColumn } from "../columns/result-column.js";
import { Pair } from "../statistics/pair.js";
import { type Job, type MetricRecord, Status } from "./calculator.js";
import { findColumns, positionPairs, tableFor } from "./find-columns.js";
import { JOB_ENTRY, type SampleTable, offerToJobs } from "./job-entry.js";
import { MetadataMetrics, recordFor } from "./metadata-metrics.js";
import { pairField } from "./pair-fields.js";
import { EXPLAIN } from "./reasons.js";
import type { RecordWriter } from "./record-writer.js";

const FEWEST_YEARS = 3;
/** A year with fewer months than this share of the fullest year's would measure its season, not a trend. */
const LEAST_COVER = 0.75;

/** The median of the slopes between every two points (Theil 1950, Sen 1968); NaN for fewer than three points. */
function theilSen(points: readonly (readonly [x: number, y: number])[]): number {
  if (points.length < FEWEST_YEARS) return NaN;
  const slope = ([a, b]: number[]): number => (points[b][1] - points[a][1]) / (points[b][0] - points[a][0]);
  return median(Float64Array.from(positionPairs(points.length), slope));
}

/** The rows of each calendar year in UTC, and the months that they fall in. */
function splitYears(time: Float64Array): { year: number; from: number; to: number; months: number }[] {
  const years = [];
  const cursor = new CalendarCursor();
  for (let row = 0, lastMonth = 0; row < time.length; row++) {
    const { year, month } = cursor.moveTo(time[row]);
    const isNewYear: boolean = year !== years.at(-1)?.year;
    if (isNewYear) years.push({ year, from: row, to: row, months: 0 });
    const current = years[years.length - 1];
    current.to = row + 1;
    if (isNewYear || month !== lastMonth) current.months++;
    lastMonth = month;
  }
  return years;
}

/** The trend, a decade, of a pair's yearly `R`, `BIAS` and `urmsd`. It takes rows without NaN, as `Validation` gives. */
export class StabilityMetrics extends MetadataMetrics {
  override calcMetrics(frame: TimeFrame, job: Job): MetricRecord {
    return this[JOB_ENTRY](tableFor(this, frame), job).fields;
  }

  /** @internal */
  override [EXPLAIN]({ status, n_years }: MetricRecord): string | undefined {
    return status === Status.OK ? undefined : `${Number(n_years)} years count, and a trend needs ${FEWEST_YEARS}`;
  }

  /** @internal */
  [JOB_ENTRY](table: SampleTable, job: Job): RecordWriter {
    const record = recordFor(job, this.options);
    const [x, y] = findColumns(table, [0, 1], "stability").columns;
    const years = splitYears(table.time);
    const fullest = Math.max(...years.map(({ months }) => months));
    const counted = years
      .filter(({ months, from, to }) => months >= LEAST_COVER * fullest && to - from >= this.minObs)
      .map(({ year, from, to }) => ({ year, pair: Pair.of("stability", x.subarray(from, to), y.subarray(from, to)) }));
    Object.assign(record.fields, { n_obs: x.length, n_years: counted.length });
    if (counted.length < FEWEST_YEARS) record.fields.status = Status.TOO_FEW_ROWS;
    for (const field of ["R", "BIAS", "urmsd"] as const) {
      const points = counted.map(({ year, pair }) => [year, pairField(pair, field)] as const);
      record.put(plainColumn(`slope_${field}`), 10 * theilSen(points.filter(([, value]) => !Number.isNaN(value))));
    }
    return record;
  }
}
offerToJobs(StabilityMetrics.prototype, "calcMetrics");
