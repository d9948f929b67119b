// Running summaries for `slide`. Each lies at the start of scratch space, with what it saves behind it, and has:
//   clear()                      starts again from no values
//   add(value, count)            takes in a value that is not NaN, the `count`th since `clear`
//   save(place)                  remembers the present summary
//   join(place, saved, running)  the result for the `saved` values of a place and the `running` ones since `clear`
import { Floats } from "../../core-series/assembly/arrays";

function behind<Accumulator>(accumulator: Accumulator): Floats {
  return changetype<Floats>(changetype<usize>(accumulator) + offsetof<Accumulator>());
}

@unmanaged
export class Sum {
  sum: f64;

  @inline
  clear(): void {
    this.sum = 0;
  }

  @inline
  add(value: f64, count: i32): void {
    this.sum += value;
  }

  @inline
  save(place: i32): void {
    behind(this)[place] = this.sum;
  }

  @inline
  join(place: i32, saved: i32, running: i32): f64 {
    return behind(this)[place] + this.sum;
  }
}

/** The greatest value, or with a sign of −1 the least. */
@unmanaged
export class Extreme {
  sign: f64;
  greatest: f64;

  @inline
  clear(): void {
    this.greatest = -Infinity;
  }

  @inline
  add(value: f64, count: i32): void {
    this.greatest = max(this.greatest, this.sign * value);
  }

  @inline
  save(place: i32): void {
    behind(this)[place] = this.greatest;
  }

  @inline
  join(place: i32, saved: i32, running: i32): f64 {
    return this.sign * max(behind(this)[place], this.greatest);
  }
}

/**
 * Welford's update, and the formula of Chan, Golub and LeVeque to join two parts. Each part measures from its own first
 * value, so that a large common offset costs no digits.
 */
@unmanaged
export class Deviation {
  origin: f64;
  savedOrigin: f64;
  mean: f64;
  squares: f64;

  @inline
  clear(): void {
    this.mean = this.squares = 0;
  }

  @inline
  add(value: f64, count: i32): void {
    if (count == 1) this.origin = value;
    const offset = value - this.origin;
    const step = offset - this.mean;
    this.mean += step * (1.0 / f64(count));
    this.squares += step * (offset - this.mean);
  }

  @inline
  save(place: i32): void {
    this.savedOrigin = this.origin;
    behind(this)[2 * place] = this.mean;
    behind(this)[2 * place + 1] = this.squares;
  }

  @inline
  join(place: i32, saved: i32, running: i32): f64 {
    const count = f64(saved + running);
    let squares = behind(this)[2 * place + 1] + this.squares;
    if (saved > 0 && running > 0) {
      const gap = this.origin - this.savedOrigin + (this.mean - behind(this)[2 * place]);
      squares += (gap * gap * f64(saved) * f64(running)) / count;
    }
    return sqrt(squares / (count - 1));
  }
}
