/** The garbage collector may take back a buffer larger than this, while none of its arrays is in use. */
const KEPT_BYTES = 32 * 2 ** 20;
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
 * Arrays cut from one buffer that is used again and again. A fresh typed array costs page faults and a share of a
 * garbage collection, which together take longer than most of the loops that would fill it.
 */
export class Workspace implements Allocator {
  private kept = new ArrayBuffer(0);
  private large?: WeakRef<ArrayBuffer>;
  private used = 0;

  private get buffer(): ArrayBuffer {
    return this.large?.deref() ?? this.kept;
  }

  floats(length: number): Float64Array {
    const offset = this.reserve(8 * length);
    return offset < 0 ? new Float64Array(length) : new Float64Array(this.buffer, offset, length);
  }

  ints(length: number): Int32Array {
    const offset = this.reserve(4 * length);
    return offset < 0 ? new Int32Array(length) : new Int32Array(this.buffer, offset, length);
  }

  /** Takes back every array handed out so far. None of them may be used again. */
  reset(): this {
    const needed = Math.min(this.used, MOST_BYTES);
    if (needed > this.buffer.byteLength) {
      const buffer = new ArrayBuffer(Math.min(MOST_BYTES, 2 * needed));
      if (buffer.byteLength <= KEPT_BYTES) this.kept = buffer;
      else this.large = new WeakRef(buffer);
    }
    this.used = 0;
    return this;
  }

  /** The offset of that many bytes; −1 if they do not fit, which makes the next reset enlarge the buffer. */
  private reserve(bytes: number): number {
    const offset = this.used;
    this.used += 8 * Math.ceil(bytes / 8);
    return this.used <= this.buffer.byteLength ? offset : -1;
  }
}
