import { type Batch, type TableLayout, columnReader, subsetReader } from "../results/layout.js";

/** Reasons that differ only in their numbers. */
export interface ReasonGroup {
  status: number;
  /** The first of them. */
  example: string;
  points: number;
  /** The first few. */
  gpis: number[];
}

/** Digits within a name, as in ERA5, are no number. */
const NUMBER = /(?<![\p{L}\d])\d[\d.]*/gu;
const MOST_GROUPS = 100;
const MOST_GPIS = 8;

/** Counts the points without a result by reason, and the rows by status, over all times. */
export class ReasonTally {
  readonly statuses = new Map<string, number>();
  private readonly groups = new Map<string, ReasonGroup & { last: number }>();

  constructor(private readonly layout: TableLayout) {}

  add(batch: Batch): void {
    const [gpis, statuses] = ["gpi", "status"].map((name) => columnReader(this.layout, name)(batch)!);
    const [reasons, subsets] = [columnReader<string[]>(this.layout, "reason")(batch), subsetReader(this.layout)(batch)];
    statuses.forEach((stored, row) => {
      if ((subsets?.[row] ?? "ALL") !== "ALL") return;
      const status = stored || 0;
      this.statuses.set(String(status), (this.statuses.get(String(status)) ?? 0) + 1);
      if (status !== 0) this.count(status, reasons![row], gpis[row]);
    });
  }

  private count(status: number, reason: string, gpi: number): void {
    const pattern = `${status} ${reason.replace(NUMBER, "#")}`;
    const isOther = !this.groups.has(pattern) && this.groups.size >= MOST_GROUPS;
    const key = isOther ? String(status) : pattern;
    const group = this.groups.get(key) ?? {
      status,
      example: isOther ? "Other reasons" : reason,
      points: 0,
      gpis: [],
      last: NaN,
    };
    this.groups.set(key, group);
    if (group.last === gpi) return;
    group.last = gpi;
    if (++group.points <= MOST_GPIS) group.gpis.push(gpi);
  }

  /** The commonest first. */
  get ranked(): ReasonGroup[] {
    return [...this.groups.values()].sort((a, b) => b.points - a.points);
  }
}
