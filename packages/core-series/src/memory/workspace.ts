import { REGION_BYTES, sharedMemory, takeRegion } from "./kernel-memory.js";

/** A workspace stops growing here, and meets larger needs with new arrays. */
const MOST_BYTES = 256 * 2 ** 20;

/** Hands out arrays whose contents are arbitrary. */
export interface Allocator {
  floats(length: number): Float64Array;
  ints(length: number): Int32Array;
}

/** New arrays, which live as long as they are used. */
export const HEAP: Allocator = {
  floats: (length) => new Float64Array(length),
  ints: (length) => new Int32Array(length),
};

/**
 * Arrays cut from memory that is used again and again. A fresh typed array costs page faults and a share of a garbage
 * collection, which together take longer than most of the loops that would fill it. The first arrays lie in the kernels'
 * own memory. Those that do not fit there share a buffer, which the garbage collector may take while none is in use.
 */
export class Workspace implements Allocator {
  /** Where its region of the kernels' memory starts. It takes one on first use, and has −1 if none was left. */
  private region?: number;
  private regionUsed = 0;
  private overflow?: WeakRef<ArrayBuffer>;
  private overflowUsed = 0;

  floats(length: number): Float64Array {
    return this.cut(Float64Array, length);
  }

  ints(length: number): Int32Array {
    return this.cut(Int32Array, length);
  }

  /** Whether an array may be one that {@link reset} takes back. */
  owns({ buffer }: Float64Array): boolean {
    return buffer === sharedMemory().buffer || buffer === this.overflow?.deref();
  }

  /** Takes back every array handed out so far. None of them may be used again. */
  reset(): this {
    const needed = Math.min(this.overflowUsed, MOST_BYTES);
    if (needed > 0 && needed > (this.overflow?.deref()?.byteLength ?? 0))
      this.overflow = new WeakRef(new ArrayBuffer(Math.min(MOST_BYTES, 2 * needed)));
    this.overflowUsed = 0;
    this.regionUsed = 0;
    return this;
  }

  private cut<Cut>(
    Kind: { new (buffer: ArrayBuffer, offset?: number, length?: number): Cut; BYTES_PER_ELEMENT: number },
    length: number,
  ): Cut {
    const bytes = 16 * Math.ceil((Kind.BYTES_PER_ELEMENT * length) / 16);
    this.region ??= takeRegion();
    if (this.region >= 0 && this.regionUsed + bytes < REGION_BYTES) {
      const start = this.region + this.regionUsed;
      this.regionUsed += bytes;
      return new Kind(sharedMemory().buffer, start, length);
    }
    const buffer = this.overflow?.deref();
    const offset = this.overflowUsed;
    this.overflowUsed += bytes;
    // What does not fit makes the next reset enlarge the buffer.
    return buffer && this.overflowUsed <= buffer.byteLength
      ? new Kind(buffer, offset, length)
      : new Kind(new ArrayBuffer(bytes), 0, length);
  }
}
