import { type Accumulator, type WindowSummaries, slide } from "./slide.js";
import type { Windows } from "./windows.js";

/** The greatest value, or with a sign of −1 the least. */
class Extreme implements Accumulator {
  private greatest = -Infinity;

  constructor(
    private readonly saved: Float64Array,
    private readonly sign: 1 | -1,
  ) {}

  clear(): void {
    this.greatest = -Infinity;
  }

  add(value: number): void {
    this.greatest = Math.max(this.greatest, this.sign * value);
  }

  save(row: number): void {
    this.saved[row] = this.greatest;
  }

  join(row: number): number {
    return this.sign * Math.max(this.saved[row], this.greatest);
  }
}

/**
 * Welford's update, and the formula of Chan, Golub and LeVeque to join two parts. Each part measures from its own first
 * value, so that a large common offset costs no digits.
 */
class Deviation implements Accumulator {
  private origin = 0;
  private savedOrigin = 0;
  private mean = 0;
  private squares = 0;
  private readonly savedMeans: Float64Array;
  private readonly savedSquares: Float64Array;

  constructor(rows: number) {
    this.savedMeans = new Float64Array(rows);
    this.savedSquares = new Float64Array(rows);
  }

  clear(): void {
    this.mean = this.squares = 0;
  }

  add(value: number, count: number): void {
    if (count === 1) this.origin = value;
    const offset = value - this.origin;
    const step = offset - this.mean;
    this.mean += step * (1 / count);
    this.squares += step * (offset - this.mean);
  }

  save(row: number): void {
    this.savedOrigin = this.origin;
    this.savedMeans[row] = this.mean;
    this.savedSquares[row] = this.squares;
  }

  join(row: number, saved: number, running: number): number {
    const count = saved + running;
    let squares = this.savedSquares[row] + this.squares;
    if (saved > 0 && running > 0) {
      const gap = this.origin - this.savedOrigin + (this.mean - this.savedMeans[row]);
      squares += (gap * gap * saved * running) / count;
    }
    return Math.sqrt(squares / (count - 1));
  }
}

export function windowMinima(values: Float64Array, windows: Windows): WindowSummaries {
  return slide(values, windows, new Extreme(new Float64Array(values.length), -1));
}

export function windowMaxima(values: Float64Array, windows: Windows): WindowSummaries {
  return slide(values, windows, new Extreme(new Float64Array(values.length), 1));
}

/** Standard deviations with the divisor n − 1; NaN for one value. */
export function windowDeviations(values: Float64Array, windows: Windows): WindowSummaries {
  return slide(values, windows, new Deviation(values.length));
}
