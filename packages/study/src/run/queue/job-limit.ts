export const MOST_JOBS = 1024;
const FEWEST_JOBS = 16;
/** After this many milliseconds without a loss, the limit doubles. */
const CALM = 60_000;
const MOST_LOSSES_IN_A_ROW = 20;

/**
 * How many jobs to have in Redis at once. A full Redis evicts old keys for new ones, so to send all lost jobs again would
 * only lose others, for ever. Each loss therefore halves the limit.
 */
export class JobLimit {
  private jobs = MOST_JOBS;
  private changedAt = 0;
  private lossesInARow = 0;

  constructor(private readonly now = () => performance.now()) {}

  get current(): number {
    if (this.now() - this.changedAt >= CALM) this.change(2);
    return this.jobs;
  }

  /** Whether Redis keeps losing even the fewest jobs, while none ends. */
  get isHopeless(): boolean {
    return this.lossesInARow >= MOST_LOSSES_IN_A_ROW;
  }

  noteLoss(): void {
    this.lossesInARow++;
    this.change(1 / 2);
  }

  noteResult(): void {
    this.lossesInARow = 0;
  }

  private change(factor: number): void {
    this.jobs = Math.min(MOST_JOBS, Math.max(FEWEST_JOBS, this.jobs * factor));
    this.changedAt = this.now();
  }
}
