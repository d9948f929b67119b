/** What the summary, the report and the exports need to know of a table of results. */
export interface TableTraits {
  /**
   * A table by `point` has a row for each point, combination and subset. One by `time` has such a row for each matched
   * time too, and is neither summed up nor drawn. A `derived` one is made from the others when they are whole.
   */
  kind: "point" | "time" | "derived";
  /** The metrics that the report draws. Default: the first few. */
  charted?: readonly string[];
  /** The heading of its section in the report. */
  title?: string;
  /** Its metrics each describe one dataset, and are shown with the datasets side by side. */
  isByDataset?: boolean;
  /** It describes the period as a whole, so it has no subsets and stays out of `toRecords()`. */
  isOfWholePeriod?: boolean;
  /** Its calculator divides the rows by season or year, so it takes a period by its middle, as subsets do. */
  goesByCalendar?: boolean;
}
