// Pointers that index like typed arrays, without bounds checks. The callers in src/ size every array.

@unmanaged
export class Floats {
  @inline
  @operator("[]")
  get(i: i32): f64 {
    return load<f64>(this.address(i));
  }

  @inline
  @operator("[]=")
  set(i: i32, value: f64): void {
    store<f64>(this.address(i), value);
  }

  @inline
  address(i: i32): usize {
    return changetype<usize>(this) + ((i as usize) << 3);
  }
}

@unmanaged
export class Ints {
  @inline
  @operator("[]")
  get(i: i32): i32 {
    return load<i32>(this.address(i));
  }

  @inline
  @operator("[]=")
  set(i: i32, value: i32): void {
    store<i32>(this.address(i), value);
  }

  @inline
  address(i: i32): usize {
    return changetype<usize>(this) + ((i as usize) << 2);
  }

  /** Adds 1 to an entry, and gives what it was. */
  @inline
  increment(i: i32): i32 {
    const before = this[i];
    this[i] = before + 1;
    return before;
  }

  @inline
  clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, (length as usize) << 2);
  }
}

/** 1.5 · 2⁵². Adding it leaves a number's nearest integer in the low bits, far faster than a cast would. */
export const ROUNDER: f64 = 6755399441055744.0;

/** The nearest integer to a number of less than 2³¹. */
export function rounded(value: f64): i32 {
  return reinterpret<i64>(value + ROUNDER) as i32;
}
