// The steps that turn a dataset's values into anomalies.
import { intervalOf } from "@tesmo/climatology";
import { type Table, isMissing, selectColumns, sliceInterval } from "@tesmo/core-series";
import { climatologyAnomalies, movingAnomalies } from "../adapters/anomaly-adapters.js";
import type { Interval, Notes, Preparation, Step } from "./preparation.js";

type Anomalies = NonNullable<Preparation["anomalies"]>;

const NO_SPAN: Interval = [Infinity, -Infinity];

function spanOfValues({ time, columns }: Table): Interval {
  const hasValue = (_: number, row: number): boolean => columns.some((column) => !isMissing(column[row]));
  const first = time.findIndex(hasValue);
  return first < 0 ? NO_SPAN : [time[first], time[time.findLastIndex(hasValue)]];
}

/** Notes how long the record is that a climatology would be made from. */
const spanStep = ({ timespan }: Anomalies, columns: readonly string[]): Step => ({
  apply(table, { notes }) {
    // A record that lies wholly outside the common periods has lost its values, but is still one of the records.
    const candidates = [table, notes.unaggregated ?? table].map((own) => selectColumns(own, columns, "anomalies"));
    const listed = candidates.find((own) => spanOfValues(own) !== NO_SPAN);
    if (!listed) return table;
    const [first, last] = spanOfValues(sliceInterval(listed, ...intervalOf("anomalies", timespan, table.zone)));
    const [earliest, latest] = notes.span ?? NO_SPAN;
    notes.span = [Math.min(first, earliest), Math.max(last, latest)];
    return table;
  },
});

/** From the latest first value to the earliest last value. It ends before it starts if the records do not all overlap. */
export function commonBaseline(notes: readonly Notes[]): Interval {
  const spans = notes.flatMap(({ span }) => (span ? [span] : []));
  return [Math.max(...spans.map(([first]) => first)), Math.min(...spans.map(([, last]) => last))];
}

export function anomalySteps({ method, hasCommonBaseline, ...options }: Anomalies, columns: string[]): Step[] {
  if (method === "moving") return [{ apply: movingAnomalies({ ...options, columns }) }];
  const own: Step = { apply: climatologyAnomalies({ ...options, columns }) };
  const common: Step = {
    needs: "baseline",
    apply(table, { shared }) {
      const [from, to] = shared.baseline!;
      // Without a common time the point fails, and without any values there is nothing to do.
      if (!(from <= to && Number.isFinite(from))) return table;
      return climatologyAnomalies({ ...options, columns, timespan: [from, to] })(table);
    },
  };
  return [spanStep({ ...options, method }, columns), hasCommonBaseline ? common : own];
}
