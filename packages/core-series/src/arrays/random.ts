/** MurmurHash3's finaliser, which spreads every bit of a word over all 32. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** A seeded generator, xoshiro128** (Blackman and Vigna 2021), which needs only 32-bit arithmetic. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Equal seeds give equal streams on every machine. A seed may have several parts, such as a study's and a point's. */
  constructor(...seed: (number | string)[]) {
    const text = JSON.stringify(seed);
    for (let word = 0; word < 4; word++) {
      let hash = Math.imul(word + 1, 0x9e3779b9);
      for (let i = 0; i < text.length; i++) hash = scramble(hash ^ text.charCodeAt(i));
      this.state[word] = hash;
    }
  }

  /** Fills an array with integers from 0 to below `bound`. The state stays in registers meanwhile. */
  fillBelow(target: Int32Array, bound: number): Int32Array {
    const { state } = this;
    const scale = bound / 2 ** 32;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let i = 0; i < target.length; i++) {
      const fivefold = Math.imul(b, 5);
      target[i] = (Math.imul((fivefold << 7) | (fivefold >>> 25), 9) >>> 0) * scale;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state.set([a, b, c, d]);
    return target;
  }

  /** Numbers strictly between 0 and 1. */
  uniform(count: number): Float64Array {
    return new Float64Array(this.fillBelow(new Int32Array(count), 2 ** 31)).map((draw) => (draw + 0.5) / 2 ** 31);
  }

  /** Standard normal numbers, by Box and Muller's method. */
  normal(count: number): Float64Array {
    const angles = this.uniform(count);
    return this.uniform(count).map((u, i) => Math.sqrt(-2 * Math.log(u)) * Math.cos(2 * Math.PI * angles[i]));
  }
}
